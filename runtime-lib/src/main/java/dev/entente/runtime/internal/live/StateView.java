package dev.entente.runtime.internal.live;

import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.api.DecisionPoint;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.api.ElementLookup;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a machine's rules, with what is needed to ask it. One thread uses it at a time.
 */
public final class StateView {
  final CompiledMachine machine;
  private @Nullable ElementLookup lookup;
  private @Nullable DecisionPoint decisionPoint;

  StateView(CompiledMachine machine) {
    this.machine = machine;
  }

  /** For queries only. */
  public CompiledMachine machine() {
    return machine;
  }

  public ElementLookup lookup() {
    if (lookup == null) {
      lookup = new ElementLookup(machine);
    }
    return lookup;
  }

  /** Decides on subject, coalition, resource and action, each a value or the name of one. */
  public Decision decide(DecisionRule rule, @Nullable Object[] request) {
    if (decisionPoint == null) {
      decisionPoint = new DecisionPoint(machine, lookup());
    }
    return decisionPoint.decide(rule, request);
  }

  /**
   * A value as people read it: null, a string, a number, a Boolean, or a list of such values. An
   * element is given by its name, and a map as a list of pairs.
   */
  public @Nullable Object plain(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Double
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof Enumerable members && !(value instanceof Range)) {
      return Stream.of(members.toArray()).map(this::plain).toList();
    }
    return Values.quoteWhole(value, machine::nameOf);
  }

  /** The same, for each of several values. */
  List<@Nullable Object> plainAll(@Nullable Object[] values) {
    List<@Nullable Object> all = new ArrayList<>(values.length);
    for (Object value : values) {
      all.add(plain(value));
    }
    return all;
  }
}
