package dev.entente.toolchain.internal.explore;

import dev.entente.analysis.explore.RunPage;
import dev.entente.analysis.trace.Step;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.internal.files.OutputFile;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.run.CompiledEngines;
import dev.entente.toolchain.internal.run.DoubtfulCalls;
import dev.entente.toolchain.internal.run.Playback;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a run on the interpreter, and writes its page. */
public final class PageWriter {
  private PageWriter() {}

  /** Returns what the page holds. */
  public static String write(
      Circumstances circumstances, Specification specification, Course course, Path out) {
    OutputFile.requireNotSource(out, specification);
    Settings settings = new Settings().limits(circumstances.limits()).files(FileAccess.PRINTING);
    Engine engine =
        new DoubtfulCalls(specification, circumstances.warnings())
            .heardFrom(Engine.reference(specification));
    Playback playback = new Playback(specification, engine, settings, line -> {}, course);
    List<Step> steps = new ArrayList<>();
    StepFailure failure = null;
    try {
      playback.follow(steps::add, true);
    } catch (StepFailure failed) {
      if (steps.isEmpty()) {
        throw failed;
      }
      failure = failed;
    }
    playback.uncompared().ifPresent(circumstances::warn);
    String ending = ending(playback.machine, course, failure);
    RunPage page =
        new RunPage(
            specification,
            steps,
            (Interpreter) playback.machine,
            CompiledEngines.of(specification, null),
            circumstances.limits());
    OutputFile.write(
        out,
        page.html(
            course.moves() == null ? "The run of seed " + course.seed() : "A counterexample",
            ending),
        specification);
    String summary = "Wrote " + out + ", with " + (steps.size() - 1) + " step(s). " + ending;
    if (failure != null && course.expected().stream().noneMatch(line -> line.has("failure"))) {
      circumstances.warn("Wrote " + out + ", up to the step that fails.");
      throw failure;
    }
    return summary;
  }

  private static String ending(Machine machine, Course course, @Nullable StepFailure failure) {
    if (failure != null) {
      return "The next step fails: " + failure.getMessage();
    } else if (course.loop() > 0
        && course.moves() != null
        && machine.steps() == course.moves().size()) {
      return "The steps from " + (machine.steps() - course.loop() + 1) + " on now repeat for ever.";
    } else if (!machine.canStep()) {
      return "The run ends here: no agent has anything left to do.";
    }
    return course.moves() == null
        ? "The run goes on past the last step shown."
        : "The counterexample ends here.";
  }
}
