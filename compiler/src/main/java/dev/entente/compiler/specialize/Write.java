package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Rule;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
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
record Write(
    Condition guard,
    String function,
    @Nullable ValueList arguments,
    Rule.Change change,
    Symbolic value,
    boolean combinable,
    Position position) {

  Write under(Condition condition) {
    return new Write(
        Conditions.and(condition, guard), function, arguments, change, value, combinable, position);
  }

  Location location() {
    return new Location(function, requireNonNull(arguments));
  }
}
