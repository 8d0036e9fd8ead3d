package dev.entente.analysis.explore.internal;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.Probe;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled machine that is given the changes of a run, so that questions to it disturb nothing.
 */
final class ShadowMachine {
  private static final Location AGENTS = Location.of(Machine.AGENTS);

  final CompiledMachine machine;
  private final Probe probe;
  private final Calls calls;
  private final Set<String> inputReaders;
  private final Map<String, Set<String>> readers = new HashMap<>();
  private final Set<String> changed = new HashSet<>();
  private final Set<Element> formerAgents = new HashSet<>();

  ShadowMachine(Specification specification, Engine compiled, Limits limits) {
    machine = (CompiledMachine) compiled.create(new Settings().limits(limits));
    probe = new Probe(machine, key -> {});
    calls = new Calls(specification);
    inputReaders =
        calls.reaching(
            node ->
                node instanceof Term.Read read
                    && specification.function(read.function()).kind() == Symbol.Kind.MONITORED);
  }

  void apply(Step step) {
    changed.clear();
    for (Step.Change change : step.changes()) {
      probe.set(probe.key(change.location()), change.after());
      changed.add(change.location().function());
      if (change.location().equals(AGENTS) && change.before() instanceof ValueSet before) {
        Values.forEachElement(
            before.diff(change.after() instanceof ValueSet after ? after : ValueSet.EMPTY),
            formerAgents::add);
      }
    }
    machine.resume(step.number(), Long.MAX_VALUE / 4);
  }

  /** Whether the last step may have changed what a rule or a derived function gives. */
  boolean affects(Symbol definition) {
    return machine.steps() <= 1
        || changed.stream()
            .anyMatch(
                function ->
                    readers.computeIfAbsent(function, this::readersOf).contains(definition.name()));
  }

  /** Whether a definition may read a monitored function, of which a state says nothing. */
  boolean readsInput(Symbol definition) {
    return inputReaders.contains(definition.name());
  }

  boolean changed(String function) {
    return changed.contains(function);
  }

  private Set<String> readersOf(String function) {
    return calls.reaching(
        node ->
            Calls.callsValue(node)
                || (node instanceof Term.Read read && read.function().equals(function)));
  }

  /** The value of a function without parameters; undef if it has none. */
  @Nullable Object query(Symbol function) {
    try {
      return machine.query(function.name());
    } catch (StepFailure hasNoValue) {
      return null;
    }
  }

  /**
   * As {@link #query}, but former agents count while they have names: a shutdown ends no policy.
   */
  @Nullable Object queryForDisplay(Symbol function) {
    formerAgents.removeIf(agent -> machine.nameOf(agent).equals(agent.toString()));
    if (formerAgents.isEmpty()) {
      return query(function);
    }
    Object real = machine.read(AGENTS);
    probe.set(
        probe.key(AGENTS),
        ValueSet.of(formerAgents.toArray())
            .union(real instanceof ValueSet agents ? agents : ValueSet.EMPTY));
    Object value = query(function);
    probe.set(probe.key(AGENTS), real);
    return value;
  }
}
