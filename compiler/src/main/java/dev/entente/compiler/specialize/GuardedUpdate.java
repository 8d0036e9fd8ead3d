package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Rule;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.ObligationExpression;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import org.jspecify.annotations.Nullable;

/**
 * An update that happens under a condition.
 *
 * @param arguments null if they depend on the request, so that it may hit any of the locations
 * @param combinable false for an assignment that stands in for partial updates, and so cannot be
 *     told to agree or clash with another update
 */
record GuardedUpdate(
    Condition guard,
    String function,
    @Nullable ValueList arguments,
    Rule.Change change,
    Symbolic value,
    boolean combinable,
    Position position) {

  private static final String OUTPUT = "output#";
  private static final String OBLIGATION = "obligation#";

  /** A print is an update that nothing reads: it only keeps a loop going. */
  static GuardedUpdate print(Position position) {
    return new GuardedUpdate(
        Conditions.TRUE,
        OUTPUT,
        ValueList.EMPTY,
        Rule.Change.ASSIGN,
        Symbolic.UNDEF,
        true,
        position);
  }

  /** An obligation travels with the updates, so that it counts wherever they do. */
  static GuardedUpdate of(ObligationExpression obligation, Condition guard, Position position) {
    return new GuardedUpdate(
        guard,
        OBLIGATION,
        ValueList.EMPTY,
        Rule.Change.ASSIGN,
        Symbolic.known(obligation),
        true,
        position);
  }

  boolean isPrint() {
    return function.equals(OUTPUT);
  }

  boolean isObligation() {
    return function.equals(OBLIGATION);
  }

  ObligationExpression obligation() {
    return (ObligationExpression) requireNonNull(requireNonNull(value.asKnown()).value());
  }

  GuardedUpdate under(Condition condition) {
    return new GuardedUpdate(
        Conditions.and(condition, guard), function, arguments, change, value, combinable, position);
  }

  Location location() {
    return new Location(function, requireNonNull(arguments));
  }
}
