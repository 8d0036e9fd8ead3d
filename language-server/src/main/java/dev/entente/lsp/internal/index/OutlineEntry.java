package dev.entente.lsp.internal.index;

import dev.entente.compiler.parse.internal.Lexeme;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A declaration as its tokens show it. Its body need not parse.
 *
 * @param header its text without the body or the initial value, on one line
 * @param doc its doc comment, or null
 * @param parts its parameters or its members
 */
public record OutlineEntry(
    NameKind kind,
    Lexeme name,
    int start,
    int end,
    String header,
    @Nullable Lexeme doc,
    List<Lexeme> parts) {
  /** The lines of the doc comment, without its stars. */
  public String documentation() {
    return doc == null
        ? ""
        : doc.text()
            .substring(2, doc.text().length() - 2)
            .lines()
            .map(line -> line.replaceFirst("^\\s*\\*+", "").strip())
            .collect(Collectors.joining("\n"))
            .strip();
  }

  public boolean hasMembers() {
    return kind == NameKind.ENUM || kind == NameKind.UNIVERSE;
  }
}
