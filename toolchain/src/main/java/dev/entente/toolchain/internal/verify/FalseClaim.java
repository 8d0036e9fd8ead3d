package dev.entente.toolchain.internal.verify;

import dev.entente.analysis.internal.choice.ChoiceTree;
import dev.entente.analysis.space.Inputs;
import dev.entente.analysis.space.Unenumerable;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Says why a claim is not true in a state, and for which monitored values and choices. */
final class FalseClaim {
  private static final int MOST_TRIES = 100_000;

  private FalseClaim() {}

  static List<String> reasons(
      Specification specification, Limits limits, Image state, Symbol.Derived claim) {
    ChoiceTree choices = new ChoiceTree(() -> new Unenumerable("random numbers"));
    Interpreter machine =
        new Interpreter(specification, Inputs.from(choices, specification, limits));
    machine.restore(state);
    Set<String> grounds = new LinkedHashSet<>();
    Function<@Nullable Object, String> show = value -> Values.quote(value, machine::nameOf);
    machine.observe(
        new Observer() {
          @Override
          public @Nullable Object reads(Location location, Supplier<@Nullable Object> value) {
            Object read = value.get();
            Symbol.Stored function = specification.functions().get(location.function());
            if (function != null && function.kind() == Symbol.Kind.MONITORED) {
              grounds.add("It reads " + location.show(show) + " = " + show.apply(read) + ".");
            }
            return read;
          }

          @Override
          public void chose(Variable variable, @Nullable Object value) {
            grounds.add("It chooses " + variable.name() + " = " + show.apply(value) + ".");
          }
        });
    int tries = 0;
    do {
      grounds.clear();
      try {
        if (!Objects.equals(machine.query(claim.name()), true)) {
          // An explanation would read and choose anew, and so might speak of other values.
          return grounds.isEmpty() ? machine.whyNot(claim) : List.copyOf(grounds);
        }
      } catch (StepFailure | Unenumerable reportedElsewhere) {
        // Other values may still show it.
      }
    } while (choices.advance() && ++tries < MOST_TRIES);
    return List.of("This depends on a choice, or on a monitored function.");
  }
}
