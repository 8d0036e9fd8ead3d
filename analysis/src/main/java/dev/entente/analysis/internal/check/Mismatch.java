package dev.entente.analysis.internal.check;

/** A bundle does not answer a request as it must. The message names the request. */
public final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Mismatch(String message) {
    super(message);
  }
}
