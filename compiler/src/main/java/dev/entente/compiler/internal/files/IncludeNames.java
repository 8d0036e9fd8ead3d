package dev.entente.compiler.internal.files;

import dev.entente.compiler.source.SourceFile;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names that the target of an {@code include} or a {@code @data} tag may stand for. */
public final class IncludeNames {
  private IncludeNames() {}

  /** The name beside {@code from}, and then the one beside the specification. */
  public static List<String> of(String target, SourceFile from) {
    String written = target.replace('\\', '/');
    return Stream.of(Path.of(from.name()).resolveSibling(written), Path.of(written))
        .map(path -> path.normalize().toString().replace(File.separatorChar, '/'))
        .toList();
  }

  /** The one of a program's files that {@code from} means by {@code target}. */
  public static Optional<SourceFile> among(List<SourceFile> files, String target, SourceFile from) {
    return of(target, from).stream()
        .flatMap(name -> files.stream().filter(file -> file.name().equals(name)))
        .findFirst();
  }
}
