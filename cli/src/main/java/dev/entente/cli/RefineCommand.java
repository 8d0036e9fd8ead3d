package dev.entente.cli;

import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "refine",
    description =
        "Checks that each sequence of @observable changes in a model is one of its ground model's,"
            + " and that it keeps that model's @reachable and @eventually goals.",
    footer = {"%nExample:", "  entente refine samples/stroke/ground.casm samples/stroke/rbac.casm"})
final class RefineCommand extends SearchCommand {
  @Parameters(index = "0", paramLabel = "GROUND", description = "The ground model.")
  private Path ground = Path.of("");

  @Parameters(index = "1", paramLabel = "REFINED", description = "The refined model.")
  private Path refined = Path.of("");

  @Override
  public Integer call() {
    Toolchain toolchain = toolchain();
    return print(
        verification(toolchain, false).refine(toolchain.load(ground), toolchain.load(refined)));
  }
}
