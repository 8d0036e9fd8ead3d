package dev.entente.toolchain.internal.decide;

import dev.entente.compiler.internal.table.TableReader;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.internal.step.Text;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table of requests. The file is read once for its mistakes and once more for each
 * use, so that its size does not matter and nothing is decided before a mistake is found.
 */
public final class RequestRows {
  public static final List<String> IDS = Attribute.IDS.stream().map(Attribute::name).toList();
  public static final String DECISION = "decision";
  public static final String OBLIGATIONS = "obligations";

  /** What a spreadsheet would run as a formula. An apostrophe before it keeps it text. */
  private static final Pattern FORMULA = Pattern.compile("(?s)'*(?![-+]?[\\d.]+$)[=+\\-@\\t\\r].*");

  private final Path file;
  private final Path content;
  private final @Nullable Charset encoding;
  private final AttributeTexts attributes;
  private final Map<Integer, Attribute> given = new LinkedHashMap<>();
  private final BitSet kept = new BitSet();
  private List<String> names = List.of();
  private List<Integer> ids = List.of();

  /** Checks the table. A column that names one of {@code attributes} gives that. */
  public RequestRows(
      Path file,
      @Nullable Charset encoding,
      List<Attribute> attributes,
      Consumer<String> warnings) {
    this.file = file;
    this.content = rereadable(file);
    this.encoding = encoding;
    this.attributes = new AttributeTexts(attributes);
    read(
        warnings,
        (cells, request) ->
            IntStream.range(0, cells.size())
                .filter(column -> !cells.get(column).isEmpty())
                .forEach(kept::set));
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      kept.set(column, (kept.get(column) || !name.isEmpty()) && !name.equalsIgnoreCase(DECISION));
    }
  }

  /** A pipe can be read only once. */
  private static Path rereadable(Path file) {
    if (Files.isRegularFile(file) || Files.isDirectory(file)) {
      return file;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Path copy = Files.createTempFile("entente", ".csv");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    } catch (IOException e) {
      throw Failures.of("read", file, e);
    }
  }

  /** Leaves out a column that an earlier run has written. */
  public void drop(String name) {
    IntStream.range(0, names.size())
        .filter(column -> names.get(column).equalsIgnoreCase(name))
        .forEach(kept::clear);
  }

  /** The names of the columns that are kept. */
  public List<String> header() {
    return kept.stream()
        .mapToObj(column -> ids.contains(column) ? IDS.get(ids.indexOf(column)) : names.get(column))
        .toList();
  }

  /** The columns that are no part of the requests. */
  public List<String> otherColumns() {
    return kept.stream()
        .filter(column -> !ids.contains(column) && !given.containsKey(column))
        .mapToObj(names::get)
        .toList();
  }

  /** Passes on the cells that are kept of each row, and its request. */
  public void forEach(BiConsumer<List<String>, Request> action) {
    read(
        repeated -> {},
        (cells, request) -> action.accept(kept.stream().mapToObj(cells::get).toList(), request));
  }

  private void read(Consumer<String> warnings, BiConsumer<List<String>, Request> action) {
    try (Reader text =
        Text.open(content, encoding, doubt -> warnings.accept(doubt.warning(file)))) {
      TableReader table = TableReader.open(text, IDS);
      readHeader(table);
      for (TableReader.Row row = table.nextVerbatim(); row != null; row = table.nextVerbatim()) {
        List<String> cells =
            row.cells().stream()
                .map(
                    cell ->
                        cell.startsWith("'") && FORMULA.matcher(cell).matches()
                            ? cell.substring(1)
                            : cell)
                .toList();
        action.accept(cells, request(cells, row.line(), table.delimiter()));
      }
    } catch (TableReader.Malformed e) {
      throw at(e.line, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Failures.of("read", file, e);
    }
  }

  private void readHeader(TableReader table) {
    names = table.header();
    ids = IDS.stream().map(table::column).toList();
    for (int column = 0; column < names.size(); column++) {
      int index = column;
      try {
        if (!ids.contains(column)
            && !names.get(column).isEmpty()
            && !names.get(column).equalsIgnoreCase(DECISION)) {
          attributes.find(names.get(column)).ifPresent(attribute -> given.put(index, attribute));
        }
      } catch (Failure ambiguous) {
        throw at(table.headerLine(), reason(ambiguous));
      }
    }
  }

  private Request request(List<String> cells, long line, char delimiter) {
    Map<Attribute, List<Object>> values = new LinkedHashMap<>();
    for (int index = 0; index < ids.size(); index++) {
      String name = cells.get(ids.get(index));
      if (name.isEmpty()) {
        throw at(line, "the row has no " + IDS.get(index));
      }
      values.put(Attribute.IDS.get(index), List.of(name));
    }
    given.forEach(
        (column, attribute) -> {
          List<Object> its = values.computeIfAbsent(attribute, key -> new ArrayList<>());
          try {
            if (!attribute.many() && cells.get(column).contains("|")) {
              throw new Failure(
                  Status.USAGE,
                  "a bar stands between several values, but the attribute "
                      + attribute
                      + " has only one");
            }
            Stream.of(cells.get(column).split("\\|", -1))
                .map(TableReader::trimmed)
                .filter(text -> !text.isEmpty())
                .forEach(text -> its.add(AttributeTexts.cellValue(attribute, text, delimiter)));
          } catch (Failure misfit) {
            throw at(line, "in the column " + names.get(column) + ", " + reason(misfit));
          }
        });
    return new Request(values);
  }

  private static String reason(Failure failure) {
    return String.valueOf(failure.getMessage()).replaceFirst("^error: ", "");
  }

  private Failure at(long line, String message) {
    return new Failure(Status.USAGE, file + ":" + line + ": " + message);
  }

  /** One line of a table with commas, in which no cell is a formula. */
  public static String line(List<String> cells, List<String> last) {
    return CSVFormat.DEFAULT.format(
        Stream.concat(cells.stream(), last.stream())
            .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
            .toArray());
  }
}
