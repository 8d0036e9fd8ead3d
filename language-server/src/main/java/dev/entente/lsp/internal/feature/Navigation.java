package dev.entente.lsp.internal.feature;

import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.lsp.internal.index.Mention;
import dev.entente.lsp.internal.index.NameKind;
import dev.entente.lsp.internal.index.OutlineEntry;
import dev.entente.lsp.internal.index.OutlinedFile;
import dev.entente.lsp.internal.index.SourceText;
import dev.entente.lsp.internal.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;

/** Go to definition, references, and the outline. */
public final class Navigation {
  private Navigation() {}

  /** Where the name at the cursor is declared, or the file that an include names. */
  public static List<Location> definitions(Workspace workspace, Cursor cursor) {
    for (Lexeme target : cursor.file().includes()) {
      if (target.start() <= cursor.offset() && cursor.offset() <= target.end()) {
        return cursor
            .analysis()
            .index()
            .included(target, cursor.file())
            .map(
                file ->
                    new Location(workspace.uri(file.source().file()), file.source().range(0, 0)))
            .stream()
            .toList();
      }
    }
    return cursor.mention().stream()
        .flatMap(mention -> definitions(mention).stream())
        .map(mention -> location(workspace, mention))
        .toList();
  }

  /**
   * A function without a declaration has its first assignment; in the same rule if there is one.
   */
  private static List<Mention> definitions(Mention use) {
    List<Mention> all = use.meaning().definitions();
    if (use.meaning().kind() != NameKind.UNDECLARED) {
      List<Mention> own = all.stream().filter(one -> !one.sourceFile().isLibrary()).toList();
      return own.isEmpty() ? all : own;
    }
    Optional<OutlineEntry> around = use.file().entryAt(use.name().start());
    Stream<Mention> near =
        all.stream()
            .filter(
                one ->
                    one.file() == use.file()
                        && one.file().entryAt(one.name().start()).equals(around));
    return Stream.concat(near, all.stream()).limit(1).toList();
  }

  public static List<Location> references(
      Workspace workspace, Cursor cursor, boolean withDeclaration) {
    workspace.list();
    return cursor.mention().stream()
        .flatMap(start -> new Usages(workspace, cursor.path(), start).mentions.values().stream())
        .filter(
            mention ->
                withDeclaration
                    || !mention.defines()
                    || mention.meaning().kind() == NameKind.UNDECLARED)
        .map(mention -> location(workspace, mention))
        .toList();
  }

  private static Location location(Workspace workspace, Mention mention) {
    return new Location(workspace.uri(mention.sourceFile()), mention.range());
  }

  public static List<DocumentSymbol> outline(OutlinedFile file) {
    SourceText source = file.source();
    List<DocumentSymbol> symbols = new ArrayList<>();
    for (OutlineEntry entry : file.entries()) {
      Lexeme name = entry.name();
      List<DocumentSymbol> members = new ArrayList<>();
      for (Lexeme member : entry.hasMembers() ? entry.parts() : List.<Lexeme>of()) {
        Range range = source.range(member.start(), member.end());
        members.add(new DocumentSymbol(member.text(), SymbolKind.EnumMember, range, range));
      }
      symbols.add(
          new DocumentSymbol(
              name.text(),
              symbolKind(entry.kind()),
              source.range(entry.start(), entry.end()),
              source.range(name.start(), name.end()),
              entry.header(),
              members));
    }
    return symbols;
  }

  private static SymbolKind symbolKind(NameKind kind) {
    return switch (kind) {
      case RULE -> SymbolKind.Method;
      case DERIVED -> SymbolKind.Function;
      case UNIVERSE -> SymbolKind.Class;
      case ENUM -> SymbolKind.Enum;
      default -> SymbolKind.Field;
    };
  }
}
