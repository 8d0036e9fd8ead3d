package dev.entente.lsp.internal.index;

import dev.entente.compiler.source.SourceFile;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * A file's text, addressed in three ways: by offset, by the front end's positions, which count code
 * points, and by the protocol's, which count UTF-16 units.
 */
public final class SourceText {
  private final SourceFile file;
  private final int[] lineStarts;

  public SourceText(SourceFile file) {
    this.file = file;
    String text = file.text();
    this.lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
            .toArray();
  }

  public SourceFile file() {
    return file;
  }

  public String text() {
    return file.text();
  }

  /** The offset of an editor's position. One beyond the end of its line is that end. */
  public int offset(Position position) {
    int line = Math.max(0, position.getLine());
    return line >= lineStarts.length
        ? text().length()
        : lineStarts[line]
            + Math.max(0, Math.min(position.getCharacter(), endOf(line) - lineStarts[line]));
  }

  /** The offset of a line and a column as the front end counts them. */
  public int offset(int line, int column) {
    if (line > lineStarts.length) {
      return text().length();
    }
    int index = Math.max(0, line - 1);
    int start = lineStarts[index];
    int length = text().codePointCount(start, endOf(index));
    return text().offsetByCodePoints(start, Math.max(0, Math.min(column - 1, length)));
  }

  public Position position(int offset) {
    int line = lineOf(offset);
    return new Position(line, offset - lineStarts[line]);
  }

  public Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  public int lineStart(int offset) {
    return lineStarts[lineOf(offset)];
  }

  public int lineEnd(int offset) {
    return endOf(lineOf(offset));
  }

  private int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  private int endOf(int line) {
    return line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text().length();
  }
}
