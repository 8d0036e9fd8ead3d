package dev.entente.cli;

import static java.util.Objects.requireNonNullElse;

import dev.entente.toolchain.Course;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Run;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description =
        "Runs a specification until no agent has a program. Stdout holds only what it prints.",
    footer = {"%nExample:", "  entente run samples/stroke/ibac.casm --seed 7"})
final class RunCommand extends SpecificationCommand {
  enum EngineName {
    AUTO,
    COMPILED,
    REFERENCE
  }

  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(
      names = "--engine",
      paramLabel = "auto|compiled|reference",
      description =
          "Generated Java, or the interpreter (default: auto, which interprets until it pays to"
              + " compile).")
  private EngineName engine = EngineName.AUTO;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stops after N steps. The init rule is step 1.")
  private long steps = Long.MAX_VALUE;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes every choice (default: 0).")
  private long seed;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Writes each step as a line of JSON.")
  private @Nullable Path trace;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Repeats the run in a trace, such as a counterexample.")
  private @Nullable Path replay;

  @Option(
      names = "--save-state",
      paramLabel = "FILE",
      description = "Saves the last state, for 'build --state'.")
  private @Nullable Path saveState;

  @Option(
      names = "--allow-files",
      paramLabel = "FOLDER",
      description = "Lets it use files below this folder too, and not only below its own.")
  private List<Path> allowed = new ArrayList<>();

  @Override
  public Integer call() {
    atLeast(0, steps, "--steps");
    List<Path> folders = new ArrayList<>(allowed);
    folders.add(0, requireNonNullElse(file.toAbsolutePath().getParent(), file));
    Run run =
        new Run(
            engine != EngineName.REFERENCE,
            replay == null ? Course.seeded(seed, steps) : Course.recorded(replay, steps),
            this::printNow,
            this::ask,
            folders,
            trace,
            saveState,
            CacheFolder.find(),
            engine == EngineName.AUTO);
    Toolchain toolchain = toolchain();
    toolchain.run(toolchain.loadLeniently(file), run);
    return Status.DONE.code();
  }

  /** An endless run must stop when its reader has gone, as under {@code | head}. */
  private void printNow(String line) {
    print(line);
    if (out().checkError()) {
      throw new Failure(Status.USAGE, "cannot write to stdout");
    }
  }

  private Optional<String> ask(String prompt) {
    err().println(prompt);
    try {
      return Optional.ofNullable(in().readLine());
    } catch (IOException noInput) {
      return Optional.empty();
    }
  }
}
