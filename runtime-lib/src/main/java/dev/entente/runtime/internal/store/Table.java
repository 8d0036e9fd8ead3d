package dev.entente.runtime.internal.store;

import java.util.Arrays;
import dev.entente.runtime.internal.value.Element;
import java.util.List;
import dev.entente.runtime.internal.value.Location;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Set;
import java.util.stream.Stream;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Values;
import static java.util.Objects.requireNonNullElse;

/**
 * The locations of one function. All are in a hash table; those at small whole numbers or at early
 * elements are also in arrays. {@code get} reads a value, {@code number} reads from a numeric table,
 * and {@code at} gives the cell to update.
 */
public final class Table {
  private static final @Nullable Cell[] NO_CELLS = {};
  private static final int FIRST_SWEEP = 4_096;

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

  private final Set<Table> due;
  private final Cell nullary;
  private final Cell absent;
  private CellIndex index = new CellIndex();
  private @Nullable Cell[] byElement = NO_CELLS;
  private @Nullable Cell[] byNumber = NO_CELLS;
  private @Nullable Cell[][] byNumbers = {};
  private int nextSweep = FIRST_SWEEP;

  /** Creates a table, which adds itself to {@code due} when it wants a {@link #sweep}. */
  Table(String name, Kind kind, Set<Table> due) {
    this.name = name;
    this.numeric = kind == Kind.NUMBERS;
    this.updatable = kind == Kind.VALUES || kind == Kind.NUMBERS;
    this.monitored = kind == Kind.MONITORED;
    this.due = due;
    this.nullary = new Cell(this, NO_CELLS, 0);
    this.absent = new Cell(this, NO_CELLS, 0);
  }

  public @Nullable Object get() {
    return nullary.value;
  }

  public @Nullable Object get(@Nullable Object a) {
    return find(a).value;
  }

  public @Nullable Object get(int a) {
    return find(a).value;
  }

  public @Nullable Object get(double a) {
    return find(a).value;
  }

  public @Nullable Object get(@Nullable Object a, @Nullable Object b) {
    return find(a, b).value;
  }

  public @Nullable Object get(int a, int b) {
    return find(a, b).value;
  }

  public @Nullable Object get(double a, double b) {
    return find(a, b).value;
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
    return find(a).number;
  }

  public double number(double a) {
    return find(a).number;
  }

  public double number(@Nullable Object a, @Nullable Object b) {
    return find(a, b).number;
  }

  public double number(int a, int b) {
    return find(a, b).number;
  }

  public double number(double a, double b) {
    return find(a, b).number;
  }

  public double numberAll(@Nullable Object... arguments) {
    return findAll(arguments).number;
  }

  public Cell at() {
    return nullary;
  }

  public Cell at(@Nullable Object a) {
    Cell cell = find(a);
    return cell != absent ? cell : insert(a);
  }

  public Cell at(int a) {
    Cell cell = find(a);
    return cell != absent ? cell : insert(Values.number(a));
  }

  public Cell at(double a) {
    Cell cell = find(a);
    return cell != absent ? cell : insert(Unboxed.box(a));
  }

  public Cell at(@Nullable Object a, @Nullable Object b) {
    Cell cell = find(a, b);
    return cell != absent ? cell : insert(a, b);
  }

  public Cell at(int a, int b) {
    Cell cell = find(a, b);
    return cell != absent ? cell : insert(Values.number(a), Values.number(b));
  }

  public Cell at(double a, double b) {
    Cell cell = find(a, b);
    return cell != absent ? cell : insert(Unboxed.box(a), Unboxed.box(b));
  }

  /** The cell at any number of arguments. It may keep the array. */
  public Cell atAll(@Nullable Object... arguments) {
    Cell cell = findAll(arguments);
    return cell != absent ? cell : insert(arguments);
  }

  private Cell find(@Nullable Object a) {
    Cell cell = a instanceof Element element && element.id() == (int) element.id() ? in(byElement, (int) element.id()) : null;
    return cell != null ? cell : search(a);
  }

