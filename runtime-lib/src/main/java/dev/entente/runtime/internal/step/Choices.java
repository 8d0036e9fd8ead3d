package dev.entente.runtime.internal.step;

/** The source of every free choice in a run. */
public interface Choices {
  /** A number from 0 up to {@code bound}, exclusive. The bound is at least 2. */
  int choose(int bound);

  /** A number from 0 up to 1, exclusive. */
  double random();

  /**
   * Whether a loop tries again after an unlucky round. One who tries every choice has no need to.
   */
  default boolean retries() {
    return true;
  }
}
