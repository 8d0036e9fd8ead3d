package dev.entente.cli;

import dev.entente.toolchain.Scenarios;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "test",
    description = "Runs each @test rule from the state after the init step.",
    footer = {"%nExample:", "  entente test samples/dispensing/dsod.casm --junit target/dsod.xml"})
final class TestCommand extends SpecificationCommand {
  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(
      names = {"--junit", "--out"},
      paramLabel = "FILE",
      description = "Writes the results as JUnit XML.")
  private @Nullable Path junit;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes every choice (default: 0).")
  private long seed;

  @Override
  public Integer call() {
    Toolchain toolchain = toolchain();
    return print(Scenarios.run(toolchain, toolchain.load(file), seed, junit));
  }
}
