package dev.entente.compiler.internal.data;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.internal.table.NumberColumn;
import dev.entente.compiler.internal.table.TableReader;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.internal.step.DataTable;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file of one {@code @data} rule, and reports the rows that do not fit its parameters.
 */
final class DataFile {
  private static final int MOST_REPORTS = 20;

  private final Specification specification;
  private final Symbol.NamedRule rule;
  private final SourceFile file;
  private final List<Diagnostic> findings = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  DataFile(Specification specification, Symbol.NamedRule rule, SourceFile file) {
    this.specification = specification;
    this.rule = rule;
    this.file = file;
  }

  /** What {@link #read} has found doubtful, and loaded all the same. */
  List<Diagnostic> warnings() {
    return warnings;
  }

  /** What {@link #read} has found wrong. */
  List<Diagnostic> findings() {
    return findings;
  }

  DataTable read() {
    List<String> parameters = rule.parameters().stream().map(Variable::name).toList();
    try {
      TableReader reader = TableReader.open(new StringReader(file.text()), parameters);
      List<TableReader.Row> rows = new ArrayList<>();
      for (TableReader.Row row = reader.next(); row != null; row = reader.next()) {
        if (reader.repeatsHeader(row)) {
          findings.add(
              Code.BAD_DATA.at(at(row.line(), ""), "row " + row.number() + " repeats the header"));
        } else {
          rows.add(row);
        }
      }
      return convert(reader, rows);
    } catch (TableReader.Malformed e) {
      findings.add(
          Code.BAD_DATA
              .at(at(e.line, ""), String.valueOf(e.getMessage()))
              .withHint(
                  "each row is a call of %s(%s)"
                      .formatted(rule.name(), String.join(", ", parameters))));
      return new DataTable(file.name(), parameters, List.of());
    } catch (IOException notFromAString) {
      throw new UncheckedIOException(notFromAString);
    }
  }

  private DataTable convert(TableReader reader, List<TableReader.Row> rows) {
    List<DataTable.Row> converted =
        rows.stream()
            .map(row -> new DataTable.Row(row.line(), row.number(), new ArrayList<>()))
            .toList();
    List<String> names = new ArrayList<>();
    for (Variable parameter : rule.parameters()) {
      int column = reader.column(parameter.name());
      String name = reader.header().get(column);
      names.add(name);
      rows.stream()
          .filter(row -> row.written() <= column && warnings.isEmpty())
          .findFirst()
          .ifPresent(
              row ->
                  warnings.add(
                      Code.SHORT_ROW
                          .at(at(row.line(), ""), row.number(), name)
                          .withHint(
                              "give each row as many cells as the header, with the same"
                                  + " delimiter")));
      List<String> cells = rows.stream().map(row -> row.cells().get(column)).toList();
      ColumnValues values =
          new ColumnValues(
              specification.types().of(parameter), cells, reader.delimiter(), specification);
      for (int i = 0; i < cells.size() && findings.size() < MOST_REPORTS; i++) {
        try {
          converted.get(i).cells().add(values.read(cells.get(i)));
        } catch (IllegalArgumentException e) {
          findings.add(
              Code.BAD_DATA.at(
                  at(rows.get(i).line(), cells.get(i)),
                  about(rows.get(i), name, cells.get(i), e.getMessage())));
        }
      }
      if (values.isUntyped()) {
        checkMixed(parameter, name, rows, cells);
      }
    }
    return new DataTable(file.name(), names, converted);
  }

  /** One stray cell must not turn a column of numbers into text in silence. */
  private void checkMixed(
      Variable parameter, String column, List<TableReader.Row> rows, List<String> cells) {
    int[] others =
        IntStream.range(0, cells.size())
            .filter(i -> !cells.get(i).isEmpty() && !NumberColumn.isNumber(cells.get(i)))
            .toArray();
    if (others.length > 0
        && cells.stream().filter(ColumnValues::isQuantity).count() >= others.length) {
      String cell = cells.get(others[0]);
      TableReader.Row row = rows.get(others[0]);
      findings.add(
          Code.BAD_DATA
              .at(
                  at(row.line(), cell),
                  about(row, column, cell, "is no number, as others in this column are"))
              .withHint(
                  "if they are all text, write %s /* : STRING */ in %s"
                      .formatted(parameter, rule.name())));
    }
  }

  private static String about(
      TableReader.Row row, String column, String cell, @Nullable String problem) {
    return "row %s, column %s: %s %s"
        .formatted(row.number(), column, Values.quote(cell, Element::toString), problem);
  }

  private Position at(long line, String cell) {
    String text = file.line((int) line);
    return new Position(
        file, (int) line, text.codePointCount(0, Math.max(0, text.indexOf(cell))) + 1);
  }
}
