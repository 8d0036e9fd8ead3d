package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Rule;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.ObligationExpression;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.List;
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

  /** The function whose locations hold the results of calls. */
  static final String RESULT = "result#";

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

  boolean isResult() {
    return function.equals(RESULT);
  }

  /** The update of a call's result, if there is just one and it is a plain assignment. */
  static @Nullable GuardedUpdate soleResult(List<GuardedUpdate> writes) {
    List<GuardedUpdate> results = writes.stream().filter(GuardedUpdate::isResult).toList();
    return results.size() == 1
            && results.get(0).change == Rule.Change.ASSIGN
            && results.get(0).combinable
        ? results.get(0)
        : null;
  }

  /** This assignment where a condition holds, and elsewhere another of the same location. */
  GuardedUpdate orElse(Condition condition, GuardedUpdate other) {
    Condition either =
        Conditions.isTrue(guard) && Conditions.isTrue(other.guard)
            ? Conditions.TRUE
            : Conditions.or(
                Conditions.and(condition, guard),
                Conditions.and(Conditions.not(condition), other.guard));
    return new GuardedUpdate(
        either,
        function,
        arguments,
        change,
        Symbolic.choice(condition, value, other.value),
        true,
        position);
  }

  GuardedUpdate under(Condition condition) {
    return new GuardedUpdate(
        Conditions.and(condition, guard), function, arguments, change, value, combinable, position);
  }

  Location location() {
    return new Location(function, requireNonNull(arguments));
  }
}
