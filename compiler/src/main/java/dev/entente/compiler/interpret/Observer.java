package dev.entente.compiler.interpret;

import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hears what the interpreter evaluates, also in a step that is then dropped. */
public interface Observer {
  /** The evaluation of a step begins, perhaps in place of one that was dropped. */
  default void attempts() {}

  /** A rule is about to be evaluated. */
  default void visits(Rule rule) {}

  /** A term is about to be evaluated. */
  default void visits(Term term) {}

  /** An operator or built-in function is about to be applied to {@code arguments}. */
  default void applies(Term.Apply term, @Nullable Object[] arguments) {}

  /** A {@code choose} or {@code pick} had several candidates, and gave a variable this value. */
  default void chose(Variable variable, @Nullable Object value) {}

  /** Whether to be told, by {@link #returned}, how a call that now begins ends. */
  default boolean begins(Symbol.NamedRule rule) {
    return false;
  }

  /** Stands around each application of a stored or derived function, and passes its value on. */
  default @Nullable Object reads(Location location, Supplier<@Nullable Object> value) {
    return value.get();
  }

  /** A call has ended; {@code place} is where the user's own files made it. */
  default void returned(
      Symbol.NamedRule rule, ValueList arguments, @Nullable Object result, Position place) {}

  /**
   * A line is printed, by the user's own files at {@code place} or by a rule that they call there.
   */
  default void printed(String line, Position place) {}
}
