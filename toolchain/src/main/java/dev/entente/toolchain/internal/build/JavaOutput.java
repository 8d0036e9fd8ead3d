package dev.entente.toolchain.internal.build;

import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import java.util.Map;
import java.util.Optional;

/** The generated state machine. */
final class JavaOutput implements Output {
  @Override
  public String name() {
    return "java";
  }

  @Override
  public Optional<Product> make(Compilation compilation) {
    JavaBackEnd backEnd = compilation.javaBackEnd();
    JavaSource api = backEnd.api();
    JavaSource rules = backEnd.rules();
    return Optional.of(
        new Product(
            Output.below(name(), Map.of(api.path(), api.text(), rules.path(), rules.text())),
            "java: " + api.className()));
  }
}
