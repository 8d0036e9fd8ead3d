package dev.entente.toolchain.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.source.SourceFile;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Single files that the user names for output. */
public final class OutputFile {
  private OutputFile() {}

  public static void requireNotSource(Path file, Specification specification) {
    for (SourceFile source : specification.files()) {
      if (Path.of(source.path())
          .toAbsolutePath()
          .normalize()
          .equals(file.toAbsolutePath().normalize())) {
        throw new Failure(
            Status.USAGE, "that would overwrite " + file + ", which is part of the specification");
      }
    }
  }

  /** Replaces a file in one go, and creates its folder. */
  public static void write(Path file, String text, Specification specification) {
    requireNotSource(file, specification);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.write(file, text.getBytes(UTF_8));
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path aside =
          Files.createTempDirectory(
              Files.createDirectories(requireNonNull(target.getParent())), ".entente-");
      try {
        Files.move(
            Files.write(aside.resolve("new"), text.getBytes(UTF_8)),
            target,
            StandardCopyOption.ATOMIC_MOVE);
      } finally {
        ScratchFolder.deleteTree(aside);
      }
    } catch (IOException e) {
      throw new Failure(Status.USAGE, "cannot write " + file + ": " + Loader.reason(e));
    }
  }
}
