package dev.entente.compiler.parse;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.step.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The {@code .casm} files that ship inside the compiler. */
public final class Library {
  private static final String FOLDER = "/dev/entente/library/";

  private Library() {}

  /** The names by which the files are included, such as {@code coalition/rbac.casm}. */
  public static List<String> names() {
    return resource("index.txt").lines().toList();
  }

  public static Optional<String> read(String name) {
    return names().contains(name) ? Optional.of(resource(name)) : Optional.empty();
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Library.class.getResourceAsStream(FOLDER + name), name)) {
      return Text.decode(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
