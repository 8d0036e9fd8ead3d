package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The locations of one function. {@code get} reads a value, {@code number} reads from a numeric
 * table, and {@code at} gives the cell to update.
 *
 * <p>The three do not share their paths. The JIT compiler can then see that reads never leave the
 * grid, even though the first update of a location may.
 */
public final class Table extends CellLayout {
  private static final @Nullable Object[] NO_ARGUMENTS = {};

  /** The kinds of table. */
  enum Kind {
    VALUES,
    /** Holds only numbers, unboxed. */
    NUMBERS,
    STATIC,
    MONITORED
  }

  final String name;
  final boolean numeric;
  final boolean updatable;
  final boolean monitored;

  /** Whether the machine must hear of each change. */
  boolean watched;

  /** The array that typed steps use in place of the cells, if they have one. */
  @Nullable Column column;

  private final Set<Table> due;
  private final Cell nullary;
  private final Cell absent;

  /** Creates a table, which adds itself to {@code due} when it wants a {@link #sweep}. */
  Table(String name, Kind kind, Set<Table> due) {
    this.name = name;
    this.numeric = kind == Kind.NUMBERS;
    this.updatable = kind == Kind.VALUES || kind == Kind.NUMBERS;
    this.monitored = kind == Kind.MONITORED;
    this.due = due;
    this.nullary = new Cell(this, NO_ARGUMENTS, 0);
    this.absent = new Cell(this, NO_ARGUMENTS, 0);
  }

  @Override
  Cell absent() {
    return absent;
  }

  public @Nullable Object get() {
    return nullary.value;
  }

  public @Nullable Object get(@Nullable Object a) {
    return find(a).value;
  }

  public @Nullable Object get(int a) {
    return byNumber.covers(a) ? byNumber.line[a].value : get(Values.number(a));
  }

  public @Nullable Object get(double a) {
    return (int) a == a ? get((int) a) : get(Unboxed.box(a));
  }

  public @Nullable Object get(@Nullable Object a, @Nullable Object b) {
    return find(a, b).value;
  }

  public @Nullable Object get(int a, int b) {
    return byNumbers.covers(a, b)
        ? byNumbers.cells[a][b].value
        : get(Values.number(a), Values.number(b));
  }

  public @Nullable Object get(double a, double b) {
    return (int) a == a && (int) b == b
        ? get((int) a, (int) b)
        : get(Unboxed.box(a), Unboxed.box(b));
  }

  /** The value at any number of arguments, also in a numeric table. */
  public @Nullable Object getAll(@Nullable Object... arguments) {
    return findAll(arguments).get();
  }

  public double number() {
    return nullary.number;
  }

  public double number(@Nullable Object a) {
    return find(a).number;
  }

  public double number(int a) {
    return byNumber.covers(a) ? byNumber.line[a].number : number(Values.number(a));
  }

  public double number(double a) {
    return (int) a == a ? number((int) a) : number(Unboxed.box(a));
  }

  public double number(@Nullable Object a, @Nullable Object b) {
    return find(a, b).number;
  }

  public double number(int a, int b) {
    return byNumbers.hasNumber(a, b)
        ? byNumbers.numbers[a][b]
        : number(Values.number(a), Values.number(b));
  }

  public double number(double a, double b) {
    return (int) a == a && (int) b == b
        ? number((int) a, (int) b)
        : number(Unboxed.box(a), Unboxed.box(b));
  }

  public double numberAll(@Nullable Object... arguments) {
    return findAll(arguments).number;
  }

  public Cell at() {
    return nullary;
  }

  public Cell at(@Nullable Object a) {
    int id = idOf(a);
    Cell cell = byElement.covers(id) ? byElement.line[id] : index.find(a);
    return cell != null && cell != absent ? cell : insert(a);
  }

  public Cell at(int a) {
    Cell cell = byNumber.covers(a) ? byNumber.line[a] : absent;
    return cell != absent ? cell : at(Values.number(a));
  }

  public Cell at(double a) {
    return (int) a == a ? at((int) a) : at(Unboxed.box(a));
  }

  public Cell at(@Nullable Object a, @Nullable Object b) {
    Cell cell = index.find(a, b);
    return cell != null ? cell : insert(a, b);
  }

  public Cell at(int a, int b) {
    Cell cell = byNumbers.covers(a, b) ? byNumbers.cells[a][b] : absent;
    return cell != absent ? cell : at(Values.number(a), Values.number(b));
  }

  public Cell at(double a, double b) {
    return (int) a == a && (int) b == b ? at((int) a, (int) b) : at(Unboxed.box(a), Unboxed.box(b));
  }

  /** The cell at any number of arguments. It may keep the array. */
  public Cell atAll(@Nullable Object... arguments) {
    Cell cell = findAll(arguments);
    return cell != absent ? cell : insert(arguments);
  }

  private Cell find(@Nullable Object a) {
    int id = idOf(a);
    return byElement.covers(id) ? byElement.line[id] : requireNonNullElse(index.find(a), absent);
  }

  private Cell find(@Nullable Object a, @Nullable Object b) {
    return requireNonNullElse(index.find(a, b), absent);
  }

  private Cell findAll(@Nullable Object[] arguments) {
    return arguments.length == 0 ? nullary : requireNonNullElse(index.findAll(arguments), absent);
  }

  private Cell insert(@Nullable Object... arguments) {
    Cell cell = new Cell(this, arguments, CellIndex.hash(arguments));
    if (enter(cell)) {
      due.add(this);
    }
    return cell;
  }

  void clear() {
    nullary.set(null);
    dropCells();
  }

  void copyInto(Map<Location, Object> state) {
    forEach(state::put);
  }

  void forEach(BiConsumer<Location, Object> visitor) {
    Stream.concat(Stream.of(nullary), index.cells().stream())
        .filter(cell -> !cell.isUndef())
        .forEach(cell -> visitor.accept(cell.location(), requireNonNull(cell.get())));
  }
}
