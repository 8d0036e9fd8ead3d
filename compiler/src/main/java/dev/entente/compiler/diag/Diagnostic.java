package dev.entente.compiler.diag;

import dev.entente.compiler.source.Position;

/** One finding, at one place. The hint may be empty. */
public record Diagnostic(
    Code code, boolean isError, Position position, String message, String hint) {
  private static final int WIDEST_EXCERPT = 160;

  public Diagnostic withHint(String newHint) {
    return new Diagnostic(code, isError, position, message, newHint);
  }

  public Diagnostic asWarning() {
    return new Diagnostic(code, false, position, message, hint);
  }

  public String severity() {
    return isError ? "error" : "warning";
  }

  /** The first line of {@link #render}. */
  public String headline() {
    return "%s: %s[%s]: %s".formatted(position, severity(), code.id(), message);
  }

  /** The headline, the source line, a caret and the hint. */
  public String render() {
    int[] line = position.file().line(position.line()).codePoints().toArray();
    int column = Math.min(position.column() - 1, line.length);
    int from = Math.max(0, column - WIDEST_EXCERPT + 40);
    StringBuilder excerpt = new StringBuilder();
    StringBuilder caret = new StringBuilder();
    for (int i = from; i < Math.min(line.length, from + WIDEST_EXCERPT); i++) {
      excerpt.appendCodePoint(line[i] != '\t' && Character.isISOControl(line[i]) ? '?' : line[i]);
      if (i < column) {
        caret.append(line[i] == '\t' ? '\t' : ' ');
      }
    }
    return headline()
        + "\n  "
        + excerpt
        + "\n  "
        + caret
        + "^"
        + (hint.isEmpty() ? "" : "\n  hint: " + hint);
  }
}
