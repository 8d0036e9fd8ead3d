package dev.entente.cli;

import dev.entente.toolchain.Crosscheck;
import dev.entente.toolchain.Toolchain;
import dev.entente.toolchain.Verification;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Checks @invariant, @reachable and @eventually in every run, and looks for clashes,"
            + " deadlocks and run-time errors. Exits with 0 only after a complete search.",
    footer = {"%nExample:", "  entente verify samples/stroke/ibac.casm"})
final class VerifyCommand extends SearchCommand {
  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Simulates N runs of at most 1000 steps, or --steps, and gives frequencies.")
  private @Nullable Integer runs;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first seed of --runs (default: 0).")
  private long seed;

  @Option(names = "--deadlock", description = "Makes a deadlock a failure, and not only a note.")
  private boolean deadlock;

  @Override
  public Integer call() {
    Toolchain toolchain = toolchain();
    Verification verification = verification(toolchain, deadlock);
    if (runs == null) {
      return print(verification.verify(toolchain.load(file)));
    } else if (deadlock) {
      throw misuse("--deadlock does not go with --runs, since only a search can tell a deadlock");
    } else if (trace != null) {
      throw misuse("--trace does not go with --runs; 'run --seed N --trace FILE' saves one run");
    }
    atLeast(1, runs, "--runs");
    long steps = depth == Long.MAX_VALUE ? Crosscheck.DEFAULT_STEPS : depth;
    return print(verification.simulate(toolchain.load(file), seed, runs, steps));
  }
}
