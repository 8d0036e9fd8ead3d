package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import org.jspecify.annotations.Nullable;

/** What the variables in scope stand for during specialization. */
record Frame(@Nullable Variable variable, Object meaning, @Nullable Frame outer) {
  static final Frame EMPTY = new Frame(null, Symbolic.UNDEF, null);

  /** An argument passed by name. */
  record Argument(Term term, Frame caller) {}

  /** Binds a variable to a {@link Symbolic}, an {@link Argument} or a {@link Location}. */
  Frame with(Variable inner, Object its) {
    return new Frame(inner, its, this);
  }

  Object find(Variable wanted) {
    Frame frame = this;
    while (frame.variable != wanted) {
      frame = requireNonNull(frame.outer);
    }
    return frame.meaning;
  }
}
