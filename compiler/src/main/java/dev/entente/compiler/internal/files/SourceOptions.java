package dev.entente.compiler.internal.files;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the files of a specification are found, and how they are decoded.
 *
 * @param encoding that of the files which are not Unicode, or null to guess
 * @param includePath folders and jars, searched in order after the specification's own folder and
 *     the library
 * @param unsaved texts that an editor holds in place of files, by {@link StoredFile#identity(Path)}
 * @param tolerant whether to parse also after a mistake that stops a build, such as a missing
 *     include
 */
public record SourceOptions(
    @Nullable Charset encoding,
    List<Path> includePath,
    Map<String, String> unsaved,
    boolean tolerant) {
  public static final SourceOptions STANDARD = new SourceOptions(null, List.of());

  public SourceOptions {
    includePath = List.copyOf(includePath);
    unsaved = Map.copyOf(unsaved);
  }

  public SourceOptions(@Nullable Charset encoding, List<Path> includePath) {
    this(encoding, includePath, Map.of(), false);
  }

  public SourceOptions withUnsaved(Map<String, String> texts) {
    return new SourceOptions(encoding, includePath, texts, tolerant);
  }

  public SourceOptions tolerating() {
    return new SourceOptions(encoding, includePath, unsaved, true);
  }

  public boolean exists(Path file) {
    return Files.exists(file) || unsaved.containsKey(StoredFile.identity(file));
  }

  /** A file's unsaved text, marked as UTF-8; or else its bytes on disk. */
  public StoredFile read(Path file, long limit) throws IOException {
    String identity = StoredFile.identity(file);
    String text = unsaved.get(identity);
    return text == null
        ? StoredFile.read(file, limit)
        : new StoredFile(
            file.toString(), identity, ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8));
  }
}
