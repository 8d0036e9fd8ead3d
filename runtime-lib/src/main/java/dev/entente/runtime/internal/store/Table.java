package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The locations of one function, in an open-addressed hash table. Reading allocates nothing. */
public final class Table {
  private static final Object[] NO_ARGUMENTS = {};
  private static final int SMALLEST = 8;

  final String name;
  final boolean updatable;
  final boolean monitored;
  private final Updates updates;
  private final Cell nullary;
  private @Nullable Cell[] cells = new Cell[SMALLEST];
  private int used;

  Table(String name, boolean updatable, boolean monitored, Updates updates) {
    this.monitored = monitored;
    this.name = name;
    this.updatable = updatable;
    this.updates = updates;
    this.nullary = new Cell(this, NO_ARGUMENTS, 0);
  }

  public @Nullable Object get() {
    return nullary.value;
  }

  public @Nullable Object get(@Nullable Object a) {
    Cell cell = find(a);
    return cell == null ? null : cell.value;
  }

  public @Nullable Object get(@Nullable Object a, @Nullable Object b) {
    Cell cell = find(a, b);
    return cell == null ? null : cell.value;
  }

  public @Nullable Object getAll(@Nullable Object... arguments) {
    Cell cell = findAll(arguments);
    return cell == null ? null : cell.value;
  }

  public Cell at() {
    return nullary;
  }

  public Cell at(@Nullable Object a) {
    Cell cell = find(a);
    return pin(cell != null ? cell : insert(new Object[] {a}));
  }

  public Cell at(@Nullable Object a, @Nullable Object b) {
    Cell cell = find(a, b);
    return pin(cell != null ? cell : insert(new Object[] {a, b}));
  }

  /** The cell at any number of arguments. It may keep the array. */
  public Cell atAll(@Nullable Object... arguments) {
    Cell cell = findAll(arguments);
    return pin(cell != null ? cell : insert(arguments));
  }

  private @Nullable Cell find(@Nullable Object a) {
    int hash = Values.hash(0, a);
    for (int slot = hash; ; slot++) {
      Cell cell = cells[slot & (cells.length - 1)];
      if (cell == null
          || (cell.hash == hash
              && cell.arguments.length == 1
              && Objects.equals(a, cell.arguments[0]))) {
        return cell;
      }
    }
  }

  private @Nullable Cell find(@Nullable Object a, @Nullable Object b) {
    int hash = Values.hash(Values.hash(0, a), b);
    for (int slot = hash; ; slot++) {
      Cell cell = cells[slot & (cells.length - 1)];
      if (cell == null
          || (cell.hash == hash
              && cell.arguments.length == 2
              && Objects.equals(a, cell.arguments[0])
              && Objects.equals(b, cell.arguments[1]))) {
        return cell;
      }
    }
  }

  private @Nullable Cell findAll(@Nullable Object[] arguments) {
    if (arguments.length == 0) {
      return nullary;
    }
    int hash = hash(arguments);
    for (int slot = hash; ; slot++) {
      Cell cell = cells[slot & (cells.length - 1)];
      if (cell == null || (cell.hash == hash && Arrays.equals(arguments, cell.arguments))) {
        return cell;
      }
    }
  }

  private static int hash(@Nullable Object[] arguments) {
    int hash = 0;
    for (Object argument : arguments) {
      hash = Values.hash(hash, argument);
    }
    return hash;
  }

  private Cell pin(Cell cell) {
    cell.pinned = updates.evaluation;
    return cell;
  }

  private Cell insert(@Nullable Object[] arguments) {
    if (2 * used >= cells.length) {
      rebuild();
    }
    Cell cell = new Cell(this, arguments, hash(arguments));
    place(cell, cells);
    used++;
    return cell;
  }

  /** Makes room, and drops the cells that hold {@code undef} and that no update refers to. */
  private void rebuild() {
    List<Cell> live = new ArrayList<>();
    for (Cell cell : cells) {
      if (cell != null && (cell.value != null || cell.pinned == updates.evaluation)) {
        live.add(cell);
      }
    }
    @Nullable Cell[] rebuilt = new Cell[Math.max(SMALLEST, Integer.highestOneBit(live.size()) * 8)];
    live.forEach(cell -> place(cell, rebuilt));
    cells = rebuilt;
    used = live.size();
  }

  private static void place(Cell cell, @Nullable Cell[] slots) {
    int slot = cell.hash;
    while (slots[slot & (slots.length - 1)] != null) {
      slot++;
    }
    slots[slot & (slots.length - 1)] = cell;
  }

  void copyInto(Map<Location, Object> state) {
    if (nullary.value != null) {
      state.put(nullary.location(), nullary.value);
    }
    for (Cell cell : cells) {
      if (cell != null && cell.value != null) {
        state.put(cell.location(), cell.value);
      }
    }
  }

  void clear() {
    nullary.value = null;
    cells = new Cell[SMALLEST];
    used = 0;
  }
}
