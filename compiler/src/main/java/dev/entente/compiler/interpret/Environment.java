package dev.entente.compiler.interpret;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.value.Location;
import org.jspecify.annotations.Nullable;

/** What the variables in scope stand for. */
final class Environment {
  /** What one variable stands for. */
  sealed interface Meaning {}

  record Value(@Nullable Object value) implements Meaning {}

  /** An argument passed by name: a term of the caller, evaluated at each use. */
  record Argument(Term term, Environment caller) implements Meaning {}

  record Place(Location location) implements Meaning {}

  static final Environment EMPTY = new Environment(null, new Value(null), null);

  private final @Nullable Variable variable;
  private final Meaning meaning;
  private final @Nullable Environment outer;

  private Environment(@Nullable Variable variable, Meaning meaning, @Nullable Environment outer) {
    this.variable = variable;
    this.meaning = meaning;
    this.outer = outer;
  }

  Environment with(Variable inner, Meaning its) {
    return new Environment(inner, its, this);
  }

  Environment withValue(Variable inner, @Nullable Object value) {
    return with(inner, new Value(value));
  }

  Meaning find(Variable wanted) {
    Environment scope = this;
    while (scope.variable != wanted) {
      scope = requireNonNull(scope.outer);
    }
    return scope.meaning;
  }
}
