package dev.entente.toolchain;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to run a specification.
 *
 * @param compiled whether to run generated Java, and not the reference interpreter
 * @param console answers {@code input}
 * @param folders where files may be read and written; relative names start at the first
 * @param cache where compiled machines are kept, or null
 * @param interpretsFirst whether a compiled run may start in the interpreter, and not wait for
 *     javac
 */
public record Run(
    boolean compiled,
    Course course,
    Consumer<String> printer,
    Function<String, Optional<String>> console,
    List<Path> folders,
    @Nullable Path trace,
    @Nullable Path saveState,
    @Nullable Path cache,
    boolean interpretsFirst) {
  /** A run on one engine. */
  public Run(
      boolean compiled,
      Course course,
      Consumer<String> printer,
      Function<String, Optional<String>> console,
      List<Path> folders,
      @Nullable Path trace,
      @Nullable Path saveState,
      @Nullable Path cache) {
    this(compiled, course, printer, console, folders, trace, saveState, cache, false);
  }
}
