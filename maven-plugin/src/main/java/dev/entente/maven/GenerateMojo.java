package dev.entente.maven;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.toolchain.Build;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Generation;
import dev.entente.toolchain.SourceFolder;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.Toolchain;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;

/**
 * Compiles the specifications to Java sources, and to XACML bundles that become resources and an
 * attached zip.
 */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends SpecificationMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project = new MavenProject();

  /** The Java package of the machines. */
  @Parameter(property = "entente.packageName", defaultValue = JavaBackEnd.DEFAULT_PACKAGE)
  private String packageName = JavaBackEnd.DEFAULT_PACKAGE;

  /**
   * Whether requests carry the attributes (request), or their current values are folded in (baked).
   */
  @Parameter(property = "entente.facts", defaultValue = "request")
  private String facts = "";

  /** The run that a policy is compiled from must end within so many steps. */
  @Parameter(property = "entente.steps", defaultValue = "" + Build.DEFAULT_STEPS)
  private long steps;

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
    if (!List.of("request", "baked").contains(facts)) {
      throw new Failure(Status.USAGE, "facts is request or baked, not " + facts);
    } else if (steps < 1) {
      throw new Failure(Status.USAGE, "steps must be at least 1");
    }
    Path out = outputDirectory.toPath();
    Generation generation = new Generation(out, Path.of(project.getBuild().getOutputDirectory()));
    generation.update(
        toolchain,
        sources,
        new Build(steps, seed, facts.equals("baked"), packageName, null),
        line -> getLog().info(line));
    project.addCompileSourceRoot(generation.javaRoot().toString());
    Resource resources = new Resource();
    resources.setDirectory(generation.resourceRoot().toString());
    project.addResource(resources);
    Path zip =
        Path.of(
            project.getBuild().getDirectory(), project.getBuild().getFinalName() + "-xacml.zip");
    if (generation.zipBundles(zip)) {
      artifacts.attachArtifact(project, "zip", "xacml", zip.toFile());
    }
  }
}
