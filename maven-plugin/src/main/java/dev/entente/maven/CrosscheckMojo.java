package dev.entente.maven;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.Crosscheck;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Compares the interpreter with the compiled machine after every step, and both with AuthzForce.
 */
@Mojo(name = "crosscheck", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CrosscheckMojo extends SpecificationMojo {
  /** How many seeds to try. */
  @Parameter(property = "entente.runs", defaultValue = "" + Crosscheck.DEFAULT_RUNS)
  private int runs;

  /** The most steps of a run. */
  @Parameter(property = "entente.steps", defaultValue = "" + Crosscheck.DEFAULT_STEPS)
  private long steps;

  public CrosscheckMojo() {}

  @Override
  void execute(Toolchain toolchain, SourceFolder sources) {
    if (runs < 1 || steps < 1) {
      throw new Failure(Status.USAGE, "runs and steps must be at least 1");
    }
    for (Specification specification : sources.load(toolchain)) {
      getLog()
          .info(
              specification.name()
                  + ": "
                  + toolchain.crosscheck(specification, seed, runs, steps).summary());
    }
  }
}
