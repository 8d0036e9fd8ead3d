package dev.entente.analysis.verify;

/**
 * How to search, and when to give up.
 *
 * @param depth in steps, the init step included
 * @param megabytes of heap; Java's own maximum bounds it too
 * @param interleaved whether one agent moves at a time, whatever the scheduling policy
 * @param symmetry whether states that differ only in the identity of fresh elements may count once
 */
public record Bounds(
    long states, long depth, long seconds, long megabytes, boolean interleaved, boolean symmetry) {
  public static final long DEFAULT_STATES = 20_000_000;
  public static final long DEFAULT_SECONDS = 300;
  public static final Bounds STANDARD =
      new Bounds(DEFAULT_STATES, Long.MAX_VALUE, DEFAULT_SECONDS, Long.MAX_VALUE, false, true);
}
