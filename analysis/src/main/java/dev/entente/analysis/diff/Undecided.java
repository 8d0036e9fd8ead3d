package dev.entente.analysis.diff;

/** It was not found out whether any request meets a condition. The message says why. */
final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Undecided(String reason) {
    super(reason, null, false, false);
  }
}
