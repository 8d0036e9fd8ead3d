package dev.entente.toolchain;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.FileAccess;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.StateFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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
    long maxSteps,
    long seed,
    Consumer<String> printer,
    Function<String, Optional<String>> console,
    List<Path> folders,
    @Nullable Path trace,
    @Nullable Path saveState,
    @Nullable Path cache) {

  long perform(Specification specification, Limits limits) {
    List<String> printed = new ArrayList<>();
    Settings settings =
        new Settings()
            .seed(seed)
            .limits(limits)
            .console(console)
            .files(FileAccess.below(folders))
            .printer(trace == null ? printer : printer.andThen(printed::add));
    Machine machine =
        (compiled ? CompiledEngines.of(specification, cache) : Engine.reference(specification))
            .create(settings);
    machine.start();
    if (trace == null) {
      advance(machine, maxSteps, () -> {});
    } else {
      try (Trace writer = new Trace(trace, specification, machine, seed)) {
        writer.follow(printed, afterEach -> advance(machine, maxSteps, afterEach));
      }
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

  /** Steps until no agent has a program, or the machine has taken {@code maxSteps}. */
  static void advance(Machine machine, long maxSteps, Runnable afterEach) {
    while (machine.steps() < maxSteps && machine.step()) {
      afterEach.run();
    }
  }
}
