package dev.entente.toolchain;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.StateFile;
import dev.entente.toolchain.internal.run.CompiledEngines;
import dev.entente.toolchain.internal.run.Playback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to run a specification.
 *
 * @param compiled whether to run generated Java, and not the reference interpreter
 * @param console answers {@code input}
 * @param folders where files may be read and written; relative names start at the first
 * @param cache where compiled machines are kept, or null
 */
public record Run(
    boolean compiled,
    Course course,
    Consumer<String> printer,
    Function<String, Optional<String>> console,
    List<Path> folders,
    @Nullable Path trace,
    @Nullable Path saveState,
    @Nullable Path cache) {

  long perform(Specification specification, Limits limits) {
    Settings settings =
        new Settings().limits(limits).console(console).files(FileAccess.below(folders));
    Engine engine =
        compiled ? CompiledEngines.of(specification, cache) : Engine.reference(specification);
    Playback playback = new Playback(specification, engine, settings, printer, course);
    Machine machine = playback.machine;
    if (trace == null) {
      playback.run();
    } else {
      playback.trace(trace);
    }

    if (saveState != null) {
      try {
        StateFile.save(machine, saveState);
      } catch (IOException e) {
        throw new Failure(Status.USAGE, "cannot write " + saveState + ": " + Loader.reason(e));
      }
    }
    return machine.steps();
  }
}
