package dev.entente.toolchain;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.internal.step.Text;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table of requests, read as people and spreadsheets save it. Further columns are kept. */
public final class RequestTable {
  private static final List<String> IDS = Attribute.IDS.stream().map(Attribute::name).toList();
  private static final String DECISION = "decision";

  /** What a spreadsheet would run as a formula. An apostrophe before it keeps it text. */
  private static final Pattern FORMULA = Pattern.compile("(?s)'*(?![-+]?[\\d.]+$)[=+\\-@\\t\\r].*");

  private record Row(long line, List<String> cells) {}

  private final List<String> header;
  private final List<List<String>> rows;

  private RequestTable(List<String> header, List<List<String>> rows) {
    this.header = header;
    this.rows = rows;
  }

  public static RequestTable read(Path file) {
    String text;
    try {
      text = Text.decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw Failures.of("read", file, e);
    }
    // The header may follow a title, and its line tells the delimiter.
    int start = 0;
    long skipped = 0;
    for (String line : text.lines().limit(20).toList()) {
      for (char delimiter : ",;\t|".toCharArray()) {
        if (columns(
                List.of(line.replace("\"", "").split(Pattern.quote(String.valueOf(delimiter)), -1)))
            .containsAll(IDS)) {
          return of(file, parse(file, text.substring(start), delimiter, skipped));
        }
      }
      start += line.length() + 1;
      skipped++;
    }
    throw new Failure(
        Status.USAGE, file + ":1: expected a header with the columns " + String.join(", ", IDS));
  }

  private static List<String> columns(List<String> cells) {
    return cells.stream().map(cell -> trimmed(cell).toLowerCase(Locale.ROOT)).toList();
  }

  private static String trimmed(String cell) {
    return cell.replaceAll("^[\\s\\p{Z}]+|[\\s\\p{Z}]+$", "");
  }

  private static List<Row> parse(Path file, String text, char delimiter, long skipped) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    List<Row> rows = new ArrayList<>();
    long line = skipped + 1;
    try (CSVParser parser = format.parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        if (!record.stream().map(RequestTable::trimmed).allMatch(String::isEmpty)) {
          rows.add(
              new Row(
                  line,
                  record.stream()
                      .map(
                          cell ->
                              cell.startsWith("'") && FORMULA.matcher(cell).matches()
                                  ? cell.substring(1)
                                  : cell)
                      .toList()));
        }
        line = skipped + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Failure(
          Status.USAGE,
          file + ":" + line + ": a quoted cell does not end, or has text after its closing quote");
    }
    return rows;
  }

  private static RequestTable of(Path file, List<Row> rows) {
    List<String> written = rows.get(0).cells();
    List<String> names = columns(written);
    List<Integer> kept = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      int index = column;
      String name = names.get(column);
      if (IDS.contains(name) && names.indexOf(name) != column) {
        throw new Failure(
            Status.USAGE, file + ":" + rows.get(0).line() + ": there are two columns " + name);
      } else if (!name.equals(DECISION)
          && rows.stream().anyMatch(row -> !cell(row, index).isEmpty())) {
        kept.add(column);
      }
    }
    List<List<String>> body = new ArrayList<>();
    for (Row row : rows.subList(1, rows.size())) {
      if (row.cells().stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new Failure(
            Status.USAGE,
            file
                + ":"
                + row.line()
                + ": the row has more cells than the header; put a name with a delimiter in"
                + " quotes");
      }
      for (String id : IDS) {
        if (cell(row, names.indexOf(id)).isEmpty()) {
          throw new Failure(Status.USAGE, file + ":" + row.line() + ": the row has no " + id);
        }
      }
      body.add(kept.stream().map(column -> cell(row, column)).toList());
    }
    return new RequestTable(
        kept.stream()
            .map(
                column -> IDS.contains(names.get(column)) ? names.get(column) : written.get(column))
            .toList(),
        body);
  }

  private static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  /** Prints the table, separated by commas, with a column for what {@code decide} says. */
  public void print(Function<Request, Decision> decide, Consumer<String> out) {
    out.accept(line(header, DECISION));
    for (List<String> row : rows) {
      out.accept(line(row, decide.apply(request(row)).toString()));
    }
  }

  public List<Request> requests() {
    return rows.stream().map(this::request).toList();
  }

  private Request request(List<String> row) {
    List<String> ids = IDS.stream().map(id -> row.get(header.indexOf(id))).toList();
    return Request.of(ids.get(0), ids.get(1), ids.get(2), ids.get(3));
  }

  /** Prints the table of every request that can be made of the known names. */
  public static void printAll(
      Facts facts, Function<Request, Decision> decide, Consumer<String> out) {
    out.accept(line(IDS, DECISION));
    for (long number = 0; number < facts.requestCount(); number++) {
      Request request = facts.request(number);
      out.accept(
          line(Attribute.IDS.stream().map(request::id).toList(), decide.apply(request).toString()));
    }
  }

  private static String line(List<String> cells, String last) {
    return CSVFormat.DEFAULT.format(
        Stream.concat(cells.stream(), Stream.of(last))
            .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
            .toArray());
  }
}
