package dev.entente.lsp.internal.feature;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.lsp.internal.index.GlobalNames;
import dev.entente.lsp.internal.index.Meaning;
import dev.entente.lsp.internal.index.Mention;
import dev.entente.lsp.internal.index.NameIndex;
import dev.entente.lsp.internal.index.NameKind;
import dev.entente.lsp.internal.workspace.Analysis;
import dev.entente.lsp.internal.workspace.IncludeSearch;
import dev.entente.lsp.internal.workspace.ReadOnlyCopies;
import dev.entente.lsp.internal.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Renames one thing everywhere, unless that would change what any name means. */
public final class Rename {
  private Rename() {}

  /** The name at the cursor, if it is the user's to change. */
  public static Mention prepare(Cursor cursor) {
    Mention mention = cursor.mention().orElseThrow(() -> new Refusal("There is no name here."));
    mention.meaning().mentions().forEach(Rename::requireOwn);
    return mention;
  }

  private static void requireOwn(Mention mention) {
    String name = mention.meaning().name();
    if (mention.meaning().kind() == NameKind.BUILT_IN || GlobalNames.KERNEL.contains(name)) {
      throw new Refusal(name + " is part of the language.");
    } else if (mention.sourceFile().isLibrary()
        || ReadOnlyCopies.isNeededFor(mention.sourceFile())) {
      throw new Refusal(
          "%s also stands in %s, which is not yours to change."
              .formatted(name, mention.sourceFile().path()));
    }
  }

  public static WorkspaceEdit perform(Workspace workspace, Cursor cursor, String name) {
    Mention start = prepare(cursor);
    List<Lexeme> lexemes = Lexeme.split(name);
    if (cursor.analysis().index().keywords().contains(name) || GlobalNames.KERNEL.contains(name)) {
      throw new Refusal(name + " is a word of the language.");
    } else if (lexemes.size() != 1
        || lexemes.get(0).kind() != Lexeme.Kind.NAME
        || !lexemes.get(0).text().equals(name)) {
      throw new Refusal(
          "A name has only letters, digits and underscores, and does not start with a digit.");
    } else if (!workspace.list() && start.meaning().kind() != NameKind.VARIABLE) {
      throw new Refusal(
          "The open folders hold more than %s files, so a use could be missed. Open a smaller folder."
              .formatted(IncludeSearch.MOST_ENTRIES));
    }
    Usages usages = new Usages(workspace, cursor.path(), start);
    usages.analyses.forEach(Rename::requireReadable);
    Map<Path, List<Mention>> byFile = new LinkedHashMap<>();
    usages.mentions.forEach(
        (place, mention) -> {
          requireOwn(mention);
          byFile.computeIfAbsent(place.file(), file -> new ArrayList<>()).add(mention);
        });
    Map<Path, String> texts = new HashMap<>();
    Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
    byFile.forEach(
        (file, mentions) -> {
          mentions.sort(Comparator.comparingInt(mention -> mention.name().start()));
          texts.put(file, renamed(mentions, name));
          edits.put(
              workspace.uri(file),
              mentions.stream().map(mention -> new TextEdit(mention.range(), name)).toList());
        });
    for (Analysis before : usages.analyses) {
      Analysis after = workspace.supposing(texts, before.root());
      requireNoNewError(before, after);
      requireSameMeanings(before.index(), after.index(), name);
    }
    return new WorkspaceEdit(edits);
  }

  /** In a declaration that does not parse, nothing tells a variable from a function. */
  private static void requireReadable(Analysis analysis) {
    for (Diagnostic found : analysis.diagnostics()) {
      if (found.code().weight() == Code.Weight.FATAL && found.code() != Code.BAD_INIT) {
        throw new Refusal(
            "Mend %s first: %s.".formatted(found.position().fileAndLine(), found.message()));
      }
    }
  }

  private static String renamed(List<Mention> mentions, String name) {
    String text = mentions.get(0).sourceFile().text();
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    for (Mention mention : mentions) {
      renamed.append(text, copied, mention.name().start()).append(name);
      copied = mention.name().end();
    }
    return renamed.append(text, copied, text.length()).toString();
  }

  private static void requireNoNewError(Analysis before, Analysis after) {
    Set<String> known =
        before.diagnostics().stream().map(Rename::kindAndLine).collect(Collectors.toSet());
    for (Diagnostic found : after.diagnostics()) {
      if (found.isError() && !known.contains(kindAndLine(found))) {
        throw new Refusal(
            "That would make an error at %s: %s."
                .formatted(found.position().fileAndLine(), found.message()));
      }
    }
  }

  private static String kindAndLine(Diagnostic found) {
    return found.code() + " " + found.position().fileAndLine();
  }

  /** Two mentions must mean the same afterwards exactly if they did before. */
  private static void requireSameMeanings(NameIndex before, NameIndex after, String name) {
    Iterator<Mention> later = mentions(after).iterator();
    Map<Meaning, Meaning> forth = new HashMap<>();
    Map<Meaning, Meaning> back = new HashMap<>();
    for (Mention old : mentions(before)) {
      Meaning was = old.meaning();
      Meaning now = later.hasNext() ? later.next().meaning() : null;
      if (now == null
          || now.kind() != was.kind()
          || forth.computeIfAbsent(was, key -> now) != now
          || back.computeIfAbsent(now, key -> was) != was) {
        throw new Refusal(
            "The name %s is taken: %s:%s would change its meaning."
                .formatted(name, old.sourceFile().name(), old.range().getStart().getLine() + 1));
      }
    }
  }

  private static List<Mention> mentions(NameIndex index) {
    return index.files().stream()
        .flatMap(file -> index.mentionsIn(file).values().stream())
        .toList();
  }
}
