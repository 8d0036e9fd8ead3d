package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.source.Position;

/** Refuses what a policy could only approximate. */
final class Inexpressible {
  static final String USE_AN_ATTRIBUTE =
      "compute it in a derived function marked @attribute, so that the request carries the result";

  private Inexpressible() {}

  static Rejection at(Position position, String what, String advice) {
    return new Rejection(Code.NOT_EXPRESSIBLE.at(position, what).withHint(advice));
  }
}
