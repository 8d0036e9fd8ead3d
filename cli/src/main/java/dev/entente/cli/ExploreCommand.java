package dev.entente.cli;

import dev.entente.toolchain.Course;
import dev.entente.toolchain.Exploration;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explore",
    description = "Writes one run as a web page that works offline.",
    footer = {"%nExample:", "  entente explore samples/stroke/rbac.casm --out target/run.html"})
final class ExploreCommand extends SpecificationCommand {
  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The HTML file.")
  private Path out = Path.of("");

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stops after N steps (default: ${DEFAULT-VALUE}).")
  private long steps = Exploration.DEFAULT_STEPS;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes every choice (default: 0).")
  private long seed;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Shows the run in a trace, such as a counterexample.")
  private @Nullable Path replay;

  @Override
  public Integer call() {
    atLeast(1, steps, "--steps");
    Course course = replay == null ? Course.seeded(seed, steps) : Course.recorded(replay, steps);
    Toolchain toolchain = toolchain();
    print(Exploration.write(toolchain, toolchain.loadLeniently(file), course, out));
    return Status.DONE.code();
  }
}
