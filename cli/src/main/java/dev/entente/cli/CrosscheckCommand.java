package dev.entente.cli;

import dev.entente.toolchain.Crosscheck;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "crosscheck",
    description =
        "Compares the interpreter with the compiled machine after every step, and both with"
            + " AuthzForce.",
    footer = {"%nExample:", "  entente crosscheck samples/stroke/ibac.casm --runs 200"})
final class CrosscheckCommand extends SpecificationCommand {
  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many seeds to try (default: ${DEFAULT-VALUE}).")
  private int runs = Crosscheck.DEFAULT_RUNS;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The most steps of a run (default: ${DEFAULT-VALUE}).")
  private long steps = Crosscheck.DEFAULT_STEPS;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 0).")
  private long seed;

  @Override
  public Integer call() {
    atLeast(1, runs, "--runs");
    atLeast(1, steps, "--steps");
    Toolchain toolchain = toolchain();
    print(toolchain.crosscheck(toolchain.loadLeniently(file), seed, runs, steps).summary());
    return Status.DONE.code();
  }
}
