package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.explore.PageWriter;
import dev.entente.toolchain.internal.operation.Guard;
import java.nio.file.Path;

/** Writes one run as a web page. */
public final class Exploration {
  public static final long DEFAULT_STEPS = 10_000;

  private Exploration() {}

  /**
   * Writes the page, and says what it holds. A run that fails is shown up to the failure.
   *
   * @throws Failure after writing, if the run fails and no trace said that it would
   */
  public static String write(
      Toolchain toolchain, Specification specification, Course course, Path out) {
    return Guard.run(
        specification,
        () -> PageWriter.write(toolchain.circumstances(), specification, course, out));
  }
}
