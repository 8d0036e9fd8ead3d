package dev.entente.toolchain.internal.play;

/** What a person asked for was not done, and nothing has changed. The message says why. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message, null, false, false);
  }
}
