package dev.entente.toolchain.internal.verify;

import dev.entente.analysis.space.Unenumerable;
import dev.entente.analysis.verify.Bounds;
import dev.entente.analysis.verify.Refinement;
import dev.entente.analysis.verify.Simulation;
import dev.entente.analysis.verify.Verdict;
import dev.entente.analysis.verify.Verifier;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Report;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import dev.entente.toolchain.internal.run.CompiledEngines;
import dev.entente.toolchain.internal.run.DoubtfulCalls;
import dev.entente.toolchain.internal.run.RefusedSetups;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches and simulates on compiled machines.
 *
 * @param trace where to write the first counterexample, or null
 * @param cache where compiled machines are kept, or null
 */
public record ModelChecking(
    Circumstances circumstances,
    Bounds bounds,
    @Nullable Path trace,
    Consumer<String> progress,
    @Nullable Path cache) {
  public Report verify(Specification specification) {
    RefusedSetups.warnOf(specification, circumstances);
    return Guard.run(
        specification,
        () ->
            report(specification)
                .of(
                    Verifier.verify(
                        specification,
                        engine(specification, circumstances),
                        circumstances.limits(),
                        bounds,
                        progress),
                    "Verified"));
  }

  public Report refine(Specification ground, Specification refined) {
    // The two models often include one process, and would each warn of it.
    Circumstances both = circumstances.withoutRepeats();
    RefusedSetups.warnOf(ground, both);
    RefusedSetups.warnOf(refined, both);
    return Guard.run(
        refined,
        () -> {
          Verdict verdict =
              Refinement.check(
                  ground,
                  refined,
                  model -> engine(model, both),
                  circumstances.limits(),
                  bounds,
                  progress);
          return report(refined).of(verdict, refined.name() + " refines " + ground.name());
        });
  }

  public Report simulate(Specification specification, long firstSeed, int runs, long maxSteps) {
    return Guard.run(
        specification,
        () -> {
          Simulation simulation =
              new Simulation(
                  specification,
                  engine(specification, circumstances),
                  circumstances.limits(),
                  bounds.interleaved());
          try {
            IntStream.range(0, runs).forEach(run -> simulation.run(firstSeed + run, maxSteps));
          } catch (Unenumerable source) {
            throw new Failure(
                Status.BOUND,
                "cannot simulate: the values of " + source.getMessage() + " cannot be made up");
          }
          return SimulationReport.of(simulation, runs, maxSteps, bounds.interleaved());
        });
  }

  private Engine engine(Specification specification, Circumstances heard) {
    return new DoubtfulCalls(specification, heard.warnings())
        .heardFrom(CompiledEngines.of(specification, cache));
  }

  private VerdictReport report(Specification specification) {
    return new VerdictReport(specification, circumstances.limits(), bounds, trace);
  }
}
