package dev.entente.runtime.internal.step;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Supplies the rows of one {@code @data} file to its rule, and fails the step at a refused one. */
final class RowLoader {
  private static final String REFUSED = "refused:";

  private final Machine machine;
  private final DataTable table;
  private final ElementsByName elements;
  private DataTable.@Nullable Row current;
  private int printedBefore;

  RowLoader(Machine machine, DataTable table) {
    this.machine = machine;
    this.table = table;
    this.elements = new ElementsByName(machine);
  }

  int size() {
    return table.rows().size();
  }

  /** Says which row is being loaded, for the end of a message; empty between rows. */
  String whichRow() {
    return current == null ? "" : ", for row " + current.number() + " of " + table.file();
  }

  /** The arguments for a row, with its names looked up in the present state. */
  ValueList begin(int index) {
    DataTable.Row row = table.rows().get(index);
    @Nullable Object[] values = new Object[row.cells().size()];
    for (int column = 0; column < values.length; column++) {
      values[column] = value(row.cells().get(column), row, column);
    }
    current = row;
    printedBefore = machine.context.printed();
    return ValueList.of(values);
  }

  private @Nullable Object value(@Nullable Object cell, DataTable.Row row, int column) {
    if (cell instanceof DataTable.Several several) {
      @Nullable Object[] members =
          several.members().stream().map(member -> value(member, row, column)).toArray();
      return several.isSet() ? ValueSet.of(members) : ValueList.of(members);
    }
    return cell instanceof DataTable.Name name ? element(name, row, column) : cell;
  }

  private Object element(DataTable.Name name, DataTable.Row row, int column) {
    String domain = name.domain();
    if (domain.isEmpty()) {
      List<Element> found = elements.find(name.text());
      return found.isEmpty() ? name.text() : only(found, name, row, column);
    } else if (machine.read(Location.of(domain)) == null) {
      // An enum is not stored, and the compiler has checked its member.
      return requireNonNull(elements.declared(name.text()));
    }
    List<Element> found = members(name);
    if (found.isEmpty()) {
      elements.lookAgain();
      found = members(name);
    }
    return only(found, name, row, column);
  }

  /** After {@code shutdown} no one is in {@code Agents}, so membership there tells nothing. */
  private List<Element> members(DataTable.Name name) {
    ValueSet universe =
        (ValueSet) requireNonNull(machine.applyFunction(name.domain(), new Object[0], ""));
    boolean shutDown =
        name.domain().equals(Machine.AGENTS) && !universe.contains(Element.INIT_AGENT);
    return elements.find(name.text()).stream()
        .filter(element -> shutDown || universe.contains(element))
        .toList();
  }

  private Element only(List<Element> found, DataTable.Name name, DataTable.Row row, int column) {
    if (found.size() != 1) {
      String kind = name.domain().isEmpty() ? "element" : "member of " + name.domain();
      String problem =
          (found.isEmpty() ? "no " : "more than one ") + kind + " is called \"" + name.text() + '"';
      throw fault(row, List.of(table.columns().get(column)), problem);
    }
    return found.get(0);
  }

  void end() {
    DataTable.Row row = requireNonNull(current);
    current = null;
    for (String line : machine.context.io.linesSince(printedBefore)) {
      if (line.startsWith(REFUSED)) {
        throw fault(row, suspects(row, line), line);
      }
    }
  }

  /** The columns whose cells the refusal quotes; else the empty ones; else all. */
  private List<String> suspects(DataTable.Row row, String refusal) {
    return Stream.<Predicate<@Nullable Object>>of(cell -> isQuoted(cell, refusal), Objects::isNull)
        .map(
            test ->
                IntStream.range(0, row.cells().size())
                    .filter(i -> test.test(row.cells().get(i)))
                    .mapToObj(table.columns()::get)
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(table.columns());
  }

  private static boolean isQuoted(@Nullable Object cell, String refusal) {
    String text = cell instanceof DataTable.Name name ? name.text() : Values.text(cell);
    return Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(text) + "(?![\\p{L}\\p{N}])")
        .matcher(refusal)
        .find();
  }

  private Fault fault(DataTable.Row row, List<String> columns, String problem) {
    return Fault.error(
        table.file() + ":" + row.line() + ":1",
        "row %s, %s %s: %s"
            .formatted(
                row.number(),
                columns.size() == 1 ? "column" : "columns",
                String.join(", ", columns),
                problem));
  }
}
