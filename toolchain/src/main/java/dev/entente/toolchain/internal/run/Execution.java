package dev.entente.toolchain.internal.run;

import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.StateFile;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Run;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Circumstances;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Carries out a {@link Run}. */
public final class Execution {
  /** How long a run is interpreted before javac starts, whose work grows with the source. */
  private static final Duration PATIENCE = Duration.ofMillis(200);

  private static final Duration PATIENCE_FOR_A_CHARACTER = Duration.ofNanos(3_000);

  private Execution() {}

  /** Returns the number of steps taken. */
  public static long perform(Specification specification, Run run, Circumstances circumstances) {
    Settings settings =
        new Settings()
            .limits(circumstances.limits())
            .console(run.console())
            .files(FileAccess.below(run.folders()));
    DoubtfulCalls warnings = new DoubtfulCalls(specification, circumstances.warnings());
    settings.warnings(warnings);
    Machine machine =
        isTiered(specification, run)
            ? tiered(specification, run, settings)
            : onOneEngine(specification, run, settings, warnings, circumstances);
    Path state = run.saveState();
    if (state != null) {
      try {
        StateFile.save(machine, state);
      } catch (IOException e) {
        throw new Failure(Status.USAGE, "cannot write " + state + ": " + Loader.reason(e));
      }
    }
    return machine.steps();
  }

  /** A trace follows one machine from its start, so only a plain run can change engines. */
  private static boolean isTiered(Specification specification, Run run) {
    return run.compiled()
        && run.interpretsFirst()
        && run.trace() == null
        && run.course().moves() == null
        && run.course().expected().isEmpty()
        && !CompiledEngines.wasWanted(specification, run.cache())
        && ClassFiles.canCompile();
  }

  private static Machine tiered(Specification specification, Run run, Settings settings) {
    long characters = specification.files().stream().mapToLong(file -> file.text().length()).sum();
    try (DelayedCompiler compiler =
        new DelayedCompiler(
            PATIENCE.plus(PATIENCE_FOR_A_CHARACTER.multipliedBy(characters)),
            () -> CompiledEngines.of(specification, run.cache()))) {
      return new TieredRun(specification, settings, run, compiler).finish();
    }
  }

  private static Machine onOneEngine(
      Specification specification,
      Run run,
      Settings settings,
      DoubtfulCalls warnings,
      Circumstances circumstances) {
    Engine engine =
        run.compiled()
            ? CompiledEngines.of(specification, run.cache())
            : Engine.reference(specification);
    Playback playback =
        new Playback(
            specification, warnings.heardFrom(engine), settings, run.printer(), run.course());
    Path trace = run.trace();
    if (trace == null) {
      playback.run();
    } else {
      playback.trace(trace);
    }
    playback.uncompared().ifPresent(circumstances::warn);
    return playback.machine;
  }
}
