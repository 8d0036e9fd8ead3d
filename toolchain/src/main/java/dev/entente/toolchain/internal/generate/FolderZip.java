package dev.entente.toolchain.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.entente.toolchain.internal.operation.Failures;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs the contents of some folders, into the same bytes every time. */
public final class FolderZip {
  private FolderZip() {}

  /**
   * Writes the zip unless it is there already; or deletes it, and gives false, if it would be
   * empty.
   */
  public static boolean write(List<Path> folders, Path zip) {
    try {
      Map<String, Path> entries = new TreeMap<>();
      for (Path folder : folders) {
        for (Path file : GeneratedTree.filesBelow(folder)) {
          entries.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), file);
        }
      }
      if (entries.isEmpty()) {
        Files.deleteIfExists(zip);
        return false;
      }
      byte[] bytes = packed(entries);
      if (!Files.exists(zip) || !Arrays.equals(Files.readAllBytes(zip), bytes)) {
        Files.createDirectories(requireNonNull(zip.toAbsolutePath().getParent()));
        Files.write(zip, bytes);
      }
      return true;
    } catch (IOException e) {
      throw Failures.of("write", zip, e);
    }
  }

  private static byte[] packed(Map<String, Path> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, Path> file : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        out.putNextEntry(entry);
        Files.copy(file.getValue(), out);
      }
    }
    return bytes.toByteArray();
  }
}
