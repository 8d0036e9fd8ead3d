package dev.entente.toolchain;

import dev.entente.analysis.verify.Bounds;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.verify.ModelChecking;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the model checker, and words what it finds. */
public final class Verification {
  private final ModelChecking checking;

  /** Takes where to write the first counterexample, or null. */
  public Verification(
      Toolchain toolchain, Bounds bounds, @Nullable Path trace, Consumer<String> progress) {
    this(toolchain, bounds, trace, progress, null);
  }

  /** Also takes a folder in which compiled machines are kept for the next time, or null. */
  public Verification(
      Toolchain toolchain,
      Bounds bounds,
      @Nullable Path trace,
      Consumer<String> progress,
      @Nullable Path cache) {
    checking = new ModelChecking(toolchain.circumstances(), bounds, trace, progress, cache);
  }

  /** Checks a specification's properties in every run. */
  public Report verify(Specification specification) {
    return checking.verify(specification);
  }

  /** Checks that one model refines another. */
  public Report refine(Specification ground, Specification refined) {
    return checking.refine(ground, refined);
  }

  /** Estimates how often the properties hold, over {@code runs} seeds from {@code firstSeed} on. */
  public Report simulate(Specification specification, long firstSeed, int runs, long maxSteps) {
    return checking.simulate(specification, firstSeed, runs, maxSteps);
  }
}
