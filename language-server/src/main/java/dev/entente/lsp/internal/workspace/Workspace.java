package dev.entente.lsp.internal.workspace;

import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.internal.files.StoredFile;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The open documents and the folders around them. Only one thread may use it. */
public final class Workspace {
  private final Limits limits;
  private final SourceOptions options;
  private final ReadOnlyCopies copies;
  private final IncludeSearch search;
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<String, String> unsaved = new HashMap<>();
  private final Map<Path, String> uris = new LinkedHashMap<>();
  private final Map<Path, Analysis> analyses = new HashMap<>();
  private boolean isListed;

  public Workspace(Limits limits, SourceOptions options, ReadOnlyCopies copies) {
    this.limits = limits;
    this.options =
        new SourceOptions(
            options.encoding(), options.includePath().stream().map(Workspace::canonical).toList());
    this.copies = copies;
    this.search = new IncludeSearch(limits.get(Limit.FILE_SIZE), options.encoding());
  }

  /** One path for all ways to name a file, also before it is first saved. */
  static Path canonical(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    Path parent = whole.getParent();
    return Files.exists(whole) || parent == null
        ? Path.of(StoredFile.identity(whole))
        : canonical(parent).resolve(whole.getFileName());
  }

  /** The file of a URI. A buffer that has none, such as {@code untitled:1}, gets a made-up one. */
  public static Path path(String uri) {
    try {
      URI parsed = new URI(uri);
      if ("file".equalsIgnoreCase(parsed.getScheme())) {
        return canonical(Path.of(URI.create(parsed.toASCIIString())));
      }
    } catch (URISyntaxException | IllegalArgumentException noFile) {
      // It is treated as one of another scheme.
    }
    return canonical(
        Path.of(
            "/unsaved", UUID.nameUUIDFromBytes(uri.getBytes(StandardCharsets.UTF_8)) + ".casm"));
  }

  public Path path(SourceFile file) {
    return canonical(copies.pathOf(file));
  }

  /** A URI at which the editor can open a file. */
  public String uri(SourceFile file) {
    copies.provide(file);
    return uri(path(file));
  }

  /** The URI of a file; of an open one, spelt as the editor spelt it. */
  public String uri(Path file) {
    return uris.getOrDefault(file, file.toUri().toASCIIString());
  }

  public void addFolder(String uri) {
    folders.add(path(uri));
    diskChanged();
  }

  public void removeFolder(String uri) {
    folders.remove(path(uri));
    diskChanged();
  }

  /** Opens a document, or replaces its text. */
  public void put(String uri, String text) {
    Path file = path(uri);
    isListed &= uris.put(file, uri) != null;
    unsaved.put(file.toString(), text);
  }

  public void close(String uri) {
    Path file = path(uri);
    uris.remove(file);
    unsaved.remove(file.toString());
    diskChanged();
  }

  /** Forgets what was read, since files may have come or gone. */
  public void diskChanged() {
    isListed = false;
    analyses.clear();
  }

  /** The open documents that the user can change. */
  public List<Path> editable() {
    return uris.keySet().stream().filter(file -> !copies.holds(file)).toList();
  }

  public List<Path> includePath() {
    return options.includePath();
  }

  /**
   * The analyses in which a file is checked: its own if it is a specification or nothing includes
   * it, and otherwise those of what includes it.
   */
  public List<Analysis> around(Path file) {
    return !copies.holds(file) && search.isSpecification(file, unsaved)
        ? analysis(file).stream().toList()
        : containing(file);
  }

  /** As {@link #around}, and for a specification also those that include it. */
  public List<Analysis> containing(Path file) {
    if (!isListed) {
      list();
    }
    List<Analysis> found = new ArrayList<>();
    // The library is seen as the open specifications see it.
    List<Analysis> candidates =
        copies.holds(file)
            ? editable().stream().flatMap(open -> around(open).stream()).distinct().toList()
            : List.of();
    candidates.stream().filter(analysis -> analysis.contains(file)).forEach(found::add);
    for (Path root : copies.holds(file) ? List.<Path>of() : search.includers(file, unsaved)) {
      if (search.isSpecification(root, unsaved)
          || found.stream().noneMatch(wider -> wider.contains(root))) {
        analysis(root).filter(analysis -> analysis.contains(file)).ifPresent(found::add);
      }
    }
    if (found.isEmpty() || search.isSpecification(file, unsaved)) {
      analysis(file).ifPresent(own -> found.add(0, own));
    }
    return found;
  }

  /** Looks for sources again, and says whether it could look everywhere. */
  public boolean list() {
    Set<Path> near = new LinkedHashSet<>();
    for (Path open : editable()) {
      // A module in a subfolder is found without a workspace too.
      Stream.iterate(open.getParent(), Objects::nonNull, Path::getParent)
          .limit(2)
          .forEach(near::add);
    }
    near.removeIf(folder -> folders.stream().anyMatch(folder::startsWith));
    search.list(near, folders);
    isListed = true;
    return search.isComplete();
  }

  private Optional<Analysis> analysis(Path root) {
    Analysis known = analyses.get(root);
    if (known == null || !known.isCurrent(unsaved)) {
      try {
        known = new Analysis(root, limits, options.withUnsaved(unsaved), copies);
      } catch (IOException gone) {
        return Optional.empty();
      }
      analyses.put(root, known);
    }
    return Optional.of(known);
  }

  /** What would be found if some files had other texts. Nothing is changed. */
  public Analysis supposing(Map<Path, String> texts, Path root) {
    Map<String, String> supposed = new HashMap<>(unsaved);
    texts.forEach((file, text) -> supposed.put(file.toString(), text));
    try {
      return new Analysis(root, limits, options.withUnsaved(supposed), copies);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
