package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import org.jspecify.annotations.Nullable;

/** What the variables in scope stand for during specialization. */
record VariableScope(@Nullable Variable variable, Object meaning, @Nullable VariableScope outer) {
  static final VariableScope EMPTY = new VariableScope(null, Symbolic.UNDEF, null);

  /** An argument passed by name. */
  record Argument(Term term, VariableScope caller) {}

  /** Binds a variable to a {@link Symbolic}, an {@link Argument} or a {@link Location}. */
  VariableScope with(Variable inner, Object its) {
    return new VariableScope(inner, its, this);
  }

  Object find(Variable wanted) {
    VariableScope frame = this;
    while (frame.variable != wanted) {
      frame = requireNonNull(frame.outer);
    }
    return frame.meaning;
  }
}
