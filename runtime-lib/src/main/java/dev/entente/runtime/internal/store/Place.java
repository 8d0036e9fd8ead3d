package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Fault;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An argument that is passed by name: it is evaluated at each use, and may be a location. */
public interface Place {
  @Nullable Object get();

  /** The location that the argument stands for now. */
  default Cell cell(String site) {
    throw Fault.error(site, "cannot update this parameter: its argument is not a location");
  }

  /** An argument whose value is already known. */
  static Place of(@Nullable Object value) {
    return () -> value;
  }

  /** An argument that is read by {@code value} and located by {@code cell}. */
  static Place at(Place value, Supplier<Cell> cell) {
    return new Place() {
      @Override
      public @Nullable Object get() {
        return value.get();
      }

      @Override
      public Cell cell(String site) {
        return cell.get();
      }
    };
  }
}
