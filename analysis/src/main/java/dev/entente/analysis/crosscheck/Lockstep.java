package dev.entente.analysis.crosscheck;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Warning;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the interpreter and another engine side by side, and compares them after every step. */
public final class Lockstep {
  /** How a run stopped. */
  public enum End {
    /** No agent has a program. */
    FINISHED,
    STEP_BOUND,
    /** Both engines failed alike. */
    FAILED,
    /** An engine reached a limit. They count their work differently, so nothing follows. */
    LIMIT
  }

  public final Interpreter reference;
  public final Machine other;

  private final long seed;
  private final List<String> referenceLines = new ArrayList<>();
  private final List<String> otherLines = new ArrayList<>();
  private final Set<Warning> referenceWarnings = new HashSet<>();
  private final Set<Warning> otherWarnings = new HashSet<>();
  private @Nullable StepFailure failure;

  public Lockstep(Specification specification, Engine engine, long seed, Limits limits) {
    this.seed = seed;
    this.reference =
        new Interpreter(specification, settings(limits, referenceLines, referenceWarnings));
    this.other = engine.create(settings(limits, otherLines, otherWarnings));
    reference.trackOrigins();
  }

  /** Both engines get the same made-up time and input. */
  private Settings settings(Limits limits, List<String> lines, Set<Warning> warnings) {
    return new Settings()
        .seed(seed)
        .limits(limits)
        .printer(lines::add)
        .warnings(warnings::add)
        .console(prompt -> Optional.of(Long.toString(seed)))
        .clock(() -> 1_000 * reference.steps());
  }

  /**
   * Starts both engines, and takes up to {@code maxSteps} steps.
   *
   * @throws Disagreement at the first difference
   */
  public End run(long maxSteps) {
    both(
        machine -> {
          machine.start();
          return true;
        });
    while (failure == null && reference.steps() < maxSteps) {
      if (Objects.equals(both(Machine::step), false)) {
        return End.FINISHED;
      }
    }
    if (failure != null) {
      return failure.kind() == StepFailure.Kind.LIMIT ? End.LIMIT : End.FAILED;
    }
    return reference.canStep() ? End.STEP_BOUND : End.FINISHED;
  }

  /** The failure that ended the run, if one did. */
  public Optional<StepFailure> failure() {
    return Optional.ofNullable(failure);
  }

  /** What both engines printed in the last step or call. */
  public List<String> printed() {
    return List.copyOf(referenceLines);
  }

  /** Does the same on both engines, compares them, and returns the result or the failure. */
  public @Nullable Object both(Function<Machine, @Nullable Object> action) {
    referenceLines.clear();
    otherLines.clear();
    referenceWarnings.clear();
    otherWarnings.clear();
    long before = reference.steps();
    // The other engine goes first, while the clock still shows the time of this step.
    Object actual = attempt(action, other);
    Object expected = attempt(action, reference);
    for (Object result : Arrays.asList(expected, actual)) {
      if (result instanceof StepFailure limit && limit.kind() == StepFailure.Kind.LIMIT) {
        failure = limit;
        return limit;
      }
    }
    failure = expected instanceof StepFailure failed ? failed : null;
    long step = failure != null ? failure.step() : Math.max(before, reference.steps());
    if (!Objects.equals(essence(expected), essence(actual))) {
      throw differ(step, "the outcome", describe(expected), describe(actual));
    }
    compareStates(step);
    if (!referenceLines.equals(otherLines)) {
      throw differ(step, "the output", referenceLines.toString(), otherLines.toString());
    } else if (!referenceWarnings.equals(otherWarnings)) {
      throw differ(step, "the warnings", referenceWarnings.toString(), otherWarnings.toString());
    } else if (!reference.moved().equals(other.moved())) {
      throw differ(
          step,
          "who moved",
          show(ValueList.copyOf(reference.moved())),
          show(ValueList.copyOf(other.moved())));
    }
    return expected;
  }

  private static @Nullable Object attempt(
      Function<Machine, @Nullable Object> action, Machine machine) {
    try {
      return action.apply(machine);
    } catch (StepFailure failed) {
      return failed;
    }
  }

  /** Of several clashes in one step, each engine may report another. */
  private static @Nullable Object essence(@Nullable Object result) {
    if (result instanceof StepFailure failed) {
      return failed.kind() == StepFailure.Kind.CLASH
          ? List.of(failed.kind(), failed.agent(), failed.rules())
          : failed.getMessage();
    }
    return result;
  }

  private String describe(@Nullable Object result) {
    return result instanceof StepFailure failed
        ? "a failure (" + failed.getMessage() + ")"
        : "no failure (" + show(result) + ")";
  }

  private void compareStates(long step) {
    SortedMap<Location, Object> expected = reference.state();
    SortedMap<Location, Object> actual = other.state();
    if (!expected.equals(actual)) {
      Location first =
          Stream.concat(expected.keySet().stream(), actual.keySet().stream())
              .filter(location -> !Objects.equals(expected.get(location), actual.get(location)))
              .min(Comparator.naturalOrder())
              .orElseThrow();
      throw differ(
          step, first.show(this::show), show(expected.get(first)), show(actual.get(first)));
    }
  }

  private String show(@Nullable Object value) {
    return Values.quote(value, reference::nameOf);
  }

  private Disagreement differ(long step, String what, String expected, String actual) {
    return new Disagreement(
        "the engines differ in step %s of seed %s, on %s: the interpreter has %s, the compiled machine %s"
            .formatted(step, seed, what, expected, actual));
  }
}
