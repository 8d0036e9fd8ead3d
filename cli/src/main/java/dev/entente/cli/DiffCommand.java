package dev.entente.cli;

import dev.entente.toolchain.Build;
import dev.entente.toolchain.PolicyDiff;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description =
        "Lists who gains and who loses access between two versions. Exits with 1 if anyone does.",
    footer = {
      "%nExample:",
      "  entente diff samples/rehabilitation/blocked.casm samples/rehabilitation/break-glass.casm"
    })
final class DiffCommand extends SpecificationCommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "The old specification.")
  private Path old = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW", description = "The new specification.")
  private Path now = Path.of("");

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Each run must end within N steps (default: ${DEFAULT-VALUE}).")
  private long steps = Build.DEFAULT_STEPS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes every choice of the runs (default: 0).")
  private long seed;

  @Override
  public Integer call() {
    atLeast(1, steps, "--steps");
    Toolchain toolchain = toolchain();
    return print(
        PolicyDiff.between(toolchain, toolchain.load(old), toolchain.load(now), seed, steps));
  }
}
