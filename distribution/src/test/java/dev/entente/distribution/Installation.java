package dev.entente.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The zip, unpacked as a user would. */
record Installation(Path home) {
  static Installation into(Path folder) throws IOException {
    Path target = folder.resolve("My Tools");
    try (FileSystem zip =
            FileSystems.newFileSystem(
                Path.of(System.getProperty("zip")), Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = target.resolve(entry.subpath(1, entry.getNameCount()).toString());
        Files.createDirectories(file.getParent());
        Files.copy(entry, file);
        Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(entry));
      }
    }
    return new Installation(target);
  }

  Path launcher() {
    return home.resolve("bin/entente");
  }

  /** What the tool prints, when it is run in its own folder and exits with {@code status}. */
  String entente(int status, Object... arguments) throws IOException, InterruptedException {
    return run(home, status, Stream.concat(Stream.of(launcher()), Stream.of(arguments)).toArray());
  }

  static String run(Path folder, int status, Object... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    Process process = builder.start();
    process.getOutputStream().close();
    String output =
        new String(
            process.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
