package dev.entente.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The frozen releases. */
final class Releases {
  /** For {@code @MethodSource}: the folder of each release. */
  static final String EACH = "dev.entente.compatibility.Releases#all";

  private Releases() {}

  static List<Path> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("releases"))) {
      return folders.sorted().toList();
    }
  }

  /** Copies the files of a release's user into an empty folder, where a test may change them. */
  static void copyFiles(Path release, Path folder) throws IOException {
    Path files = release.resolve("files");
    try (Stream<Path> all = Files.walk(files)) {
      for (Path file : all.skip(1).toList()) {
        Files.copy(file, folder.resolve(files.relativize(file)));
      }
    }
  }
}
