package dev.entente.lsp.internal.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What changes when a file does: its unsaved text, or else its time and size on disk. */
record FileStamp(@Nullable String unsaved, @Nullable FileTime modified, long size) {
  static FileStamp of(Path file, Map<String, String> unsavedTexts) {
    String text = unsavedTexts.get(file.toString());
    if (text != null) {
      return new FileStamp(text, null, 0);
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new FileStamp(null, attributes.lastModifiedTime(), attributes.size());
    } catch (IOException absent) {
      return new FileStamp(null, null, 0);
    }
  }
}
