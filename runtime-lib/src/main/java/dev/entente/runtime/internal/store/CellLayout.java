package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Element;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Where the cells of one function are kept: all in a hash table, and most also in a grid. */
abstract class CellLayout {
  private static final int FIRST_SWEEP = 4_096;

  CellIndex index = new CellIndex();
  CellGrid byElement = CellGrid.EMPTY;
  CellGrid byNumber = CellGrid.EMPTY;
  CellGrid byNumbers = CellGrid.EMPTY;
  private int nextSweep = FIRST_SWEEP;

  /** The cell that stands for all that are not stored. */
  abstract Cell absent();

  /** The id of an element that a grid might cover, or -1. */
  static int idOf(@Nullable Object key) {
    return key instanceof Element element && element.id() == (int) element.id()
        ? (int) element.id()
        : -1;
  }

  static int positionOf(@Nullable Object key) {
    return key instanceof Double number && number == number.intValue() ? number.intValue() : -1;
  }

  /** Adds a new cell, and says whether it is time for a {@link #sweep}. */
  final boolean enter(Cell cell) {
    enter(cell, index.size());
    return index.size() == nextSweep;
  }

  private void enter(Cell cell, int count) {
    index.add(cell);
    // Grids stay within a few times the count of cells, so that sparse keys waste no memory.
    long room = Math.min(1_024 + 16L * count, 1 << 30);
    if (cell.arguments.length == 2) {
      byNumbers = with(byNumbers, cell, 2, CellLayout::positionOf, room);
    } else if (cell.arguments.length == 1) {
      byNumber = with(byNumber, cell, 1, CellLayout::positionOf, room);
      byElement = with(byElement, cell, 1, CellLayout::idOf, room);
    }
  }

  private CellGrid with(
      CellGrid grid, Cell cell, int arity, ToIntFunction<@Nullable Object> position, long room) {
    int row = arity == 1 ? 0 : position.applyAsInt(cell.arguments[0]);
    int column = position.applyAsInt(cell.arguments[arity - 1]);
    if (grid.covers(row, column)) {
      grid.put(row, column, cell);
      return grid;
    }
    CellGrid larger =
        row < 0 || column < 0
            ? null
            : grid.covering(row, column, room, absent(), arity == 2 && cell.table.numeric);
    if (larger == null) {
      return grid;
    }
    for (Cell other : index.cells()) {
      if (other.arguments.length == arity) {
        with(larger, other, arity, position, 0);
      }
    }
    return larger;
  }

  /** Drops the cells that hold undef, and lays the rest out anew. No update may be pending. */
  final void sweep() {
    List<Cell> live = index.cells().stream().filter(cell -> !cell.isUndef()).toList();
    dropCells();
    for (Cell cell : live) {
      cell.copyTo(null, 0);
      enter(cell, live.size());
    }
    nextSweep = Math.max(FIRST_SWEEP, 2 * live.size());
  }

  final void dropCells() {
    index = new CellIndex();
    byElement = CellGrid.EMPTY;
    byNumber = CellGrid.EMPTY;
    byNumbers = CellGrid.EMPTY;
  }
}
