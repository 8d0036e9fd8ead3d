package dev.entente.toolchain;

import dev.entente.analysis.crosscheck.Disagreement;
import dev.entente.analysis.crosscheck.Lockstep;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.internal.build.CompiledPolicy;
import dev.entente.toolchain.internal.run.CompiledEngines;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Compares the interpreter with the compiled machine after every step, and both with the PDP at the
 * end of each run.
 */
public final class Crosscheck {
  public static final int DEFAULT_RUNS = 20;
  public static final long DEFAULT_STEPS = 1_000;

  /**
   * What was compared, all of which agreed.
   *
   * @param failed the runs in which both engines failed alike
   * @param bundles the different bundles that the runs ended in
   */
  public record Report(int runs, long steps, int failed, int bundles, long requests) {
    public String summary() {
      return "The engines agree in %s runs, %s steps in all%s.%s"
          .formatted(
              runs,
              steps,
              failed == 0 ? "" : "; " + failed + " of the runs fail, alike in both",
              bundles == 0
                  ? ""
                  : " AuthzForce agrees with both on %s requests to %s different bundle(s)."
                      .formatted(requests, bundles));
    }
  }

  private final Specification specification;
  private final Limits limits;
  private final Consumer<String> warnings;

  Crosscheck(Specification specification, Limits limits, Consumer<String> warnings) {
    this.specification = specification;
    this.limits = limits;
    this.warnings = warnings;
  }

  Report perform(long firstSeed, int runs, long maxSteps) {
    Engine engine = CompiledEngines.of(specification, null);
    Symbol.NamedRule decision = specification.decision().orElse(null);
    Set<List<Object>> seen = new HashSet<>();
    long steps = 0;
    long requests = 0;
    int failed = 0;
    for (int run = 0; run < runs; run++) {
      long seed = firstSeed + run;
      Lockstep engines = new Lockstep(specification, engine, seed, limits);
      Lockstep.End end = engines.run(maxSteps);
      steps += engines.reference.steps();
      if (end == Lockstep.End.LIMIT) {
        throw engines.failure().orElseThrow();
      } else if (end == Lockstep.End.FAILED && failed++ == 0) {
        warnings.accept(
            "warning: with seed "
                + seed
                + " both engines fail: "
                + engines.failure().orElseThrow().getMessage());
      } else if (end != Lockstep.End.FAILED && decision != null) {
        CompiledPolicy export =
            new CompiledPolicy(
                new Snapshot(specification, engines.reference, limits, false), decision, seed);
        if (seen.add(List.of(export.policy, export.facts))) {
          requests += compare(export, engines, seed);
        }
      }
    }
    return new Report(runs, steps, failed, seen.size(), requests);
  }

  private static int compare(CompiledPolicy export, Lockstep engines, long seed) {
    try {
      return export
          .checkedBundle(List.of(engines.reference, engines.other), null)
          .report()
          .requests();
    } catch (Disagreement e) {
      throw new Disagreement("with seed " + seed + " " + e.getMessage());
    }
  }
}
