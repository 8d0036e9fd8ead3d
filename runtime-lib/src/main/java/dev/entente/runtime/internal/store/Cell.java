package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Location;
import org.jspecify.annotations.Nullable;

/** One location of a compiled machine, with the notes that the update log keeps on it. */
public final class Cell implements Place {
  final Table table;
  final @Nullable Object[] arguments;
  final int hash;
  @Nullable Object value;

  /**
   * The last evaluation that used the cell for an update, during which it must stay in its table.
   */
  long pinned;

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
    return value;
  }

  @Override
  public Cell cell(String site) {
    return this;
  }

  Location location() {
    return Location.of(table.name, arguments);
  }
}
