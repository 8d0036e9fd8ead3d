package dev.entente.compiler.optimize;

import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the collections that are written with constants alone, and so can be built once. */
public final class ConstantCollections {
  private static final int LARGEST = 16;

  private ConstantCollections() {}

  /** The value of such a collection. */
  public static Optional<Object> valueOf(Node node) {
    if (!(node instanceof Term.Apply display)
        || display.arguments().size() > LARGEST
        || !display.arguments().stream().allMatch(ConstantCollections::isPlain)) {
      return Optional.empty();
    }
    @Nullable Object[] members =
        display.arguments().stream().map(member -> ((Term.Literal) member).value()).toArray();
    return switch (display.builtin()) {
      case SET_OF -> Optional.of(ValueSet.of(members));
      case LIST_OF -> Optional.of(ValueList.of(members));
      default -> Optional.empty();
    };
  }

  private static boolean isPlain(Term term) {
    return term instanceof Term.Literal literal && literal.value() != null;
  }
}
