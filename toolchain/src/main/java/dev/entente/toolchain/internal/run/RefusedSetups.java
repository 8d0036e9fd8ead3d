package dev.entente.toolchain.internal.run;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Warns of operations that are refused in the init step. Such a call is nearly always a typo, and
 * leaves a model without, say, a deny rule; but only {@code run} would show what it prints.
 */
public final class RefusedSetups implements Observer {
  /** How the libraries start the line that they print. */
  private static final String REFUSED = "refused: ";

  private static final int MOST = 10;

  private final Map<Position, String> reasons = new LinkedHashMap<>();

  private RefusedSetups() {}

  /** Takes the first step of a machine that has just started. */
  public static void takeInitStep(Interpreter machine, Consumer<String> warnings) {
    RefusedSetups refusals = new RefusedSetups();
    machine.observe(refusals);
    machine.step();
    machine.observe(new Observer() {});
    refusals.reasons.forEach(
        (place, reason) -> warnings.accept(Code.REFUSED_SETUP.at(place, reason).render()));
  }

  /** Tries the init step once, for an analysis that reports any failure of it by itself. */
  public static void warnOf(Specification specification, Circumstances circumstances) {
    Guard.run(
        specification,
        () -> {
          Interpreter machine =
              new Interpreter(specification, new Settings().limits(circumstances.limits()));
          try {
            machine.start();
            takeInitStep(machine, circumstances::warn);
            return true;
          } catch (StepFailure leftToTheAnalysis) {
            return false;
          }
        });
  }

  @Override
  public void printed(String line, Position place) {
    if (line.startsWith(REFUSED) && reasons.size() < MOST) {
      reasons.putIfAbsent(place, line.substring(REFUSED.length()));
    }
  }
}
