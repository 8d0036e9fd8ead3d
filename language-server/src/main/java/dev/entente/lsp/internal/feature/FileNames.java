package dev.entente.lsp.internal.feature;

import dev.entente.compiler.parse.Library;
import dev.entente.lsp.internal.workspace.IncludeSearch;
import dev.entente.lsp.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The names that may complete the string of an {@code include} or a {@code @data} tag. */
final class FileNames {
  private static final int MOST_IN_A_FOLDER = 2_000;

  private FileNames() {}

  /** What lies in the folder that is typed so far, in the order in which includes are searched. */
  static Set<String> of(Workspace workspace, Cursor cursor, String typed, boolean wantsTables) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    Predicate<String> isWanted =
        name -> wantsTables ? name.matches("(?i).*\\.(csv|tsv|txt)") : IncludeSearch.isSource(name);
    Set<String> names = new LinkedHashSet<>();
    for (Path beside : List.of(cursor.path(), cursor.analysis().root())) {
      names.addAll(in(Objects.requireNonNull(beside.getParent()), folder, cursor.path()));
    }
    names.addAll(Library.names());
    workspace.includePath().forEach(root -> names.addAll(in(root, folder, cursor.path())));
    names.removeIf(
        name -> !name.startsWith(folder) || !(name.endsWith("/") || isWanted.test(name)));
    return names;
  }

  private static List<String> in(Path root, String folder, Path own) {
    try {
      if (Files.isRegularFile(root)) {
        try (ZipFile jar = new ZipFile(root.toFile())) {
          return jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
        }
      }
      try (Stream<Path> entries = Files.list(root.resolve(folder))) {
        return entries
            .filter(
                entry ->
                    !entry.normalize().equals(own)
                        && !String.valueOf(entry.getFileName()).startsWith("."))
            .limit(MOST_IN_A_FOLDER)
            .sorted()
            .map(entry -> folder + entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
            .toList();
      }
    } catch (IOException | InvalidPathException nothingThere) {
      return List.of();
    }
  }
}
