package dev.entente.maven;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.Generation;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Toolchain;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/**
 * Compiles the specifications that only tests use, to test sources and test resources. They may
 * include the files of the main source directory, and the test goal runs their scenarios too.
 */
@Mojo(
    name = "generate-test",
    defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
    threadSafe = true)
public final class GenerateTestMojo extends GeneratingMojo {
  /** The folder with the specifications for tests. */
  @Parameter(
      property = "entente.testSourceDirectory",
      defaultValue = "${project.basedir}/src/test/asm")
  private File testSourceDirectory = new File("");

  /** The folder that gets java/ and resources/. */
  @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/entente")
  private File testOutputDirectory = new File("");

  /** Skips the goal along with the compilation of tests. */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  private boolean skipTestSources;

  public GenerateTestMojo() {}

  @Override
  void execute(Toolchain toolchain, SourceFolder main) {
    if (skipTestSources) {
      getLog().info("Skipping.");
      return;
    }
    List<Path> path = new ArrayList<>(List.of(main.path()));
    path.addAll(includePath(true));
    Toolchain forTests = toolchain.withIncludePath(path);
    SourceFolder sources = sourcesIn(testSourceDirectory);
    Generation generation =
        generate(
            forTests,
            sources,
            testOutputDirectory.toPath(),
            Path.of(project.getBuild().getTestOutputDirectory()));
    project.addTestCompileSourceRoot(generation.javaRoot().toString());
    project.addTestResource(resourcesOf(generation));
    testSources(project).put(sources.path().toString(), () -> sources.load(forTests));
  }

  /** How to load each folder that this goal has compiled in the present build. */
  static Map<String, Supplier<List<Specification>>> testSources(MavenProject project) {
    return Executions.remembered(project, "test sources");
  }
}
