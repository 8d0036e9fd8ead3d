package dev.entente.toolchain;

import dev.entente.analysis.space.Unenumerable;
import dev.entente.analysis.trace.Narrator;
import dev.entente.analysis.trace.Replay;
import dev.entente.analysis.verify.Bounds;
import dev.entente.analysis.verify.Counterexample;
import dev.entente.analysis.verify.Finding;
import dev.entente.analysis.verify.Property;
import dev.entente.analysis.verify.Refinement;
import dev.entente.analysis.verify.Simulation;
import dev.entente.analysis.verify.Verdict;
import dev.entente.analysis.verify.Verifier;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.operation.Guard;
import dev.entente.toolchain.internal.run.CompiledEngines;
import dev.entente.toolchain.internal.run.Playback;
import dev.entente.toolchain.internal.run.RefusedSetups;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the model checker, and words what it finds. */
public final class Verification {
  /** A run longer than twice this is told by its start and its end. */
  private static final int MOST_STEPS = 100;

  private final Toolchain toolchain;
  private final Bounds bounds;
  private final @Nullable Path trace;
  private final Consumer<String> progress;

  /** Takes where to write the first counterexample, or null. */
  public Verification(
      Toolchain toolchain, Bounds bounds, @Nullable Path trace, Consumer<String> progress) {
    this.toolchain = toolchain;
    this.bounds = bounds;
    this.trace = trace;
    this.progress = progress;
  }

  /** Checks a specification's properties in every run. */
  public Report verify(Specification specification) {
    RefusedSetups.warnOf(specification, toolchain.circumstances());
    return Guard.run(
        specification,
        () ->
            report(
                specification,
                "Verified",
                Verifier.verify(
                    specification,
                    CompiledEngines.of(specification, null),
                    toolchain.limits(),
                    bounds,
                    progress)));
  }

  /** Checks that one model refines another. */
  public Report refine(Specification ground, Specification refined) {
    RefusedSetups.warnOf(ground, toolchain.circumstances());
    RefusedSetups.warnOf(refined, toolchain.circumstances());
    return Guard.run(
        refined,
        () ->
            report(
                refined,
                refined.name() + " refines " + ground.name(),
                Refinement.check(
                    ground,
                    refined,
                    model -> CompiledEngines.of(model, null),
                    toolchain.limits(),
                    bounds,
                    progress)));
  }

  private Report report(Specification specification, String success, Verdict verdict) {
    List<String> lines = new ArrayList<>();
    for (Finding finding : verdict.findings()) {
      String line =
          "%-9s  %s"
              .formatted(
                  finding.outcome() == Finding.Outcome.FAILS
                      ? "FAILS"
                      : finding.outcome().name().toLowerCase(Locale.ROOT),
                  finding.title());
      if (!lines.contains(line)) {
        lines.add(line);
      }
    }
    verdict.findings().stream()
        .filter(finding -> finding.outcome() == Finding.Outcome.FAILS)
        .forEach(finding -> explain(finding, specification, lines));
    lines.add("");
    verdict.notes().forEach(note -> lines.add("Note: " + note + "."));
    verdict.coverage().lines().forEach(line -> lines.add("Searched " + line));
    verdict.gaps().forEach(gap -> lines.add("Incomplete: " + gap + "."));
    verdict.findings().stream()
        .map(Finding::counterexample)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(run -> lines.add(save(run, specification)));
    Status status =
        verdict.fails() ? Status.WRONG : verdict.gaps().isEmpty() ? Status.DONE : Status.BOUND;
    String manner = bounds.interleaved() ? ", for interleaved runs only." : ".";
    lines.add(
        (status == Status.DONE ? success : status == Status.WRONG ? "Failed" : "No verdict")
            + manner);
    return new Report(status, lines);
  }

  private Playback playback(Specification specification, Counterexample run) {
    return new Playback(
        specification,
        Engine.reference(specification),
        new Settings().limits(toolchain.limits()),
        line -> {},
        Course.of(run));
  }

  private String save(Counterexample run, Specification specification) {
    if (trace == null) {
      return "With --trace FILE the first run above is saved, for 'run --replay' and 'explore"
          + " --replay'.";
    }
    try {
      playback(specification, run).trace(trace);
    } catch (StepFailure recorded) {
      // The trace ends with the failure that it is there to show.
    }
    return "The first run above is in " + trace + ", for 'run --replay' and 'explore --replay'.";
  }

