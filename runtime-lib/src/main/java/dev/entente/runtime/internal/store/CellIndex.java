package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of one function by their arguments, in an open-addressed hash table. */
final class CellIndex {
  private static final int SMALLEST = 8;

  private @Nullable Cell[] slots = new Cell[SMALLEST];
  private int size;

  int size() {
    return size;
  }

  @Nullable Cell find(@Nullable Object a) {
    int hash = Values.hash(0, a);
    for (int slot = hash; ; slot++) {
      Cell cell = slots[slot & (slots.length - 1)];
      if (cell == null
          || (cell.hash == hash
              && cell.arguments.length == 1
              && Values.equal(a, cell.arguments[0]))) {
        return cell;
      }
    }
  }

  @Nullable Cell find(@Nullable Object a, @Nullable Object b) {
    int hash = Values.hash(Values.hash(0, a), b);
    for (int slot = hash; ; slot++) {
      Cell cell = slots[slot & (slots.length - 1)];
      if (cell == null
          || (cell.hash == hash
              && cell.arguments.length == 2
              && Values.equal(a, cell.arguments[0])
              && Values.equal(b, cell.arguments[1]))) {
        return cell;
      }
    }
  }

  @Nullable Cell findAll(@Nullable Object[] arguments) {
    int hash = hash(arguments);
    for (int slot = hash; ; slot++) {
      Cell cell = slots[slot & (slots.length - 1)];
      if (cell == null || (cell.hash == hash && Arrays.equals(arguments, cell.arguments))) {
        return cell;
      }
    }
  }

  static int hash(@Nullable Object[] arguments) {
    int hash = 0;
    for (Object argument : arguments) {
      hash = Values.hash(hash, argument);
    }
    return hash;
  }

  void add(Cell cell) {
    if (2 * size >= slots.length) {
      @Nullable Cell[] larger = new Cell[2 * slots.length];
      cells().forEach(old -> place(old, larger));
      slots = larger;
    }
    place(cell, slots);
    size++;
  }

  private static void place(Cell cell, @Nullable Cell[] slots) {
    int slot = cell.hash;
    while (slots[slot & (slots.length - 1)] != null) {
      slot++;
    }
    slots[slot & (slots.length - 1)] = cell;
  }

  List<Cell> cells() {
    return Arrays.stream(slots).filter(Objects::nonNull).toList();
  }
}
