package dev.entente.toolchain.internal.project;

import dev.entente.templates.Template;
import dev.entente.toolchain.internal.files.LedgerFolder;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the files of a new project. */
public final class ProjectWriter {
  private static final String OWN_REPOSITORY = ".mvn/repository";

  private ProjectWriter() {}

  /** Returns what to tell the user. */
  public static List<String> write(Path folder, String model, Path repository, String version) {
    Path name = folder.toAbsolutePath().normalize().getFileName();
    String artifact = String.valueOf(name).replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
    try {
      ArtifactCopy copy =
          Files.isDirectory(repository) ? new ArtifactCopy(repository, version) : null;
      Map<String, Object> data =
          Map.of(
              "model",
              model,
              "artifact",
              artifact.isEmpty() ? "clinic" : artifact,
              "version",
              copy == null ? version : copy.version,
              "bringsArtifacts",
              copy != null);
      new LedgerFolder(folder).add(files(data));
      if (copy != null) {
        copy.writeTo(folder.resolve(OWN_REPOSITORY));
      }
      return List.of(
          "Wrote " + folder + ". The model is in src/main/asm/clinic.casm.",
          copy != null
              ? "Run 'mvn verify' there."
              : "Run 'mvn install' in Entente's sources once, and then 'mvn verify' there.");
    } catch (IOException e) {
      throw Failures.of("write", folder.resolve(OWN_REPOSITORY), e);
    }
  }

  private static Map<String, String> files(Map<String, Object> data) {
    return new TreeMap<>(
        Map.of(
            "pom.xml", Template.PROJECT_POM.render(data),
            "README.md", Template.PROJECT_README.render(data),
            ".gitignore", "target/\n",
            "src/main/asm/clinic.casm", Template.PROJECT_SPECIFICATION.render(data),
            "src/test/java/org/example/clinic/ClinicTest.java",
                Template.PROJECT_TEST.render(data)));
  }
}
