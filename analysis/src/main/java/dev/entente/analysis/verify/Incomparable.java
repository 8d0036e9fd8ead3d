package dev.entente.analysis.verify;

/** Two models cannot be compared. The message says why, and what to do. */
public final class Incomparable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Incomparable(String message) {
    super(message, null, false, false);
  }
}
