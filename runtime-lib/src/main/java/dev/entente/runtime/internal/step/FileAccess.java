package dev.entente.runtime.internal.step;

import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The files that a specification may read and write. */
public final class FileAccess {
  /** No file at all. */
  public static final FileAccess NONE = new FileAccess(List.of());

  /** Reading fails as with {@link #NONE}, and what is written is printed instead. */
  public static final FileAccess PRINTING = new FileAccess(List.of());

  /** How the failure ends where no file may be used. */
  public static final String REFUSAL = "this run has no access to files";

  private final List<Path> folders;

  private FileAccess(List<Path> folders) {
    this.folders = folders;
  }

  /** The files below {@code folders}. Relative names start at the first. */
  public static FileAccess below(List<Path> folders) {
    return new FileAccess(List.copyOf(folders));
  }

  Path resolve(String name, String site) {
    if (folders.isEmpty()) {
      throw Fault.error(site, "cannot use the file {}: " + REFUSAL, name);
    }
    try {
      Path file = real(folders.get(0).resolve(name));
      for (Path folder : folders) {
        if (file.startsWith(real(folder))) {
          return file;
        }
      }
    } catch (IOException | InvalidPathException e) {
      throw Fault.error(site, "cannot use the file {}: {}", name, e.getMessage());
    }
    throw Fault.error(
        site,
        "the file {} lies outside the specification's folder (allow it with --allow-files FOLDER)",
        name);
  }

  /** The path with every link followed, as far as it exists. */
  private static Path real(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return parent == null || Files.exists(absolute, LinkOption.NOFOLLOW_LINKS)
        ? absolute.toRealPath()
        : real(parent).resolve(absolute.getFileName()).normalize();
  }

  List<String> read(String name, long sizeLimit, String site, Consumer<String> doubts) {
    Path file = resolve(name, site);
    if (!Files.isRegularFile(file)) {
      throw Fault.error(site, "cannot read {}: there is no such file", name);
    }
    try {
      if (Files.size(file) > sizeLimit) {
        throw Fault.limit(site, Limit.FILE_SIZE, sizeLimit);
      }
      return Text.decode(
              Files.readAllBytes(file),
              null,
              doubt -> doubts.accept(name + ":" + doubt.line() + ": " + doubt.message()))
          .lines()
          .toList();
    } catch (IOException e) {
      throw Fault.error(site, "cannot read {}: {}", name, e.getMessage());
    }
  }
}
