package dev.entente.analysis.verify;

/**
 * How to search, and when to give up.
 *
 * @param depth in steps, the init step included
 * @param megabytes of heap; Java's own maximum bounds it too
 * @param interleaved whether one agent moves at a time, whatever the scheduling policy
 * @param symmetry whether states that differ only in the identity of fresh elements may count once
 * @param deadlockFails whether a deadlock is a failure, and not only a note
 * @param keepsGoing whether a large search goes on after a failure, to decide the other properties
 */
public record Bounds(
    long states,
    long depth,
    long seconds,
    long megabytes,
    boolean interleaved,
    boolean symmetry,
    boolean deadlockFails,
    boolean keepsGoing) {
  public static final long DEFAULT_STATES = 20_000_000;
  public static final long DEFAULT_SECONDS = 300;
  public static final Bounds STANDARD =
      new Bounds(DEFAULT_STATES, Long.MAX_VALUE, DEFAULT_SECONDS, Long.MAX_VALUE, false, true);

  /** Bounds under which a deadlock is a note, and a failure ends the search. */
  public Bounds(
      long states,
      long depth,
      long seconds,
      long megabytes,
      boolean interleaved,
      boolean symmetry) {
    this(states, depth, seconds, megabytes, interleaved, symmetry, false, false);
  }
}
