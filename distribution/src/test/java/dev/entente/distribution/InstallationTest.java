package dev.entente.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  @TempDir static Path folder;
  private static Installation installed;

  @BeforeAll
  static void install() throws IOException {
    installed = Installation.into(folder);
  }

  @Test
  void theToolRunsThroughALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), installed.launcher());
    assertThat(Installation.run(folder, 0, link, "--version")).startsWith("entente ");
  }

  @Test
  void diffFindsItsSolver() throws Exception {
    assertThat(
            installed.entente(
                1,
                "diff",
                "samples/rehabilitation/blocked.casm",
                "samples/rehabilitation/break-glass.casm"))
        .contains("gain");
  }

  @Test
  void bashCompletesCommandsOptionsAndModels() throws Exception {
    Files.writeString(folder.resolve("completion"), installed.entente(0, "completion"));
    String script =
        """
        source ./completion
        offer() {
          COMP_WORDS=(entente "$@") COMP_CWORD=$# COMP_LINE="entente $*"
          _complete_entente 2>/dev/null
          echo "${COMPREPLY[*]}"
        }
        offer expl; offer verify --inter; offer new x --model gov
        """;
    assertThat(Installation.run(folder, 0, "bash", "-c", script).lines())
        .containsExactly("explore", "--interleaved", "governance");
  }

  @Test
  void aNewProjectBringsEntenteAlongAndBuildsAtOnceWhateverItsFolderAndTheLocalRepository()
      throws Exception {
    Path project = folder.resolve("Müller/my clinic");
    String version = installed.entente(0, "--version").strip().replace("entente ", "");
    for (String artifact :
        List.of("entente-maven-plugin", "entente-runtime", "entente-toolchain")) {
      Path older = folder.resolve("local/dev/entente").resolve(artifact).resolve(version);
      for (String type : List.of(".jar", ".pom")) {
        Files.writeString(
            Files.createDirectories(older).resolve(artifact + "-" + version + type),
            "an older build");
      }
    }
    installed.entente(0, "new", project, "--model", "rbac");
    Path outer = Path.of(System.getProperty("outer.repository"));
    String settings =
        Files.readString(Path.of("../maven-plugin/src/it/settings.xml"))
            .replace("@localRepositoryUrl@", outer.toUri().toString());
    String log =
        Installation.run(
            project,
            0,
            Path.of(System.getProperty("maven.home"), "bin", "mvn"),
            "--batch-mode",
            "--no-transfer-progress",
            "--global-settings",
            Files.writeString(folder.resolve("settings.xml"), settings),
            "-Dmaven.repo.local=" + folder.resolve("local"),
            "verify");
    assertThat(log).contains("Tests run: 1, Failures: 0", "LeavingEndsAccess", "RecordIsPrivate");
    assertThat(project.resolve(".mvn/repository/dev/entente"))
        .isDirectoryContaining("glob:**/entente-maven-plugin");
  }
}
