package dev.entente.toolchain.internal.build;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.BadStateException;
import dev.entente.state.StateFile;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.run.DoubtfulCalls;
import dev.entente.toolchain.internal.run.RefusedSetups;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The state that a policy is compiled from: where the run ends, or a saved one. */
public final class ExportedState {
  private ExportedState() {}

  public static Interpreter of(
      Specification specification, Build build, Circumstances circumstances) {
    Consumer<String> warnings = circumstances.warnings();
    Path state = build.state();
    long maxSteps = build.maxSteps();
    Interpreter machine =
        new Interpreter(
            specification,
            new Settings()
                .seed(build.seed())
                .limits(circumstances.limits())
                .warnings(new DoubtfulCalls(specification, warnings)));
    machine.trackOrigins();
    machine.start();
    if (state != null) {

      try {
        StateFile.restore(machine, state);
      } catch (BadStateException e) {
        throw new Failure(Status.USAGE, "cannot use the state in " + state + ": " + e.getMessage());
      } catch (IOException e) {
        throw Failures.of("read", state, e);
      }

      return machine;
    }
    RefusedSetups.takeInitStep(machine, warnings);
    while (machine.steps() < maxSteps && machine.canStep()) {
      machine.step();
    }
    if (machine.canStep()) {
      throw new Failure(
          Status.BOUND,
          "the run of %s has not ended after %s steps, so there is no final state to compile the policy from"
                  .formatted(specification.files().get(0).path(), maxSteps)
              + "\n"
              + "  hint: let every agent stop (program(self) := undef, or shutdown), raise --steps,"
              + " or save a state with 'run --steps N --save-state FILE' and build with --state"
              + " FILE");
    }
    return machine;
  }
}
