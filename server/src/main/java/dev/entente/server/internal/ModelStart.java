package dev.entente.server.internal;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.server.internal.authzen.RequestAttributes;
import dev.entente.server.internal.model.ServedModel;
import dev.entente.state.BadStateException;
import dev.entente.state.StateFile;
import dev.entente.store.StoreException;
import dev.entente.store.internal.Database;
import dev.entente.store.internal.SqlJournal;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.run.CompiledEngines;
import java.io.IOException;
import java.nio.file.Path;

/** Compiles a specification, and brings its machine to the state of its store. */
final class ModelStart {
  private final Specification specification;
  private final ServiceOptions options;
  private final LiveMachine live;
  private boolean created;

  ModelStart(Specification specification, ServiceOptions options, RequestAttributes attributes) {
    this.specification = specification;
    this.options = options;
    Engine engine = CompiledEngines.of(specification, options.cache());
    Settings settings =
        new Settings()
            .seed(options.first().seed())
            .limits(options.limits())
            .printer(this::duringSetUp)
            .warnings(warning -> duringSetUp("warning: " + warning))
            .monitor(location -> attributes.read(location, view()));
    this.live =
        new LiveMachine(
            new Object(),
            settings,
            given -> (CompiledMachine) engine.create(given),
            options.live().withConcurrentCallbacks());
  }

  private StateView view() {
    return live.view();
  }

  /** Later lines hold callers' text. They go to the caller and to the history, and not to a log. */
  private void duringSetUp(String line) {
    if (!live.hasJournal()) {
      options.output().accept(line);
    }
  }

  ServedModel open() {
    live.start();
    try {
      SqlJournal journal =
          SqlJournal.open(Database.at(options.store()), live, options.maxLag(), this::setUp);
      return new ServedModel(specification, live, journal);
    } catch (StoreException e) {
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
  }

  /** Whether the store was new. */
  boolean hasCreated() {
    return created;
  }

  private void setUp() {
    created = true;
    Path file = options.first().file();
    Long steps = options.first().steps();
    if (file != null) {
      try {
        live.replaceState(machine -> StateFile.restore(machine, file));
      } catch (BadStateException e) {
        throw new Failure(Status.USAGE, "cannot use the state in " + file + ": " + e.getMessage());
      } catch (IOException e) {
        throw Failures.of("read", file, e);
      }
      return;
    }
    while (live.engine().steps() < requireNonNullElse(steps, Build.DEFAULT_STEPS)
        && live.engine().canStep()) {
      live.step();
    }
    if (steps == null && live.engine().canStep()) {
      throw new Failure(
          Status.BOUND,
          "the run has not ended after "
              + Build.DEFAULT_STEPS
              + " steps, so there is no state to start from\n"
              + "  hint: let every agent stop (program(self) := undef, or shutdown), or start from"
              + " the state after step N with --steps N");
    }
  }
}
