package dev.entente.analysis.space;

import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the {@link KnownSteps} of an agent with the program that it has in the loaded state. */
final class StepMemory {
  private final class Agent {
    final Object self;
    final int programKey;
    final Map<Integer, Optional<KnownSteps>> byProgram = new HashMap<>();
    int lastProgram = -1;
    @Nullable KnownSteps last;

    Agent(Object self) {
      this.self = self;
      this.programKey = state.probe.key(Location.of(Machine.PROGRAM, self));
    }

    @Nullable KnownSteps steps() {
      if (state.code(programKey) != lastProgram) {
        lastProgram = state.code(programKey);
        last = byProgram.computeIfAbsent(lastProgram, code -> create()).orElse(null);
      }
      return last;
    }

    private Optional<KnownSteps> create() {
      return state.probe.get(programKey) instanceof RuleValue program
          ? Optional.ofNullable(Footprint.of(specification, program.name(), self))
              .map(footprint -> new KnownSteps(footprint, state.probe, room))
          : Optional.empty();
    }
  }

  private final Specification specification;
  private final LoadedState state;
  private final KnownSteps.Room room = new KnownSteps.Room();
  private final Map<Object, Agent> agents = new HashMap<>();
  private List<Object> lastRunnable = List.of();
  private Agent[] inOrder = {};

  StepMemory(Specification specification, LoadedState state) {
    this.specification = specification;
    this.state = state;
  }

  /** The steps of one of the runnable agents, or null if they are not worth keeping or vary. */
  @SuppressWarnings("ReferenceEquality") // Most states share one list; another is only slower.
  @Nullable KnownSteps of(List<Object> runnable, int index) {
    // Each step renames fresh elements, wherever they stand.
    if (state.hasFresh()) {
      return null;
    } else if (runnable != lastRunnable) {
      lastRunnable = runnable;
      inOrder = new Agent[runnable.size()];
      for (int at = 0; at < inOrder.length; at++) {
        inOrder[at] = agents.computeIfAbsent(runnable.get(at), Agent::new);
      }
    }
    KnownSteps steps = inOrder[index].steps();
    return steps != null && steps.pays() ? steps : null;
  }
}
