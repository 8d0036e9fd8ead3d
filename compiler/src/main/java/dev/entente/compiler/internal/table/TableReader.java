package dev.entente.compiler.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table a row at a time. The header is the first line that has all the wanted columns, and
 * tells the delimiter; lines above it are a title. Empty rows are skipped, and cells are trimmed.
 */
public final class TableReader {
  /**
   * A row with as many cells as the header.
   *
   * @param line where it starts in the file
   * @param number as a spreadsheet counts it, which is less after a cell with several lines
   * @param written how many of the cells the file has; the rest are empty
   */
  public record Row(long line, long number, List<String> cells, int written) {}

  /** The text is no table with the wanted columns. */
  public static final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    public final long line;

    Malformed(long line, String message) {
      super(message);
      this.line = line;
    }
  }

  private static final int MOST_TITLE_LINES = 50;
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern FILLER = Pattern.compile("[\\s\\p{Z}_-]+");

  private final List<String> header;
  private final char delimiter;
  private final long headerLine;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  private TableReader(List<String> header, char delimiter, long headerLine, Reader rest)
      throws IOException {
    this.header = header;
    this.delimiter = delimiter;
    this.headerLine = headerLine;
    this.parser = format(delimiter).parse(rest);
    this.records = parser.iterator();
  }

  /** Reads up to the header. The caller closes {@code text}. */
  public static TableReader open(Reader text, List<String> wanted) throws IOException, Malformed {
    BufferedReader lines = new BufferedReader(text);
    List<String> lacking = wanted;
    long nearest = 1;
    String line = lines.readLine();
    for (long number = 1; line != null && number <= MOST_TITLE_LINES; number++) {
      for (char delimiter : delimitersOf(line)) {
        List<String> cells = split(line, delimiter);
        List<String> missing = wanted.stream().filter(name -> indexOf(name, cells) < 0).toList();
        if (missing.isEmpty()) {
          requireOnce(wanted, cells, number);
          return new TableReader(cells, delimiter, number, lines);
        } else if (missing.size() < lacking.size()) {
          lacking = missing;
          nearest = number;
        }
      }
      line = lines.readLine();
    }
    throw new Malformed(
        nearest,
        lacking.size() < wanted.size()
            ? "the header has no column " + String.join(" and no column ", lacking)
            : "expected a header with the columns " + String.join(", ", wanted));
  }

  /** Those that a line contains; one column alone is split at semicolons, to keep "1,5" whole. */
  private static char[] delimitersOf(String line) {
    StringBuilder found = new StringBuilder();
    DELIMITERS.chars().filter(c -> line.indexOf(c) >= 0).forEach(found::appendCodePoint);
    return (found.isEmpty() ? ";" : found.toString()).toCharArray();
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setIgnoreEmptyLines(false)
        .get();
  }

  private static List<String> split(String line, char delimiter) {
    try (CSVParser one = format(delimiter).parse(new StringReader(line))) {
      return one.stream().flatMap(CSVRecord::stream).map(TableReader::trimmed).toList();
    } catch (IOException | UncheckedIOException notWithThisDelimiter) {
      return List.of();
    }
  }

  private static void requireOnce(List<String> wanted, List<String> cells, long line)
      throws Malformed {
    for (String name : wanted) {
      if (indexOf(name, cells.subList(indexOf(name, cells) + 1, cells.size())) >= 0) {
        throw new Malformed(line, "there are two columns " + name);
      }
    }
  }

  private static int indexOf(String name, List<String> cells) {
    return cells.stream().map(TableReader::key).toList().indexOf(key(name));
  }

  /** What counts of a column's name: not its case, spaces, hyphens or underscores. */
  public static String key(String name) {
    return FILLER
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** The text without the spaces around it, also those that do not break or have no width. */
  public static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || "\u200b\u2060\ufeff".indexOf(c) >= 0;
  }

  /** The columns' names as they are written. */
  public List<String> header() {
    return header;
  }

  public long headerLine() {
    return headerLine;
  }

  /** The index of a column, or -1: {@code firstName} finds "First Name" and "FIRST_NAME". */
  public int column(String name) {
    return indexOf(name, header);
  }

  /** Whether a row is the header again, as where two files were joined. */
  public boolean repeatsHeader(Row row) {
    return header.size() > 1
        && IntStream.range(0, header.size())
            .allMatch(column -> header.get(column).equalsIgnoreCase(row.cells().get(column)));
  }

  public char delimiter() {
    return delimiter;
  }

  /** The next row that is not empty, or null at the end. */
  public @Nullable Row next() throws Malformed {
    return next(TableReader::trimmed);
  }

  /** The same, but that spaces within quotes, and those that do not break, belong to a cell. */
  public @Nullable Row nextVerbatim() throws Malformed {
    return next(cell -> trimmed(cell).isEmpty() ? "" : cell);
  }

  private @Nullable Row next(UnaryOperator<String> cleaning) throws Malformed {
    while (true) {
      long line = headerLine + parser.getCurrentLineNumber() + 1;
      CSVRecord record;
      try {
        if (!records.hasNext()) {
          return null;
        }
        record = records.next();
      } catch (UncheckedIOException e) {
        throw new Malformed(
            line, "a quoted cell does not end, or has text after its closing quote");
      }
      List<String> cells = new ArrayList<>();
      record.forEach(cell -> cells.add(cleaning.apply(cell)));
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      if (cells.size() > header.size()) {
        throw new Malformed(
            line, "the row has more cells than the header; put a cell with a delimiter in quotes");
      } else if (!cells.isEmpty()) {
        cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
        return new Row(line, headerLine + record.getRecordNumber(), cells, record.size());
      }
    }
  }
}
