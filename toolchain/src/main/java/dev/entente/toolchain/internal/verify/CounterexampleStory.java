package dev.entente.toolchain.internal.verify;

import static java.util.stream.Collectors.joining;

import dev.entente.analysis.trace.Narrator;
import dev.entente.analysis.trace.Step;
import dev.entente.analysis.verify.Counterexample;
import dev.entente.analysis.verify.Property;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.run.Playback;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats a counterexample on the interpreter, and tells it step by step. */
final class CounterexampleStory {
  /** A run longer than twice this is told by its start and its end. */
  private static final int MOST_STEPS = 100;

  private static final int MOST_AGENTS = 12;

  private final Specification specification;
  private final Limits limits;
  private final Counterexample run;
  private final Playback playback;
  private final ElementNames names;
  private final List<Step> told = new ArrayList<>();
  private @Nullable StepFailure failure;

  CounterexampleStory(Specification specification, Limits limits, Counterexample run) {
    this.specification = specification;
    this.limits = limits;
    this.run = run;
    playback = playback(specification, limits, run);
    names = new ElementNames(specification);
    try {
      playback.follow(this::note);
    } catch (StepFailure failed) {
      failure = failed;
    }
  }

  static Playback playback(Specification specification, Limits limits, Counterexample run) {
    Course course = new Course(0, Long.MAX_VALUE, run.moves(), run.loop(), List.of());
    return new Playback(
        specification,
        Engine.reference(specification),
        new Settings().limits(limits),
        line -> {},
        course);
  }

  private void note(Step step) {
    names.learn(step);
    long number = step.number();
    if (number > 0 && (number <= MOST_STEPS || number > run.moves().size() - MOST_STEPS)) {
      told.add(step);
    }
  }

  /** The steps, and the failure if the last one fails. */
  List<String> steps() {
    List<String> lines = new ArrayList<>();
    int length = run.moves().size();
    long loopStart = run.loop() > 0 ? length - run.loop() + 1L : -1;
    long last = 0;
    for (Step step : told) {
      if (last < loopStart && loopStart <= step.number()) {
        lines.add(
            loopStart == step.number()
                ? "From here on these steps repeat for ever:"
                : "From step " + loopStart + " on the steps repeat for ever:");
      }
      if (step.number() > last + 1) {
        lines.add("  ... " + (step.number() - last - 1) + " more steps ...");
      }
      last = step.number();
      narrator(step)
          .tell(step)
          .forEach(line -> lines.add("  " + names.within(step.number(), line)));
    }
    if (failure != null) {
      Step failed = playback.failedStep();
      lines.add("  step " + failure.step() + ": " + named(failure.agent()) + " fails");
      narrator(failed).inputs(failed).forEach(line -> lines.add("  " + line));
      String.valueOf(Failures.of(failure, specification).getMessage())
          .lines()
          .forEach(line -> lines.add(named(line)));
    }
    return lines;
  }

  private Narrator narrator(Step step) {
    return new Narrator(specification, element -> names.at(step.number(), element));
  }

  private String named(String text) {
    return names.within(playback.machine.steps(), text);
  }

  /** What the last state means for a property. */
  List<String> ending(Property property) {
    List<String> lines = new ArrayList<>();
    if (failure != null) {
      return lines;
    } else if (property.kind() == Tag.INVARIANT
        && specification.deriveds().containsValue(property.claim())) {
      lines.add("Now " + property.claim().name() + " is not true.");
      FalseClaim.reasons(specification, limits, playback.machine.image(), property.claim())
          .forEach(reason -> lines.add("  " + named(reason)));
    } else if (run.loop() == 0) {
      lines.add(
          playback.machine.canStep() ? "Now nothing changes any more." : "Now no agent can move.");
    }
    return lines;
  }

  /** Who is stuck in the last state. */
  String deadlock() {
    List<String> stuck =
        playback.machine.runnable().stream().map(agent -> named(Values.text(agent))).toList();
    return stuck.isEmpty()
        ? "Now every agent that has a program is suspended."
        : "Now no step changes anything, though these agents have programs: "
            + stuck.stream().limit(MOST_AGENTS).collect(joining(", "))
            + (stuck.size() > MOST_AGENTS
                ? " and " + (stuck.size() - MOST_AGENTS) + " more."
                : ".");
  }
}
