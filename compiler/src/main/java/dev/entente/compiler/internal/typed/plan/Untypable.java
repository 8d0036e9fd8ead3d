package dev.entente.compiler.internal.typed.plan;

/** A program has no typed form, and is left to the general rules. */
public final class Untypable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Untypable(String reason) {
    super(reason, null, false, false);
  }
}
