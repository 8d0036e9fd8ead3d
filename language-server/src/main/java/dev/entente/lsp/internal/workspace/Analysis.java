package dev.entente.lsp.internal.workspace;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.source.SourceFile;
import dev.entente.lsp.internal.index.NameIndex;
import dev.entente.lsp.internal.index.OutlinedFile;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the front end makes of one root file and its includes, as they are at one moment. */
public final class Analysis {
  private final Path root;
  private final Limits limits;
  private final SourceOptions options;
  private final FrontEnd.Result result;
  private final Map<Path, String> names = new HashMap<>();
  private final Map<Path, FileStamp> stamps = new HashMap<>();
  private @Nullable NameIndex index;

  Analysis(Path root, Limits limits, SourceOptions options, ReadOnlyCopies copies)
      throws IOException {
    this.root = root;
    this.limits = limits;
    this.options = options;
    this.result = FrontEnd.compile(root, limits, options);
    Specification model = result.specification();
    for (SourceFile file :
        model != null ? model.files() : NameIndex.sources(root, limits, options)) {
      Path path = Workspace.canonical(copies.pathOf(file));
      names.put(path, file.name());
      if (!ReadOnlyCopies.isNeededFor(file)) {
        stamps.put(path, FileStamp.of(path, options.unsaved()));
      }
    }
  }

  public Path root() {
    return root;
  }

  /** What {@code entente check} would find. */
  public List<Diagnostic> diagnostics() {
    return result.onItsOwn();
  }

  public NameIndex index() {
    if (index == null) {
      try {
        index = NameIndex.of(root, limits, options);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return index;
  }

  boolean contains(Path file) {
    return names.containsKey(file);
  }

  /** One of the files of code. */
  public Optional<OutlinedFile> file(Path path) {
    String name = names.get(path);
    return index().files().stream()
        .filter(file -> file.source().file().name().equals(name))
        .findFirst();
  }

  /** Whether the same would be found again. A file that was missing may have appeared. */
  boolean isCurrent(Map<String, String> unsaved) {
    return result.diagnostics().stream()
            .noneMatch(
                found -> found.code() == Code.MISSING_INCLUDE || found.code() == Code.BAD_DATA)
        && stamps.entrySet().stream()
            .allMatch(known -> known.getValue().equals(FileStamp.of(known.getKey(), unsaved)));
  }
}
