package dev.entente.cli;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.OutputFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "build",
    description =
        "Compiles a specification to Java and, if it has a @decision rule, to an XACML bundle that"
            + " is checked on AuthzForce.",
    footer = {"%nExample:", "  entente build samples/stroke/ibac.casm --out target/stroke"})
final class BuildCommand extends SpecificationCommand {
  enum FactsMode {
    REQUEST,
    BAKED
  }

  @Parameters(paramLabel = "SPEC", description = "The specification.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "OUT",
      description = "The folder for java/, xacml/ and rbac/.")
  private Path out = Path.of("");

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The run must end within N steps (default: ${DEFAULT-VALUE}).")
  private long steps = Build.DEFAULT_STEPS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes every choice of the run (default: 0).")
  private long seed;

  @Option(
      names = "--facts",
      paramLabel = "request|baked",
      description =
          "Whether requests carry the attributes, or their current values are folded in (default:"
              + " request).")
  private FactsMode facts = FactsMode.REQUEST;

  @Option(
      names = "--package",
      paramLabel = "P",
      description = "The Java package (default: ${DEFAULT-VALUE}).")
  private String packageName = JavaBackEnd.DEFAULT_PACKAGE;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description = "Compiles the policy from a saved state, and not from a run.")
  private @Nullable Path state;

  @Override
  public Integer call() {
    Build build =
        new Build(atLeast(1, steps, "--steps"), seed, facts == FactsMode.BAKED, packageName, state);
    Toolchain toolchain = toolchain();
    Build.Products products = toolchain.build(toolchain.load(file), build);
    new OutputFolder(out).replaceWith(products.files(), "");
    print("Wrote " + out);
    products.summary().forEach(line -> print("  " + line));
    return Status.DONE.code();
  }
}
