package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.Location;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All that stores and concurrent readers know of how a compiled machine holds its state. Every
 * method is called between two steps.
 */
public interface StateAccess {
  /** From now on each successful step notes its changes. Until then that costs nothing. */
  void recordChanges();

  /** The changes of the last successful step, one for each location, in any order. */
  List<Change> lastChanges();

  /**
   * Stores a value, in a time that does not grow with the state. This is how another machine's
   * changes are applied, and how a step is undone.
   *
   * @throws IllegalArgumentException if the location cannot hold the value
   */
  void write(Location location, @Nullable Object value);

  /** Visits each location that does not hold {@code undef}, in any order. */
  void forEach(BiConsumer<Location, Object> visitor);
}
