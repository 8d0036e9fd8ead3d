package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the locations of a function with one or two parameters, row by row. An argument is a
 * whole number from 0 up, or an element, which counts as its id.
 */
public final class SlotNumbering {
  private static final long MOST = 1 << 26;

  private final boolean[] byElement;
  private final List<Element> declared;

  /** The least row and column from which on every location is expected to be set; else null. */
  private final int @Nullable [] filledFrom;

  private int rows = 1;
  private int width = 1;

  private SlotNumbering(boolean[] byElement, List<Element> declared, int @Nullable [] filledFrom) {
    this.byElement = byElement;
    this.declared = declared;
    this.filledFrom = filledFrom;
  }

  /** Slots that grow with the arguments in use. */
  static SlotNumbering growing(boolean[] byElement, List<Element> declared) {
    return new SlotNumbering(byElement, declared, null);
  }

  /** Slots for fixed ranges of numbers: the least and the greatest of each argument in turn. */
  static SlotNumbering filled(int... bounds) {
    boolean unary = bounds.length == 2;
    SlotNumbering slots =
        new SlotNumbering(
            new boolean[bounds.length / 2],
            List.of(),
            new int[] {unary ? 0 : bounds[0], bounds[bounds.length - 2]});
    slots.rows = unary ? 1 : bounds[1] + 1;
    slots.width = bounds[bounds.length - 1] + 1;
    return slots;
  }

  int count() {
    return rows * width;
  }

  /** The slot of two arguments, or -1. */
  int at(int row, int column) {
    return row >= 0 && row < rows && column >= 0 && column < width ? row * width + column : -1;
  }

  /** The slot of a cell, or -1. */
  int of(Cell cell) {
    return cell.arguments.length == byElement.length ? at(row(cell), column(cell)) : -1;
  }

  private int row(Cell cell) {
    return byElement.length == 1 ? 0 : position(cell, 0);
  }

  private int column(Cell cell) {
    return position(cell, byElement.length - 1);
  }

  private int position(Cell cell, int argument) {
    Object key = cell.arguments[argument];
    return byElement[argument] ? CellLayout.idOf(key) : CellLayout.positionOf(key);
  }

  /**
   * Makes room for a cell, which renumbers all, and says whether it did. The slots stay within a
   * few times the count of cells, so that sparse arguments waste no memory.
   */
  boolean growFor(Cell cell) {
    if (filledFrom != null
        || cell.arguments.length != byElement.length
        || row(cell) < 0
        || column(cell) < 0
        || of(cell) >= 0) {
      return false;
    }
    long newRows = Math.max(rows, CellGrid.powerOfTwoAbove(row(cell)));
    long newWidth = Math.max(width, CellGrid.powerOfTwoAbove(column(cell)));
    if (newRows * newWidth > Math.min(MOST, 4_096 + 16L * cell.table.index.size())) {
      return false;
    }
    rows = (int) newRows;
    width = (int) newWidth;
    return true;
  }

  /** Whether typed steps read a slot without asking whether it is set. */
  boolean mustBeSet(int slot) {
    return filledFrom != null && slot / width >= filledFrom[0] && slot % width >= filledFrom[1];
  }

  Cell cellIn(Table table, int slot) {
    if (byElement.length == 1) {
      return byElement[0] ? table.at(key(0, slot)) : table.at(slot);
    }
    return byElement[0] || byElement[1]
        ? table.at(key(0, slot / width), key(1, slot % width))
        : table.at(slot / width, slot % width);
  }

  private Object key(int argument, int position) {
    if (!byElement[argument]) {
      return Values.number(position);
    }
    return position < declared.size() ? declared.get(position) : new Element(position, null);
  }
}
