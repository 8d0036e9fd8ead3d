package dev.entente.maven;

import dev.entente.toolchain.Generation;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Toolchain;
import java.io.File;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;

/**
 * Compiles the specifications to Java sources, and to XACML bundles that become resources and an
 * attached zip.
 */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends GeneratingMojo {
  /** The folder that gets java/ and resources/. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/entente")
  private File outputDirectory = new File("");

  private final MavenProjectHelper artifacts;

  @Inject
  public GenerateMojo(MavenProjectHelper artifacts) {
    this.artifacts = artifacts;
  }

  @Override
  void execute(Toolchain toolchain, SourceFolder sources) {
    Generation generation =
        generate(
            toolchain,
            sources,
            outputDirectory.toPath(),
            Path.of(project.getBuild().getOutputDirectory()));
    project.addCompileSourceRoot(generation.javaRoot().toString());
    project.addResource(resourcesOf(generation));
    Path zip =
        Path.of(
            project.getBuild().getDirectory(), project.getBuild().getFinalName() + "-xacml.zip");
    boolean attached =
        project.getAttachedArtifacts().stream()
            .anyMatch(other -> zip.toFile().equals(other.getFile()));
    if (Generation.zipBundles(executions().all(), zip) && !attached) {
      artifacts.attachArtifact(project, "zip", "xacml", zip.toFile());
    }
  }
}
