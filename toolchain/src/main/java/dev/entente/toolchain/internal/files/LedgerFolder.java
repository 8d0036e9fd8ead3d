package dev.entente.toolchain.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.xacml.bundle.Json;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A folder with a ledger of the files that the last build wrote. New files are written aside, and
 * moved into place only when all are complete.
 */
public final class LedgerFolder {
  private static final String LEDGER = ".entente-files.json";
  private static final String FORMAT = "entente-output";
  private static final int VERSION = 1;

  private final Path root;

  public LedgerFolder(Path root) {
    this.root = root;
  }

  /** What the last build wrote: each file's hash by relative path, and a stamp for its input. */
  private record Ledger(String stamp, Map<String, String> hashes) {}

  /**
   * Whether the last build had input with this stamp, and all that it wrote is still there as it
   * was.
   */
  public boolean isCurrent(String stamp) {
    try {
      Ledger ledger = ledger();
      for (Map.Entry<String, String> file : ledger.hashes().entrySet()) {
        if (!holds(file.getKey(), file.getValue())) {
          return false;
        }
      }
      return ledger.stamp().equals(stamp);
    } catch (IOException e) {
      throw Failures.of("read", root, e);
    }
  }

  /**
   * Makes {@code files} the folder's generated content, and returns the paths of the stale files
   * that it removed.
   */
  public List<String> replaceWith(Map<String, String> files, String stamp) {
    try {
      if (Files.exists(root) && !Files.isDirectory(root)) {
        throw new FileSystemException(root.toString(), null, "it is not a folder");
      }
      Map<String, String> earlier = ledger().hashes();
      Map<String, String> hashes = new TreeMap<>();
      files.forEach((path, text) -> hashes.put(path, Sha256.of(text.getBytes(UTF_8))));
      Map<String, String> changed = new TreeMap<>();
      for (Map.Entry<String, String> file : hashes.entrySet()) {
        if (!holds(file.getKey(), file.getValue())) {
          requireWritable(file.getKey(), earlier.containsKey(file.getKey()));
          changed.put(file.getKey(), requireNonNull(files.get(file.getKey())));
        }
      }
      // Until the end the ledger lists old and new files, so that a crash leaves none unaccounted
      // for.
      Map<String, String> both = new TreeMap<>(earlier);
      both.putAll(hashes);
      install(changed, new Ledger("", both));
      List<String> removed = removeStale(earlier, files.keySet());
      install(Map.of(), new Ledger(stamp, hashes));
      return removed;
    } catch (IOException e) {
      throw Failures.of("write", root, e);
    }
  }

  /**
   * Adds files that are the user's from then on. One that is there already must have the same text.
   */
  public void add(Map<String, String> files) {
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        if (!holds(file.getKey(), Sha256.of(file.getValue().getBytes(UTF_8)))) {
          requireWritable(file.getKey(), false);
        }
      }
      install(files);
    } catch (IOException e) {
      throw Failures.of("write", root, e);
    }
  }

  private boolean holds(String path, String hash) throws IOException {
    Path file = root.resolve(path);
    return Files.isRegularFile(file) && Sha256.of(Files.readAllBytes(file)).equals(hash);
  }

  private void requireWritable(String path, boolean isOurs) throws IOException {
    Path file = root.resolve(path);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !(isOurs && Files.isRegularFile(file))) {
      throw new FileSystemException(
          file.toString(), null, "something else is there; move it away, or choose another folder");
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    while (!Files.exists(folder)) {
      folder = requireNonNull(folder.getParent());
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new FileSystemException(
          folder.toString(), null, "it is not a folder that can be written");
    }
  }

  private void install(Map<String, String> files, Ledger ledger) throws IOException {
    ObjectNode document = Json.document(FORMAT, VERSION).put("input", ledger.stamp());
    Map<String, String> all =
        new LinkedHashMap<>(
            Map.of(LEDGER, Json.pretty(document.set("files", Json.of(ledger.hashes())))));
    all.putAll(files);
    install(all);
  }

  private void install(Map<String, String> all) throws IOException {
    Path aside = Files.createTempDirectory(Files.createDirectories(root), ".entente-");
    try {
      Map<Path, Path> moves = new LinkedHashMap<>();
      for (Map.Entry<String, String> file : all.entrySet()) {
        moves.put(
            Files.write(
                aside.resolve(Integer.toString(moves.size())), file.getValue().getBytes(UTF_8)),
            root.resolve(file.getKey()));
      }
      for (Map.Entry<Path, Path> move : moves.entrySet()) {
        Files.createDirectories(requireNonNull(move.getValue().toAbsolutePath().getParent()));
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      ScratchFolder.deleteTree(aside);
    }
  }

  /** A stale file that somebody has edited is theirs now, and stays. */
  private List<String> removeStale(Map<String, String> earlier, Set<String> current)
      throws IOException {
    List<String> removed = new ArrayList<>();
    for (Map.Entry<String, String> file : earlier.entrySet()) {
      if (!current.contains(file.getKey()) && holds(file.getKey(), file.getValue())) {
        Files.delete(root.resolve(file.getKey()));
        removed.add(file.getKey());
        removeEmptyFolders(root, Path.of(file.getKey()));
      }
    }
    return removed;
  }

  /** Removes the folders above a deleted file, up to {@code root}, as far as they are empty. */
  public static void removeEmptyFolders(Path root, Path relative) {
    Path folder = relative.getParent();
    // Deleting a folder succeeds only if it is empty.
    while (folder != null
        && !Files.isSymbolicLink(root.resolve(folder))
        && root.resolve(folder).toFile().delete()) {
      folder = folder.getParent();
    }
  }

  /** Deletes the ledger, and then the folder if it is empty. */
  public void abandon() {
    try {
      Files.deleteIfExists(root.resolve(LEDGER));
      root.toFile().delete();
    } catch (IOException e) {
      throw Failures.of("delete", root, e);
    }
  }

  private Ledger ledger() throws IOException {
    Path file = root.resolve(LEDGER);
    if (!Files.exists(file)) {
      return new Ledger("", Map.of());
    }
    JsonNode document = Json.read(file, FORMAT, VERSION);
    Map<String, String> hashes = new TreeMap<>();
    for (Map.Entry<String, JsonNode> entry : document.path("files").properties()) {
      Path path = Path.of(entry.getKey()).normalize();
      if (path.isAbsolute() || path.startsWith("..")) {
        throw new FileSystemException(
            file.toString(),
            null,
            "it lists " + entry.getKey() + ", which lies outside the folder");
      }
      hashes.put(entry.getKey(), entry.getValue().asText());
    }
    return new Ledger(document.path("input").asText(), hashes);
  }
}
