package dev.entente.analysis.trace;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.step.Obligation;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one step did. Step 0 sets the initial values.
 *
 * @param requests the calls of a decision rule; only the interpreter tells of them
 * @param readings the monitored locations that were read; likewise
 * @param choices the choices among several candidates; likewise
 */
public record Step(
    long number,
    List<Object> agents,
    List<Change> changes,
    List<String> printed,
    List<Asked> requests,
    List<Ground> readings,
    List<Choice> choices) {
  public Step(
      long number,
      List<Object> agents,
      List<Change> changes,
      List<String> printed,
      List<Asked> requests,
      List<Ground> readings) {
    this(number, agents, changes, printed, requests, readings, List.of());
  }

  /** A {@code choose} or {@code pick} gave a variable a value. */
  public record Choice(String variable, @Nullable Object value, Position place) {}

  /** A location got another value. */
  public record Change(Location location, @Nullable Object before, @Nullable Object after) {}

  /**
   * An agent called a decision rule with subject, coalition, resource and action, which looked at
   * {@code grounds}.
   */
  public record Asked(
      Object agent,
      ValueList arguments,
      Decision decision,
      Position place,
      List<Ground> grounds,
      List<Obligation> obligations) {
    public Asked(
        Object agent,
        ValueList arguments,
        Decision decision,
        Position place,
        List<Ground> grounds) {
      this(agent, arguments, decision, place, grounds, List.of());
    }
  }

  /** A function that a rule applied, and its value. */
  public record Ground(Location location, @Nullable Object value) {}
}
