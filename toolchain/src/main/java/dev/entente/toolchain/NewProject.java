package dev.entente.toolchain;

import static java.util.Objects.requireNonNull;

import dev.entente.templates.Template;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes a small Maven project to start from. */
public final class NewProject {
  /** The models that there is a starting point for. */
  public static final List<String> MODELS =
      List.of(
          "basic",
          "ibac",
          "rbac",
          "rbac-dsod",
          "abac",
          "tbac",
          "tbac-coalition",
          "governance",
          "tropos");

  private static final String OWN_REPOSITORY = ".mvn/repository";

  private NewProject() {}

  /**
   * Writes the project, replaces no file, and returns what to tell the user.
   *
   * @param repository a Maven repository with Entente's artifacts, which the project gets a copy of
   *     if it is there
   */
  public static List<String> write(Path folder, String model, Path repository) {
    Path name = folder.toAbsolutePath().normalize().getFileName();
    String artifact = String.valueOf(name).replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
    boolean bringsArtifacts = Files.isDirectory(repository);
    Map<String, Object> data =
        Map.of(
            "model",
            model,
            "artifact",
            artifact.isEmpty() ? "clinic" : artifact,
            "version",
            Toolchain.version(),
            "bringsArtifacts",
            bringsArtifacts);
    new OutputFolder(folder)
        .add(
            new TreeMap<>(
                Map.of(
                    "pom.xml", Template.PROJECT_POM.render(data),
                    "README.md", Template.PROJECT_README.render(data),
                    ".gitignore", "target/\n",
                    "src/main/asm/clinic.casm", Template.PROJECT_SPECIFICATION.render(data),
                    "src/test/java/org/example/clinic/ClinicTest.java",
                        Template.PROJECT_TEST.render(data))));
    if (bringsArtifacts) {
      copy(repository, folder.resolve(OWN_REPOSITORY));
    }
    return List.of(
        "Wrote " + folder + ". The model is in src/main/asm/clinic.casm.",
        bringsArtifacts
            ? "Run 'mvn verify' there."
            : "Run 'mvn install' in Entente's sources once, and then 'mvn verify' there.");
  }

  private static void copy(Path from, Path to) {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file :
          files.filter(path -> path.toString().matches("(?s).*\\.(jar|pom)")).toList()) {
        Path target = to.resolve(from.relativize(file));
        if (!Files.exists(target)) {
          Files.createDirectories(requireNonNull(target.getParent()));
          Files.copy(file, target);
        }
      }
    } catch (IOException e) {
      throw Failures.of("write", to, e);
    }
  }
}
