package dev.entente.compiler.internal.files;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the files of a specification are found, and how they are decoded.
 *
 * @param encoding that of the files which are not Unicode, or null to guess
 * @param includePath folders and jars, searched in order after the specification's own folder and
 *     the library
 */
public record SourceOptions(@Nullable Charset encoding, List<Path> includePath) {
  public static final SourceOptions STANDARD = new SourceOptions(null, List.of());

  public SourceOptions {
    includePath = List.copyOf(includePath);
  }
}
