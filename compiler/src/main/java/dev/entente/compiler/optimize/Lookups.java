package dev.entente.compiler.optimize;

import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.Optional;

/** Finds {@code exists x in S with x = e}, which one lookup decides. */
public final class Lookups {
  private Lookups() {}

  /** The term that a quantifier looks for, if evaluating it just once makes no difference. */
  public static Optional<Term> soughtBy(Term.Quantified term, ByValueParameters byValue) {
    if (term.universal()
        || term.generators().size() != 1
        || !(term.condition() instanceof Term.Apply test)
        || test.builtin() != Builtin.EQUAL) {
      return Optional.empty();
    }
    Variable member = term.generators().get(0).variable();
    for (int side = 0; side < 2; side++) {
      Term other = test.arguments().get(1 - side);
      if (test.arguments().get(side) instanceof Term.Use use
          && use.variable() == member
          && byValue.isSteadyWithout(other, member)) {
        return Optional.of(other);
      }
    }
    return Optional.empty();
  }
}
