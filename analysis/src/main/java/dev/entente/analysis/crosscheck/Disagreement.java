package dev.entente.analysis.crosscheck;

/** Two things that must decide alike do not. The message says where. */
public final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Disagreement(String message) {
    super(message);
  }
}
