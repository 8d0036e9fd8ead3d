package dev.entente.cli;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.OutputFolder;
import dev.entente.toolchain.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    BAKED,
    OPEN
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
      paramLabel = "request|baked|open",
      description =
          "Whether requests carry the attributes, their current values are folded in, or requests"
              + " also tell an item's owner, holders and kind (default: request).")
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

  @Option(
      names = "--outputs",
      paramLabel = "NAME",
      split = ",",
      description = "Writes only these of java, xacml, rbac, rt and datalog.")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--policy-version",
      paramLabel = "V",
      description =
          "The Version of the policies, such as 2.1 (default: one that follows from their"
              + " content).")
  private @Nullable String policyVersion;

  @Option(names = "--strict", description = "Makes every warning an error.")
  private boolean strict;

  @Option(
      names = "--lenient",
      description =
          "Makes type errors warnings, as run does, except in what the decision rule reaches.")
  private boolean lenient;

  @Override
  public Integer call() {
    Build build =
        new Build(
            atLeast(1, steps, "--steps"),
            seed,
            facts == FactsMode.BAKED,
            packageName,
            state,
            facts == FactsMode.OPEN,
            policyVersion,
            outputs);
    Build.Products products;
    try (ProgressLines progress = new ProgressLines(err())) {
      products =
          toolchain()
              .withStrict(strict)
              .asOne(
                  tools ->
                      tools.build(
                          lenient ? tools.loadForLenientBuild(file) : tools.load(file),
                          build,
                          progress));
    }
    new OutputFolder(out).replaceWith(products.files(), "");
    print("Wrote " + out);
    products.summary().forEach(line -> print("  " + line));
    return Status.DONE.code();
  }
}
