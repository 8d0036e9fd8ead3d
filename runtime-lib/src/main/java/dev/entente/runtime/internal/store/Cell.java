package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Location;
import org.jspecify.annotations.Nullable;
import dev.entente.runtime.internal.builtin.Unboxed;

/** One location of a compiled machine, with the notes that the update log keeps on it. */
public final class Cell implements Place {
  final Table table;
  final @Nullable Object[] arguments;
  final int hash;

  /** The value, unless the table is numeric; then this stays null. */
  @Nullable Object value;

  /** The value in a numeric table; in any other this stays undef. */
  double number = Unboxed.NO_NUMBER;

  /** The last consistency check that met the cell, and the entry of the log that it met first. */
  long checked;

  int firstUpdate;

  /** The cell's newest entry in the trail, or -1. */
  int trailed = -1;

  Cell(Table table, @Nullable Object[] arguments, int hash) {
    this.table = table;
    this.arguments = arguments;
    this.hash = hash;
  }

  @Override
  public @Nullable Object get() {
    return table.numeric ? Unboxed.box(number) : value;
  }

  void set(@Nullable Object newValue) {
    if (table.numeric) {
      number = Unboxed.unbox(newValue);
    } else {
      value = newValue;
    }
  }

  /** Storing a reference costs the garbage collector's barrier, even if it is there already. */
  void set(@Nullable Object newValue, double newNumber) {
    number = newNumber;
    if (value != newValue) {
      value = newValue;
    }
  }

  boolean isUndef() {
    return value == null && Unboxed.isUndef(number);
  }

  @Override
  public Cell cell(String site) {
    return this;
  }

  Location location() {
    return Location.of(table.name, arguments);
  }
}
