package dev.entente.toolchain.internal.project;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.parse.Renaming;
import dev.entente.compiler.source.SourceFile;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Element;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of a specification in a form that CoreASM accepts. */
public final class CoreAsmCopy {
  private CoreAsmCopy() {}

  public static SortedMap<String, String> of(Specification specification) {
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
