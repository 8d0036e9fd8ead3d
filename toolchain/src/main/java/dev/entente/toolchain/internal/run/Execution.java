package dev.entente.toolchain.internal.run;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.StateFile;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Run;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Circumstances;
import java.io.IOException;
import java.nio.file.Path;

/** Carries out a {@link Run}. */
public final class Execution {
  private Execution() {}

  /** Returns the number of steps taken. */
  public static long perform(Specification specification, Run run, Circumstances circumstances) {
    Settings settings =
        new Settings()
            .limits(circumstances.limits())
            .console(run.console())
            .files(FileAccess.below(run.folders()));
    Engine engine =
        new DoubtfulCalls(specification, circumstances.warnings())
            .heardFrom(
                run.compiled()
                    ? CompiledEngines.of(specification, run.cache())
                    : Engine.reference(specification));
    Playback playback = new Playback(specification, engine, settings, run.printer(), run.course());
    Path trace = run.trace();
    if (trace == null) {
      playback.run();
    } else {
      playback.trace(trace);
    }
    playback.uncompared().ifPresent(circumstances::warn);
    Path state = run.saveState();
    if (state != null) {
      try {
        StateFile.save(playback.machine, state);
      } catch (IOException e) {
        throw new Failure(Status.USAGE, "cannot write " + state + ": " + Loader.reason(e));
      }
    }
    return playback.machine.steps();
  }
}
