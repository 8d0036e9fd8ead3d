package dev.entente.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives {@code entente lsp} from a real editor, with the set-up that the manual gives. */
class NeovimTest {
  @Test
  void neovimShowsFixesRenamesAndNavigates(@TempDir Path folder) throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "nvim"))),
        "nvim is not installed");
    Path project = Files.createDirectories(folder.resolve("Müller & Söhne"));
    Files.writeString(
        project.resolve("beds.casm"), "/** How many there are. */ derived Größe = 3\n");
    Files.writeString(
        project.resolve("ward.casm"),
        """
        CoreASM Ward use Standard use Modularity init Start
        include "beds.casm" include "coalition/ibac.casm"
        rule Start = SetUpEmptyAgent("🩺 Zoë" + Größe)
        """);
    ProcessBuilder neovim =
        new ProcessBuilder(
                "nvim",
                "--headless",
                "-n",
                "-i",
                "NONE",
                "-u",
                "NONE",
                "-c",
                "lua dofile(os.getenv('SCRIPT'))")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    neovim
        .environment()
        .putAll(
            Map.of(
                "SCRIPT", Path.of("src/test/resources/neovim.lua").toAbsolutePath().toString(),
                "SETUP", Path.of("../editors/neovim/entente.lua").toAbsolutePath().toString(),
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH", System.getProperty("java.class.path"),
                "ENTENTE_CACHE", folder.resolve("cache").toString(),
                "XDG_CACHE_HOME", folder.toString(),
                "XDG_STATE_HOME", folder.toString()));
    Process process = neovim.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(folder.resolve("log"))).isZero();
    assertThat(project.resolve("ward.casm")).content(UTF_8).endsWith("(\"🩺 Zoë\" + Betten)\n");
    assertThat(project.resolve("beds.casm")).content(UTF_8).endsWith("derived Betten = 3\n");
  }
}
