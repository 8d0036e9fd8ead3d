package dev.entente.compiler.internal.typed.plan;

import dev.entente.runtime.internal.store.TypedSteps;
import java.util.List;

/**
 * Where typed code keeps a function.
 *
 * @param mayBeCleared whether some rule is expected to assign undef
 * @param keys for a column, the kinds of its arguments
 * @param filled for a column that some {@code forall} fills, the range of each argument; else empty
 */
public record FunctionStorage(
    String function,
    Home home,
    ValueForm form,
    boolean mayBeCleared,
    List<TypedSteps.Key> keys,
    List<ValueForm> filled) {
  /** The kinds of storage. */
  public enum Home {
    /** A field, which a step loads and stores. */
    FIELD,
    /** A field for the result in {@code let x <- R}, which is no part of the state. */
    TEMPORARY,
    /** A flat array. */
    COLUMN,
    /** The cells of the general rules. */
    CELLS
  }

  static FunctionStorage plain(String function, Home home, ValueForm form, boolean mayBeCleared) {
    return new FunctionStorage(function, home, form, mayBeCleared, List.of(), List.of());
  }

  public boolean isField() {
    return home == Home.FIELD || home == Home.TEMPORARY;
  }

  /** How many slots a filled column has. */
  public long slots() {
    return filled.stream().mapToLong(range -> range.most() + 1).reduce(1, (a, b) -> a * b);
  }
}
