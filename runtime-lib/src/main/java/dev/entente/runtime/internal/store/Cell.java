package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import org.jspecify.annotations.Nullable;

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

  /** The number that a probe knows the cell by, or -1. */
  int key = -1;

  /** The last filling of the log that has an entry for the cell. */
  long logged;

  /** The cell's set while a stretch of partial updates is applied to it. */
  ValueSet.@Nullable Draft draft;

  /** The array of a grid that keeps a copy of the number, and where. */
  private double @Nullable [] numbers;

  private int slot;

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
      setNumber(Unboxed.unbox(newValue));
    } else {
      setValue(newValue);
    }
  }

  /** Takes the one of the two that the table holds. */
  void set(@Nullable Object newValue, double newNumber) {
    if (table.numeric) {
      setNumber(newNumber);
    } else {
      setValue(newValue);
    }
  }

  /** Storing a reference costs the garbage collector's barrier, even if it is there already. */
  void setValue(@Nullable Object newValue) {
    if (value != newValue) {
      value = newValue;
    }
  }

  void setNumber(double newNumber) {
    number = newNumber;
    if (numbers != null) {
      numbers[slot] = newNumber;
    }
  }

  /** Keeps a copy of the number in a slot of an array from now on, or with null nowhere. */
  void copyTo(double @Nullable [] array, int newSlot) {
    numbers = array;
    slot = newSlot;
    setNumber(number);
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
