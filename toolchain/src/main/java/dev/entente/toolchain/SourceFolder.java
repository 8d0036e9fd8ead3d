package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.load.SourceTree;
import java.nio.file.Path;
import java.util.List;

/**
 * A folder of specifications, among modules that they include.
 *
 * @param lenient whether type errors are warnings, as for {@link Toolchain#loadForLenientBuild}
 */
public record SourceFolder(Path path, boolean lenient) {
  public SourceFolder(Path path) {
    this(path, false);
  }

  /** The specifications at any depth, in the order of their paths; none if there is no folder. */
  public List<Specification> load(Toolchain toolchain) {
    return SourceTree.load(
        path, lenient ? toolchain::loadForLenientBuild : toolchain::load, toolchain::warn);
  }
}
