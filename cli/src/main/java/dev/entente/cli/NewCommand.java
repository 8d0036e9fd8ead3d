package dev.entente.cli;

import dev.entente.toolchain.NewProject;
import dev.entente.toolchain.Status;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Iterator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "new",
    description =
        "Writes a small Maven project with a specification, a scenario, an invariant and a test.",
    footer = {"%nExample:", "  entente new clinic --model rbac"})
final class NewCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The project's folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      completionCandidates = Models.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private String model = "ibac";

  @Override
  public Integer call() {
    if (!NewProject.MODELS.contains(model)) {
      throw misuse("--model is one of " + String.join(", ", NewProject.MODELS) + ", not " + model);
    }
    NewProject.write(folder, model, repository()).forEach(this::print);
    return Status.DONE.code();
  }

  /** Where a build or a distribution keeps Entente's Maven artifacts: beside the jar. */
  private static Path repository() {
    URL jar = NewCommand.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(jar.toString())).resolveSibling("repository");
  }

  static final class Models implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return NewProject.MODELS.iterator();
    }
  }
}
