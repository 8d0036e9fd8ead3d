package dev.entente.analysis.verify;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of one check.
 *
 * @param title what was checked
 * @param remark what the counterexample shows, or other words to go with the outcome
 * @param property the property, if a property was checked
 */
public record Finding(
    String title,
    Outcome outcome,
    String remark,
    @Nullable Property property,
    @Nullable Counterexample counterexample) {
  /** The title of the check that {@link Bounds#deadlockFails} asks for. */
  public static final String NO_DEADLOCK = "no deadlock";

  /** What is known. */
  public enum Outcome {
    HOLDS,
    FAILS,
    UNDECIDED
  }

  static Finding of(String title, Outcome outcome) {
    return new Finding(title, outcome, "", null, null);
  }
}
