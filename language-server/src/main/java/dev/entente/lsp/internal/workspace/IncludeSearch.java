package dev.entente.lsp.internal.workspace;

import dev.entente.compiler.internal.files.StoredFile;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.runtime.internal.step.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that may include a given one. It compares only the last part of each name, and
 * leaves it to the front end to say which really do.
 */
public final class IncludeSearch {
  /** The most files and folders that are looked at. */
  public static final int MOST_ENTRIES = 50_000;

  private static final Set<String> SKIPPED = Set.of("target", "node_modules");

  private record Summary(FileStamp stamp, boolean isSpecification, Set<String> included) {}

  private final long sizeLimit;
  private final @Nullable Charset encoding;
  private final Map<Path, Summary> summaries = new HashMap<>();
  private final Set<Path> listed = new TreeSet<>();
  private int entries;

  IncludeSearch(long sizeLimit, @Nullable Charset encoding) {
    this.sizeLimit = sizeLimit;
    this.encoding = encoding;
  }

  public static boolean isSource(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    return name.endsWith(".casm") || name.endsWith(".coreasm");
  }

  /** Lists the sources anew: those directly in {@code near}, and all below {@code folders}. */
  void list(Collection<Path> near, Collection<Path> folders) {
    listed.clear();
    entries = 0;
    near.forEach(folder -> walk(folder, 1));
    folders.forEach(folder -> walk(folder, Integer.MAX_VALUE));
    summaries.keySet().retainAll(listed);
  }

  boolean isComplete() {
    return entries <= MOST_ENTRIES;
  }

  private void walk(Path top, int depth) {
    try {
      Files.walkFileTree(
          top,
          Set.of(),
          depth,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
              String name = String.valueOf(folder.getFileName());
              return !folder.equals(top) && (name.startsWith(".") || SKIPPED.contains(name))
                  ? FileVisitResult.SKIP_SUBTREE
                  : counted();
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (isSource(file.toString()) && Files.isRegularFile(file)) {
                listed.add(Workspace.canonical(file));
              }
              return counted();
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
              return counted();
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private FileVisitResult counted() {
    return ++entries > MOST_ENTRIES ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
  }

  /** Whether a file starts with {@code CoreASM}, as a module or a fragment does not. */
  boolean isSpecification(Path file, Map<String, String> unsaved) {
    String text = unsaved.get(file.toString());
    return text != null
        ? Lexeme.first(text).equals("CoreASM")
        : summary(file, unsaved).isSpecification();
  }

  /** The other files that may include {@code file}, directly or not; the specifications first. */
  List<Path> includers(Path file, Map<String, String> unsaved) {
    Map<String, List<Path>> byIncluded = new HashMap<>();
    Set<Path> all = new TreeSet<>(listed);
    unsaved.keySet().forEach(open -> all.add(Path.of(open)));
    all.remove(file);
    for (Path other : all) {
      summary(other, unsaved)
          .included()
          .forEach(name -> byIncluded.computeIfAbsent(name, key -> new ArrayList<>()).add(other));
    }
    List<Path> found = new ArrayList<>(List.of(file));
    Set<Path> seen = new HashSet<>(found);
    for (int next = 0; next < found.size(); next++) {
      byIncluded.getOrDefault(lastPart(found.get(next).toString()), List.of()).stream()
          .filter(seen::add)
          .forEach(found::add);
    }
    // Of the modules, one that is farther up covers those between it and the file.
    Collections.reverse(found);
    return found.stream()
        .filter(other -> !other.equals(file))
        .sorted(Comparator.comparing(other -> !isSpecification(other, unsaved)))
        .toList();
  }

  private static String lastPart(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
        .toLowerCase(Locale.ROOT);
  }

  private Summary summary(Path file, Map<String, String> unsaved) {
    FileStamp stamp = FileStamp.of(file, unsaved);
    Summary known = summaries.get(file);
    if (known == null || !known.stamp().equals(stamp)) {
      List<Lexeme> code =
          Lexeme.split(stamp.unsaved() != null ? stamp.unsaved() : read(file)).stream()
              .filter(lexeme -> lexeme.kind() != Lexeme.Kind.COMMENT)
              .toList();
      Set<String> included = new HashSet<>();
      for (int i = 1; i < code.size(); i++) {
        String text = code.get(i).text();
        if (code.get(i).kind() == Lexeme.Kind.STRING && code.get(i - 1).text().equals("include")) {
          included.add(lastPart(text.substring(1, text.length() - 1)));
        }
      }
      known = new Summary(stamp, !code.isEmpty() && code.get(0).is("CoreASM"), included);
      summaries.put(file, known);
    }
    return known;
  }

  private String read(Path file) {
    try {
      byte[] bytes = StoredFile.read(file, sizeLimit).bytes();
      try {
        return Text.decode(bytes, encoding, doubt -> {});
      } catch (Text.Undecodable e) {
        return Text.approximate(bytes);
      }
    } catch (IOException unreadable) {
      return "";
    }
  }
}
