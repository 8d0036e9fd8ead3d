package dev.entente.toolchain;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Library;
import dev.entente.toolchain.internal.project.CoreAsmCopy;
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
    return CoreAsmCopy.of(specification);
  }
}
