package dev.entente.maven;

import dev.entente.analysis.verify.Bounds;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import dev.entente.toolchain.Verification;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Checks each specification's properties in every run. An incomplete search fails the build too.
 */
@Mojo(name = "verify", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class VerifyMojo extends SpecificationMojo {
  /** Whether one agent moves at a time. */
  @Parameter(property = "entente.interleaved", defaultValue = "false")
  private boolean interleaved;

  /** The most states of a search. */
  @Parameter(property = "entente.maxStates", defaultValue = "" + Bounds.DEFAULT_STATES)
  private long maxStates;

  /** The most seconds of a search. */
  @Parameter(property = "entente.maxTime", defaultValue = "" + Bounds.DEFAULT_SECONDS)
  private long maxTime;

  /** Whether a deadlock fails the build. */
  @Parameter(property = "entente.deadlock", defaultValue = "false")
  private boolean deadlock;

  /** Whether a search goes on after a failure, to decide the other properties. */
  @Parameter(property = "entente.keepGoing", defaultValue = "false")
  private boolean keepGoing;

  public VerifyMojo() {}

  @Override
  void execute(Toolchain toolchain, SourceFolder sources) {
    if (maxStates < 1 || maxTime < 1) {
      throw new Failure(Status.USAGE, "maxStates and maxTime must be at least 1");
    }
    Bounds bounds =
        new Bounds(
            maxStates,
            Long.MAX_VALUE,
            maxTime,
            Long.MAX_VALUE,
            interleaved,
            true,
            deadlock,
            keepGoing);
    checkAll(
        sources.load(toolchain),
        specification -> {
          Path trace = report(specification.name() + "-counterexample.jsonl");
          return new Verification(toolchain, bounds, trace, line -> getLog().info(line))
              .verify(specification);
        });
  }
}
