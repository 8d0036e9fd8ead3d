package dev.entente.analysis;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import java.util.List;
import java.util.stream.IntStream;

/** Compiles many specifications in one run of javac. */
public final class CompiledTogether {
  private CompiledTogether() {}

  public static List<Engine> engines(List<Specification> models) {
    List<JavaSource> rules =
        IntStream.range(0, models.size())
            .mapToObj(i -> new JavaBackEnd(models.get(i), "p" + i).rules())
            .toList();
    ClassLoader loader = ClassFiles.compile(rules).loader();
    return rules.stream().map(source -> Engine.of(loader, source.className())).toList();
  }
}
