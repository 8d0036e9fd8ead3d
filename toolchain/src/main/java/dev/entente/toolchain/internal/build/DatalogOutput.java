package dev.entente.toolchain.internal.build;

import dev.entente.xacml.trust.DatalogProgram;
import java.util.Optional;

/** A Secure Tropos model as a program for clingo. */
final class DatalogOutput implements Output {
  @Override
  public String name() {
    return "datalog";
  }

  @Override
  public Optional<Product> make(Compilation compilation) {
    return TroposStatements.file(compilation, this, "model.lp", DatalogProgram::of);
  }
}
