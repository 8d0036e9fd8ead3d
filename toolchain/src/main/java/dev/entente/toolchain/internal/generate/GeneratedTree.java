package dev.entente.toolchain.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.files.LedgerFolder;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder of generated sources and resources, and the copies that a project's build makes of them.
 *
 * @param classes where the project's build puts classes and copies resources to
 */
public record GeneratedTree(Path folder, Path classes) {
  public static final String JAVA = "java";
  public static final String RESOURCES = "resources";

  /** Kept so that a build which generates nothing can show them again. */
  private static final String WARNINGS = "warnings.txt";

  private static final String BETWEEN_WARNINGS = "\n\n";

  /**
   * Where a build's files go: Java as it is, and any other {@code KIND/x} to {@code KIND/NAME/x}.
   */
  public static Map<String, String> placed(String name, Map<String, String> built) {
    Map<String, String> placed = new TreeMap<>();
    built.forEach(
        (path, text) -> {
          int kind = path.indexOf('/') + 1;
          String resource =
              RESOURCES + "/" + path.substring(0, kind) + name + "/" + path.substring(kind);
          placed.put(path.startsWith(JAVA + "/") ? path : resource, text);
        });
    return placed;
  }

  public boolean isCurrent(String stamp) {
    return new LedgerFolder(folder).isCurrent(stamp);
  }

  /** The warnings that were given when the present content was built. */
  public List<String> warnings() {
    Path file = folder.resolve(WARNINGS);
    try {
      return Files.exists(file)
          ? List.of(Files.readString(file).split(BETWEEN_WARNINGS, -1))
          : List.of();
    } catch (IOException e) {
      throw Failures.of("read", file, e);
    }
  }

  /**
   * Replaces the content. A stale policy or machine among the classes might be deployed, and goes.
   */
  public void replaceWith(Map<String, String> files, List<String> warnings, String stamp) {
    Map<String, String> all = new TreeMap<>(files);
    if (!warnings.isEmpty()) {
      all.put(WARNINGS, String.join(BETWEEN_WARNINGS, warnings));
    }
    try {
      for (String stale : new LedgerFolder(folder).replaceWith(all, stamp)) {
        for (Path copy : copiesOf(stale)) {
          Files.deleteIfExists(copy);
          LedgerFolder.removeEmptyFolders(classes, classes.relativize(copy));
        }
      }
    } catch (IOException e) {
      throw Failures.of("delete", classes, e);
    }
  }

  private List<Path> copiesOf(String path) throws IOException {
    Path copy = classes.resolve(path.substring(path.indexOf('/') + 1));
    Path parent = requireNonNull(copy.getParent());
    if (path.startsWith(RESOURCES + "/")) {
      return List.of(copy);
    } else if (!path.startsWith(JAVA + "/") || !Files.isDirectory(parent)) {
      return List.of();
    }
    String type = String.valueOf(copy.getFileName()).replaceFirst("\\.java$", "");
    Pattern compiled = Pattern.compile(Pattern.quote(type) + "(\\$.*)?\\.class");
    try (Stream<Path> siblings = Files.list(parent)) {
      return siblings
          .filter(file -> compiled.matcher(String.valueOf(file.getFileName())).matches())
          .toList();
    }
  }

  /** Removes all that was generated, and then the folder unless something else is in it. */
  public void remove() {
    replaceWith(Map.of(), List.of(), "");
    new LedgerFolder(folder).abandon();
  }

  /** Fails if both have the same class, or a resource of one name with different contents. */
  public void requireApartFrom(GeneratedTree other) {
    try {
      for (String root : List.of(JAVA, RESOURCES)) {
        for (Path file : filesBelow(folder.resolve(root))) {
          Path twin = other.folder.resolve(folder.relativize(file));
          if (Files.exists(twin) && (root.equals(JAVA) || Files.mismatch(file, twin) >= 0)) {
            throw new Failure(
                Status.WRONG,
                "two executions generate %s, and one would hide the other; give one specification another name after 'CoreASM'"
                    .formatted(folder.resolve(root).relativize(file)));
          }
        }
      }
    } catch (IOException e) {
      throw Failures.of("read", folder, e);
    }
  }

  static List<Path> filesBelow(Path root) throws IOException {
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
