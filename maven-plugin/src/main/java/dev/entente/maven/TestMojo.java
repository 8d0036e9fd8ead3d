package dev.entente.maven;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.Scenarios;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Toolchain;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Runs the scenarios of each specification that has any, and writes JUnit XML. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true)
public final class TestMojo extends SpecificationMojo {
  /** Skips the goal along with other tests. */
  @Parameter(property = "skipTests", defaultValue = "false")
  private boolean skipTests;

  public TestMojo() {}

  @Override
  void execute(Toolchain toolchain, SourceFolder sources) {
    Map<String, Supplier<List<Specification>>> folders = new LinkedHashMap<>();
    folders.put(sources.path().toString(), () -> sources.load(toolchain));
    folders.putAll(GenerateTestMojo.testSources(project));
    List<Specification> tested =
        skipTests
            ? List.of()
            : folders.values().stream()
                .flatMap(folder -> folder.get().stream())
                .filter(Scenarios::anyIn)
                .toList();
    if (tested.isEmpty()) {
      getLog().info(skipTests ? "Skipping." : "No rule is marked @test.");
    }
    checkAll(
        tested,
        specification ->
            Scenarios.run(
                toolchain, specification, seed, report("TEST-" + specification.name() + ".xml")));
  }
}
