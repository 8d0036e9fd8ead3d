package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.parse.Library;
import dev.entente.compiler.parse.Renaming;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Element;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Copies the library, and with it a specification, for use by CoreASM. */
public final class LibraryCopy {
  private LibraryCopy() {}

  /** The library's files by the names under which they are included. */
  public static SortedMap<String, String> library() {
    SortedMap<String, String> files = new TreeMap<>();
    Library.names().forEach(name -> files.put(name, Library.read(name).orElseThrow()));
    return files;
  }

  /**
   * All files of a specification, with each declared element renamed that CoreASM would refuse
   * because a built-in function has its name. The library's action {@code read} is one.
   */
  public static SortedMap<String, String> forCoreAsm(Specification specification) {
    Map<String, String> renamed = new HashMap<>();
    for (Symbol.Domain domain : specification.domains().values()) {
      domain.members().stream()
          .map(Element::toString)
          .filter(name -> Builtin.named(name).isPresent())
          .forEach(name -> renamed.put(name, name + "_"));
    }
    SortedMap<String, String> files = new TreeMap<>();
    for (SourceFile file : specification.files()) {
      Path name = Path.of(file.name());
      if (name.isAbsolute() || name.startsWith("..")) {
        throw new Failure(
            Status.USAGE,
            "cannot copy " + file.path() + ", which lies outside the specification's folder");
      }
      files.put(file.name(), Renaming.ofConstants(file, renamed));
    }
    return files;
  }
}