  private void explain(Finding finding, Specification specification, List<String> lines) {
    Property property = finding.property();
    lines.add("");
    lines.add(
        "Fails: "
            + finding.title()
            + (property == null ? "" : " (" + property.claim().position().fileAndLine() + ")"));
    if (property != null) {
      property.claim().doc().text().lines().forEach(line -> lines.add("  " + line));
    }
    lines.add(finding.remark());
    Counterexample run = finding.counterexample();
    if (run == null) {
      return;
    }
    Playback playback = playback(specification, run);
    try {
      tell(run, playback, new Narrator(specification, playback.machine), lines);
    } catch (StepFailure failure) {
      lines.add("  step " + failure.step() + ": " + failure.agent() + " fails");
      lines.addAll(
          String.valueOf(Failures.of(failure, specification).getMessage()).lines().toList());
      return;
    }
    if (property != null
        && property.kind() == Tag.INVARIANT
        && specification.deriveds().containsValue(property.claim())) {
      lines.add("Now " + property.claim().name() + " is not true.");
      whyNot(property, playback).forEach(reason -> lines.add("  " + reason));
    } else if (property != null && run.loop() == 0) {
      lines.add(
          playback.machine.canStep() ? "Now nothing changes any more." : "Now no agent can move.");
    }
  }

  private static void tell(
      Counterexample run, Playback playback, Narrator narrator, List<String> lines) {
    int length = run.moves().size();
    playback.follow(
        step -> {
          if (run.loop() > 0 && step.number() == length - run.loop() + 1L) {
            lines.add("From here on these steps repeat for ever:");
          }
          if (step.number() > 0
              && (step.number() <= MOST_STEPS || step.number() > length - MOST_STEPS)) {
            narrator.tell(step).forEach(line -> lines.add("  " + line));
          } else if (step.number() == MOST_STEPS + 1) {
            lines.add("  ... " + (length - 2 * MOST_STEPS) + " more steps ...");
          }
        });
  }

  private static List<String> whyNot(Property property, Playback playback) {
    try {
      return ((Interpreter) playback.machine).whyNot(property.claim());
    } catch (Replay.Misfit | StepFailure dependsOnChoice) {
      return List.of("This depends on a choice, or on a monitored function.");
    }
  }

  /** Estimates how often the properties hold, over {@code runs} seeds from {@code firstSeed} on. */
  public Report simulate(Specification specification, long firstSeed, int runs, long maxSteps) {
    return Guard.run(
        specification,
        () -> {
          Simulation simulation =
              new Simulation(
                  specification,
                  CompiledEngines.of(specification, null),
                  toolchain.limits(),
                  bounds.interleaved());
          try {
            IntStream.range(0, runs).forEach(run -> simulation.run(firstSeed + run, maxSteps));
          } catch (Unenumerable source) {
            throw new Failure(
                Status.BOUND,
                "cannot simulate: the values of " + source.getMessage() + " cannot be made up");
          }
          return report(simulation, runs, maxSteps);
        });
  }

  private Report report(Simulation simulation, int runs, long maxSteps) {
    List<String> lines = new ArrayList<>();
    for (Simulation.Frequency one : simulation.frequencies()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: in %d of %d runs, %.1f%% (95%% confidence interval %.1f%% to %.1f%%)%s",
              one.title(),
              one.held(),
              runs,
              100.0 * one.held() / runs,
              100 * one.bound(-1),
              100 * one.bound(1),
              one.held() == runs ? "" : "; first not with seed " + one.firstMiss()));
    }
    if (!simulation.firstFailure().isEmpty()) {
      lines.add("The first failure: " + simulation.firstFailure());
    }
    if (simulation.cutShort() > 0) {
      lines.add(
          simulation.cutShort()
              + " of the runs had not ended after "
              + maxSteps
              + " steps (raise --steps).");
    }
    boolean fails = simulation.frequencies().stream().anyMatch(Simulation.Frequency::refuted);
    String manner = bounds.interleaved() ? " in interleaved runs" : "";
    lines.add(
        fails
            ? "Failed" + manner + "."
            : "No verdict: no failure was seen" + manner + ", but a simulation proves nothing.");
    return new Report(fails ? Status.WRONG : Status.BOUND, lines);
  }
}
