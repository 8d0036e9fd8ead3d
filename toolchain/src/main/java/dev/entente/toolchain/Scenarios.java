package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.toolchain.internal.scenario.ScenarioReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Runs the {@code @test} rules of a specification. */
public final class Scenarios {
  private Scenarios() {}

  public static boolean anyIn(Specification specification) {
    return !specification.tagged(Tag.TEST).isEmpty();
  }

  /** Runs them, and writes JUnit XML to {@code junit} unless that is null. */
  public static Report run(
      Toolchain toolchain, Specification specification, long seed, @Nullable Path junit) {
    return ScenarioReport.run(toolchain.circumstances(), specification, seed, junit);
  }
}
