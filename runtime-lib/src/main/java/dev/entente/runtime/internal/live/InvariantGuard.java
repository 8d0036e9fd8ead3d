package dev.entente.runtime.internal.live;

import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.step.Inquiry;
import dev.entente.runtime.internal.step.StateAccess;
import dev.entente.runtime.internal.store.CompiledMachine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the {@code @invariant} that a step has broken. */
final class InvariantGuard {
  private final CompiledMachine machine;
  private final List<String> invariants;

  InvariantGuard(CompiledMachine machine) {
    this.machine = machine;
    this.invariants = machine.signature().invariants();
  }

  /**
   * An invariant that held before the changes and does not hold now, or null. One that was false
   * already stops nothing, or the state could not be mended in several steps.
   */
  @Nullable String brokenBy(List<Change> changes) {
    List<String> unmet = invariants.stream().filter(invariant -> !holds(invariant)).toList();
    if (unmet.isEmpty()) {
      return null;
    }
    StateAccess state = machine.stateAccess();
    changes.forEach(change -> state.write(change.location(), change.before()));
    try {
      return unmet.stream().filter(this::holds).findFirst().orElse(null);
    } finally {
      changes.forEach(change -> state.write(change.location(), change.after()));
    }
  }

  private boolean holds(String invariant) {
    try {
      return Inquiry.of(
          machine, Boolean.class, inquiry -> Boolean.TRUE.equals(inquiry.value(invariant)));
    } catch (StepFailure failure) {
      return false;
    }
  }
}
