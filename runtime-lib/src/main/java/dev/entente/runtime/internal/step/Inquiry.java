package dev.entente.runtime.internal.step;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Several questions to a machine that see one moment: the host is asked for a monitored location
 * once. They leave no trace in state, output or choices.
 */
public final class Inquiry {
  private final Machine machine;

  private Inquiry(Machine machine) {
    this.machine = machine;
  }

  /**
   * Puts the questions.
   *
   * @throws dev.entente.runtime.StepFailure if one of them fails
   */
  public static <T> T of(Machine machine, Class<T> answer, Function<Inquiry, T> questions) {
    Object result =
        machine.inspect(
            () -> {
              Object outcome = machine.context.unnoticed(() -> answerOrFault(machine, questions));
              if (outcome instanceof Fault fault) {
                throw fault;
              }
              return outcome;
            });
    return answer.cast(requireNonNull(result));
  }

  /** A fault has to be carried past {@code unnoticed}, which would swallow it. */
  private static Object answerOrFault(Machine machine, Function<Inquiry, ?> questions) {
    try {
      return questions.apply(new Inquiry(machine));
    } catch (Fault fault) {
      return fault;
    }
  }

  /** The value of a stored or derived function. */
  public @Nullable Object value(String function, @Nullable Object... arguments) {
    return machine.applyFunction(function, arguments, "");
  }

  /** What a call of {@code rule} would give. It must be the last question. */
  public Machine.Reply call(RuleValue rule, @Nullable Object[] arguments) {
    Object result = machine.evaluate(rule, arguments);
    StepIo.Output output = machine.context.io.output();
    return new Machine.Reply(result, output.printed(), output.warnings(), output.obligations());
  }
}
