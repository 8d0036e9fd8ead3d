package dev.entente.lsp.internal.index;

import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.compiler.source.SourceFile;
import dev.entente.compiler.syntax.Plugins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file's tokens, cut into declarations at the keywords that can only start one. */
public final class OutlinedFile {
  private static final Map<String, NameKind> DECLARING =
      Map.of(
          "rule",
          NameKind.RULE,
          "derived",
          NameKind.DERIVED,
          "function",
          NameKind.FUNCTION,
          "universe",
          NameKind.UNIVERSE,
          "enum",
          NameKind.ENUM);
  private static final Set<String> OTHER_STARTS =
      Set.of(
          "CoreASM", "CoreModule", "use", "include", "init", "option", "nosignature", "property");
  private static final Set<String> MODIFIERS =
      Set.of("controlled", "static", "monitored", "derived");
  private static final int LONGEST_HEADER = 400;

  private final SourceText source;
  private final List<Lexeme> lexemes;
  private final List<OutlineEntry> entries = new ArrayList<>();
  private final List<Lexeme> includes = new ArrayList<>();

  OutlinedFile(SourceFile file, Plugins plugins) {
    source = new SourceText(file);
    lexemes = Lexeme.split(file.text(), plugins);
    List<Lexeme> code = new ArrayList<>();
    Lexeme doc = null;
    Lexeme nextDoc = null;
    for (Lexeme lexeme : lexemes) {
      if (lexeme.kind() == Lexeme.Kind.COMMENT) {
        nextDoc = lexeme.text().startsWith("/**") && lexeme.text().length() > 4 ? lexeme : nextDoc;
        continue;
      }
      if (startsDeclaration(lexeme)
          && !(lexeme.is("derived") && code.size() == 1 && code.get(0).is("function"))) {
        enter(code, doc);
        code.clear();
        doc = nextDoc;
      }
      if (lexeme.kind() == Lexeme.Kind.STRING && code.size() == 1 && code.get(0).is("include")) {
        includes.add(lexeme);
      }
      code.add(lexeme);
      nextDoc = null;
    }
    enter(code, doc);
  }

  static boolean startsDeclaration(Lexeme lexeme) {
    return lexeme.kind() == Lexeme.Kind.KEYWORD
        && (DECLARING.containsKey(lexeme.text()) || OTHER_STARTS.contains(lexeme.text()));
  }

  private void enter(List<Lexeme> code, @Nullable Lexeme doc) {
    if (code.size() < 2 || !startsDeclaration(code.get(0))) {
      return;
    }
    int name = code.get(0).is("function") && MODIFIERS.stream().anyMatch(code.get(1)::is) ? 2 : 1;
    NameKind kind =
        name == 2 && code.get(1).is("derived")
            ? NameKind.DERIVED
            : DECLARING.get(code.get(0).text());
    if (kind == null || name == code.size() || code.get(name).kind() != Lexeme.Kind.NAME) {
      return;
    }
    boolean isDomain = kind == NameKind.ENUM || kind == NameKind.UNIVERSE;
    List<Lexeme> head =
        code.stream()
            .takeWhile(
                one -> isDomain || !(one.is("=") || one.is("initially") || one.is("initialized")))
            .toList();
    List<Lexeme> parts =
        kind == NameKind.FUNCTION
            ? List.of()
            : head.stream()
                .skip(name + 1L)
                .takeWhile(one -> !one.is(")") && !one.is("}"))
                .filter(one -> one.kind() == Lexeme.Kind.NAME)
                .toList();
    int start = code.get(0).start();
    entries.add(
        new OutlineEntry(
            kind,
            code.get(name),
            start,
            code.get(code.size() - 1).end(),
            header(start, head.get(head.size() - 1)),
            doc,
            parts));
  }

  /** The text up to {@code last}, and the comment after it if that gives a type. */
  private String header(int start, Lexeme last) {
    int next = indexAt(last.start()) + 1;
    int end =
        next < lexemes.size() && !CommentNames.types(lexemes.get(next)).isEmpty()
            ? lexemes.get(next).end()
            : last.end();
    String header =
        source
            .text()
            .substring(start, end)
            .replaceAll("//.*", "")
            .replaceAll("\\s+", " ")
            .replace("( ", "(");
    return header.codePointCount(0, header.length()) > LONGEST_HEADER
        ? header.substring(0, header.offsetByCodePoints(0, LONGEST_HEADER)) + " ..."
        : header;
  }

  public SourceText source() {
    return source;
  }

  public List<Lexeme> lexemes() {
    return lexemes;
  }

  public List<OutlineEntry> entries() {
    return entries;
  }

  /** The index of the last lexeme that starts at or before {@code offset}, or -1. */
  public int indexAt(int offset) {
    int found =
        Collections.binarySearch(
            lexemes,
            new Lexeme(Lexeme.Kind.OTHER, "", offset),
            Comparator.comparingInt(Lexeme::start));
    return found >= 0 ? found : -found - 2;
  }

  /** The last declaration that starts at or before {@code offset}. */
  public Optional<OutlineEntry> entryAt(int offset) {
    return entries.stream()
        .takeWhile(entry -> entry.start() <= offset)
        .reduce((first, later) -> later);
  }

  /** The strings that follow {@code include}. */
  public List<Lexeme> includes() {
    return includes;
  }
}
