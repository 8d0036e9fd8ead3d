package dev.entente.toolchain.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.analysis.trace.Recorder;
import dev.entente.analysis.trace.Replay;
import dev.entente.analysis.trace.Step;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a machine along a course. */
public final class Playback {
  public final Machine machine;
  private final Specification specification;
  private final Course course;
  private final BooleanSupplier stepper;
  private final List<String> printed = new ArrayList<>();
  private final TraceComparison comparison;
  private @Nullable Recorder recorder;
  private boolean recording;

  /** Given moves bring their own input, so they take only the limits and the printer. */
  public Playback(
      Specification specification,
      Engine engine,
      Settings settings,
      Consumer<String> printer,
      Course course) {
    this.specification = specification;
    this.course = course;
    this.comparison = new TraceComparison(specification, course);
    Consumer<String> both =
        line -> {
          printer.accept(line);
          if (recording) {
            printed.add(line);
          }
        };
    if (course.moves() == null) {
      machine = engine.create(settings.seed(course.seed()).printer(both));
      stepper = machine::step;
    } else {
      Replay replay = new Replay(specification, engine, settings.limits(), both, course.moves());
      machine = replay.machine;
      stepper = replay::step;
    }
  }

  /** Runs without looking at the steps. */
  public void run() {
    if (!course.expected().isEmpty()) {
      follow(step -> {});
      return;
    }
    machine.start();
    boolean moving = true;
    while (moving && machine.steps() < course.maxSteps()) {
      moving = stepper.getAsBoolean();
    }
  }

  /** Runs, and tells of each step from step 0 on. */
  public void follow(Consumer<Step> listener) {
    follow(listener, false);
  }

  /** As the other, and if {@code explaining}, each request comes with the model's own reasons. */
  public void follow(Consumer<Step> listener, boolean explaining) {
    recording = true;
    long next = 0;
    try {
      machine.start();
      recorder = new Recorder(specification, machine, printed, explaining);
      do {
        Step step = recorder.take();
        requireExpected(next++, () -> TraceWriter.line(step, machine));
        listener.accept(step);
      } while (machine.steps() < course.maxSteps() && stepper.getAsBoolean());
    } catch (Replay.Misfit misfit) {
      throw departs(next, String.valueOf(misfit.getMessage()));
    }
    if (!course.expected().isEmpty() && machine.steps() < course.maxSteps()) {
      throw departs(next, "no agent can move");
    }
  }

  private void requireExpected(long step, Supplier<JsonNode> actual) {
    Optional<String> difference = comparison.difference(step, actual);
    if (difference.isPresent()) {
      throw departs(step, difference.get());
    }
  }

  /** What the step at which {@link #follow} failed had read and chosen. */
  public Step failedStep() {
    return recorder != null
        ? recorder.failed()
        : new Step(0, List.of(), List.of(), List.of(), List.of(), List.of());
  }

  /** A note for the user, if a replay has left some of their functions uncompared. */
  public Optional<String> uncompared() {
    return comparison.uncompared();
  }

  private static Failure departs(long step, String how) {
    return new Failure(
        Status.WRONG,
        "the specification does not take step " + step + " as the trace has it: " + how);
  }

  /** As {@link #follow}, and writes the run to a file. */
  public void trace(Path file) {
    try (TraceWriter trace = new TraceWriter(file, specification, course)) {
      try {
        follow(step -> trace.write(step, machine));
      } catch (StepFailure failure) {
        trace.write(failure, failedStep(), machine);
        throw failure;
      }
    }
  }
}
