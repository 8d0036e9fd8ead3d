package dev.entente.cli;

import dev.entente.analysis.verify.Bounds;
import dev.entente.toolchain.Toolchain;
import dev.entente.toolchain.Verification;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that searches the states of specifications. */
abstract class SearchCommand extends SpecificationCommand {
  @Option(names = "--interleaved", description = "Moves one agent at a time.")
  private boolean interleaved;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Saves the first counterexample, for --replay.")
  @Nullable Path trace;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Gives up after N states (default: ${DEFAULT-VALUE}).")
  private long states = Bounds.DEFAULT_STATES;

  @Option(
      names = {"--max-depth", "--steps"},
      paramLabel = "N",
      description = "Follows no run past N steps.")
  long depth = Long.MAX_VALUE;

  @Option(
      names = "--max-time",
      paramLabel = "SECONDS",
      description = "Gives up after this time (default: ${DEFAULT-VALUE}).")
  private long seconds = Bounds.DEFAULT_SECONDS;

  @Option(
      names = "--max-memory",
      paramLabel = "MB",
      description = "Gives up at this much heap (default: all that Java has).")
  private long megabytes = Long.MAX_VALUE;

  @Option(
      names = "--no-symmetry",
      description = "Keeps states apart that differ only in which fresh element is which.")
  private boolean noSymmetry;

  @Option(
      names = "--keep-going",
      description = "Searches on after a failure, to decide the other properties.")
  private boolean keepGoing;

  final Verification verification(Toolchain toolchain, boolean deadlockFails) {
    Bounds bounds =
        new Bounds(
            atLeast(1, states, "--max-states"),
            atLeast(1, depth, "--max-depth"),
            atLeast(1, seconds, "--max-time"),
            atLeast(1, megabytes, "--max-memory"),
            interleaved,
            !noSymmetry,
            deadlockFails,
            keepGoing);
    return new Verification(toolchain, bounds, trace, err()::println, CacheFolder.find());
  }
}
