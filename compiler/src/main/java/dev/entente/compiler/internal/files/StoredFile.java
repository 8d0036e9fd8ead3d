package dev.entente.compiler.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The bytes of a file in a folder or a jar.
 *
 * @param path as the user would open it
 * @param identity the same for all ways to name the file
 * @param bytes no more than one past the limit that it was read under
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredFile(String path, String identity, byte[] bytes) {
  public static StoredFile read(Path path, long limit) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new StoredFile(path.toString(), identity(path), upTo(limit, in));
    }
  }

  /** The file of that name in the first folder or jar of the include path that has one. */
  public static Optional<StoredFile> find(String name, SourceOptions options, long limit)
      throws IOException {
    for (Path root : options.includePath()) {
      if (Files.isRegularFile(root)) {
        try (ZipFile jar = new ZipFile(root.toFile())) {
          ZipEntry entry = jar.getEntry(name);
          if (entry != null && !entry.isDirectory()) {
            byte[] bytes = upTo(limit, jar.getInputStream(entry));
            return Optional.of(
                new StoredFile(root + "!/" + name, identity(root) + "!/" + name, bytes));
          }
        } catch (ZipException e) {
          throw new IOException(root + " is on the include path, but is no folder or jar", e);
        }
      } else if (Files.isRegularFile(root.resolve(name))) {
        return Optional.of(options.read(root.resolve(name).normalize(), limit));
      }
    }
    return Optional.empty();
  }

  private static byte[] upTo(long limit, InputStream in) throws IOException {
    return in.readNBytes((int) Math.min(limit, Integer.MAX_VALUE - 16) + 1);
  }

  public static String identity(Path path) {
    try {
      return path.toRealPath().toString();
    } catch (IOException notOnDisk) {
      return path.toAbsolutePath().toString();
    }
  }
}
