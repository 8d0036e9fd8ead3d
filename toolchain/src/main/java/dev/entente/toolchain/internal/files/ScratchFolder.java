package dev.entente.toolchain.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder with some files, which is gone after {@link #close}. */
public final class ScratchFolder implements Closeable {
  public final Path path;

  public ScratchFolder(Map<String, String> files) throws IOException {
    path = Files.createTempDirectory("entente");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path target = path.resolve(file.getKey());
      Files.createDirectories(requireNonNull(target.getParent()));
      Files.write(target, file.getValue().getBytes(UTF_8));
    }
  }

  @Override
  public void close() throws IOException {
    deleteTree(path);
  }

  public static void deleteTree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
