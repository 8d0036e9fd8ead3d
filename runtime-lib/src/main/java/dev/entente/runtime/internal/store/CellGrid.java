package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells whose arguments are one or two small whole numbers, or the ids of early elements, in
 * arrays. Within its bounds a grid is complete, so that reading needs no search even where nothing
 * is stored.
 */
final class CellGrid {
  /** A grid without cells, which is never changed. */
  static final CellGrid EMPTY = new CellGrid(new Cell[][] {{}}, false);

  final Cell[][] cells;

  /** The first row, which is all that a function of one argument needs. */
  final Cell[] line;

  /**
   * A copy of each cell's number, if wanted. It saves a step in reading, and costs one in writing.
   */
  final double[][] numbers;

  private CellGrid(Cell[][] cells, boolean copies) {
    this.cells = cells;
    this.line = cells[0];
    this.numbers = new double[copies ? cells.length : 0][line.length];
    for (double[] row : numbers) {
      Arrays.fill(row, Unboxed.NO_NUMBER);
    }
  }

  boolean covers(int column) {
    return column >= 0 && column < line.length;
  }

  boolean covers(int row, int column) {
    return row >= 0 && row < cells.length && column >= 0 && column < cells[row].length;
  }

  boolean hasNumber(int row, int column) {
    return row >= 0 && row < numbers.length && column >= 0 && column < numbers[row].length;
  }

  void put(int row, int column, Cell cell) {
    cells[row][column] = cell;
    if (numbers.length > 0) {
      cell.copyTo(numbers[row], column);
    }
  }

  /**
   * A larger grid that also covers a position and holds {@code absent} everywhere, or null if it
   * would have more than {@code room} slots.
   */
  @Nullable CellGrid covering(int row, int column, long room, Cell absent, boolean copies) {
    long rows = Math.max(cells.length, powerOfTwoAbove(row));
    long columns = Math.max(line.length, powerOfTwoAbove(column));
    if (rows * columns > room) {
      return null;
    }
    Cell[][] slots = new Cell[(int) rows][(int) columns];
    for (Cell[] one : slots) {
      Arrays.fill(one, absent);
    }
    return new CellGrid(slots, copies);
  }

  static long powerOfTwoAbove(int number) {
    return 1L << (Integer.SIZE - Integer.numberOfLeadingZeros(number));
  }
}
