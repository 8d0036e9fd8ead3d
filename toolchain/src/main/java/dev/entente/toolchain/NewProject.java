package dev.entente.toolchain;

import dev.entente.toolchain.internal.project.ProjectWriter;
import java.nio.file.Path;
import java.util.List;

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

  private NewProject() {}

  /**
   * Writes the project, replaces no file, and returns what to tell the user.
   *
   * @param repository a Maven repository with Entente's artifacts, which the project gets a copy of
   *     if it is there
   */
  public static List<String> write(Path folder, String model, Path repository) {
    return ProjectWriter.write(folder, model, repository, Toolchain.version());
  }
}
