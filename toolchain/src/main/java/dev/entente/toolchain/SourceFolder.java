package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.internal.load.SourceTree;
import java.nio.file.Path;
import java.util.List;

/** A folder of specifications, among modules that they include. */
public record SourceFolder(Path path) {
  /** The specifications at any depth, in the order of their paths; none if there is no folder. */
  public List<Specification> load(Toolchain toolchain) {
    return SourceTree.load(path, toolchain::load, toolchain::warn);
  }
}