  private Cell find(int a) {
    Cell cell = in(byNumber, a);
    return cell != null ? cell : search(Values.number(a));
  }

  private Cell find(double a) {
    return (int) a == a ? find((int) a) : search(Unboxed.box(a));
  }

  private Cell find(int a, int b) {
    Cell cell = a >= 0 && a < byNumbers.length ? in(byNumbers[a], b) : null;
    return cell != null ? cell : find(Values.number(a), Values.number(b));
  }

  private Cell find(double a, double b) {
    return (int) a == a && (int) b == b ? find((int) a, (int) b) : find(Unboxed.box(a), Unboxed.box(b));
  }

  private Cell search(@Nullable Object a) {
    return requireNonNullElse(index.find(a), absent);
  }

  private Cell find(@Nullable Object a, @Nullable Object b) {
    return requireNonNullElse(index.find(a, b), absent);
  }

  private Cell findAll(@Nullable Object[] arguments) {
    return arguments.length == 0 ? nullary : requireNonNullElse(index.findAll(arguments), absent);
  }

  private static @Nullable Cell in(@Nullable Cell[] cells, int position) {
    return position >= 0 && position < cells.length ? cells[position] : null;
  }

  private Cell insert(@Nullable Object... arguments) {
    Cell cell = new Cell(this, arguments, CellIndex.hash(arguments));
    enter(cell, index.size());
    if (index.size() == nextSweep) {
      due.add(this);
    }
    return cell;
  }

  /** Arrays stay within a few times the {@code count} of cells, so that sparse keys waste no memory. */
  private void enter(Cell cell, int count) {
    index.add(cell);
    long room = 1_024 + 16L * count;
    int first = position(cell.arguments[0], room);
    if (cell.arguments.length == 1 && cell.arguments[0] instanceof Element element && element.id() >= 0 && element.id() < room) {
      byElement = with(byElement, (int) element.id(), cell);
    } else if (cell.arguments.length == 1 && first >= 0) {
      byNumber = with(byNumber, first, cell);
    } else if (cell.arguments.length == 2 && first >= 0) {
      int second = position(cell.arguments[1], 128 + room / Math.max(16, Math.max(first, byNumbers.length)));
      if (second >= 0) {
        int rows = byNumbers.length;
        if (first >= rows) {
          @Nullable Cell[][] more = Arrays.copyOf(byNumbers, Math.max(first + 1, 2 * rows));
          Arrays.fill(more, rows, more.length, NO_CELLS);
          byNumbers = more;
        }
        byNumbers[first] = with(byNumbers[first], second, cell);
      }
    }
  }

  private static int position(@Nullable Object key, long room) {
    return key instanceof Double number && number >= 0 && number < (double) room && Values.isWhole(number) ? number.intValue() : -1;
  }

  private static @Nullable Cell[] with(@Nullable Cell[] cells, int position, Cell cell) {
    @Nullable Cell[] roomy = position < cells.length ? cells : Arrays.copyOf(cells, Math.max(position + 1, 2 * cells.length));
    roomy[position] = cell;
    return roomy;
  }

  /** Drops the cells that hold undef, and lays the rest out anew. No update may be pending. */
  void sweep() {
    List<Cell> live = index.cells().stream().filter(cell -> !cell.isUndef()).toList();
    dropCells();
    live.forEach(cell -> enter(cell, live.size()));
    nextSweep = Math.max(FIRST_SWEEP, 2 * live.size());
  }

  private void dropCells() {
    index = new CellIndex();
    byElement = NO_CELLS;
    byNumber = NO_CELLS;
    byNumbers = new Cell[0][];
  }

  void clear() {
    nullary.set(null);
    dropCells();
  }

  void copyInto(Map<Location, Object> state) {
    Stream.concat(Stream.of(nullary), index.cells().stream()).filter(cell -> !cell.isUndef()).forEach(cell -> state.put(cell.location(), cell.get()));
  }
}
