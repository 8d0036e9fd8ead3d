package dev.entente.lsp.internal.workspace;

import dev.entente.compiler.parse.Library;
import dev.entente.compiler.source.SourceFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;

/** Files on disk for the sources that have none, so that any editor can show them. */
public final class ReadOnlyCopies {
  private final Path folder;
  private final Path library;

  /** Copies lie below {@code folder} by their content, so those of two releases never mix. */
  public ReadOnlyCopies(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
    this.library =
        this.folder.resolve(
            digest(
                Library.names().stream()
                    .map(name -> name + Library.read(name).orElseThrow())
                    .collect(Collectors.joining())));
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
        .toString()
        .substring(0, 13);
  }

  /** The user's files have absolute paths here, since their roots have. */
  private static boolean isShipped(SourceFile file) {
    return file.isLibrary() && file.path().equals(file.name());
  }

  /** Whether the file is inside Entente or inside a jar. */
  public static boolean isNeededFor(SourceFile file) {
    return isShipped(file)
        || (file.path().endsWith("!/" + file.name()) && !Files.exists(Path.of(file.path())));
  }

  /** Where a file or its copy is. The copy may be yet to be written. */
  Path pathOf(SourceFile file) {
    if (!isNeededFor(file)) {
      return Path.of(file.path());
    }
    return isShipped(file)
        ? library.resolve(file.name())
        : folder.resolve(digest(file.text())).resolve(Path.of(file.name()).getFileName());
  }

  boolean holds(Path path) {
    return path.startsWith(Workspace.canonical(folder));
  }

  /** Writes the copy of a file, if it needs one. The library's files include each other. */
  void provide(SourceFile file) {
    if (isShipped(file) && !Files.exists(pathOf(file))) {
      Library.names()
          .forEach(name -> write(library.resolve(name), Library.read(name).orElseThrow()));
    } else if (isNeededFor(file)) {
      write(pathOf(file), file.text());
    }
  }

  private static void write(Path copy, String text) {
    try {
      if (!Files.exists(copy)) {
        Path aside =
            Files.createTempFile(
                Files.createDirectories(Objects.requireNonNull(copy.getParent())), "new", ".tmp");
        Files.move(Files.writeString(aside, text), copy, StandardCopyOption.ATOMIC_MOVE)
            .toFile()
            .setReadOnly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write " + copy + " (ENTENTE_CACHE names another folder)", e);
    }
  }
}
