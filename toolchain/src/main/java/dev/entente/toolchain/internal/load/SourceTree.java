package dev.entente.toolchain.internal.load;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Library;
import dev.entente.compiler.parse.Loader;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the specifications below a folder. */
public final class SourceTree {
  private SourceTree() {}

  /** Loads each, and warns of the files that none of them uses. */
  public static List<Specification> load(
      Path path, Function<Path, Specification> loader, Consumer<String> warnings) {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    Map<String, Path> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<Specification> specifications = new ArrayList<>();
    try (Stream<Path> files = Files.walk(path)) {
      List<Path> sources =
          files
              .filter(
                  file ->
                      file.toString().matches("(?s).*\\.(casm|coreasm)")
                          && Files.isRegularFile(file))
              .sorted()
              .toList();
      Set<Path> included = new HashSet<>();
      for (Path file : sources) {
        if (Loader.isSpecification(file)) {
          Specification specification = loader.apply(file);
          JavaBackEnd backEnd = new JavaBackEnd(specification, JavaBackEnd.DEFAULT_PACKAGE);
          Path other =
              byName.putIfAbsent(JavaBackEnd.DEFAULT_PACKAGE + "." + backEnd.simpleName(), file);
          other = other != null ? other : byName.putIfAbsent(backEnd.rulesClassName(), file);
          if (other != null) {
            throw new Failure(
                Status.WRONG,
                file
                    + " and "
                    + other
                    + " would become the same Java class; give one another name after 'CoreASM'");
          }
          specifications.add(specification);
          specification.files().forEach(source -> included.add(Path.of(source.path()).normalize()));
        }
      }
      // A misspelt heading would otherwise drop a specification without a word.
      sources.stream()
          .filter(
              file ->
                  !included.contains(file.normalize())
                      && !Library.names()
                          .contains(
                              path.relativize(file).toString().replace(File.separatorChar, '/')))
          .forEach(
              file ->
                  warnings.accept(
                      file
                          + ":1:1: warning: this file is not compiled: it does not start with"
                          + " 'CoreASM', and nothing includes it"));
    } catch (IOException e) {
      throw Failures.of("read", path, e);
    }
    return specifications;
  }
}
