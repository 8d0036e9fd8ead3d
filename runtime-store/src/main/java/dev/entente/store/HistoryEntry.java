package dev.entente.store;

import dev.entente.runtime.Decision;
import dev.entente.runtime.Outcome;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened to a stored machine. A value is null, a {@code String}, a {@code Double},
 * a {@code Boolean} or a {@code List} of values; an element is given by the name that it had then.
 *
 * @param step the step that this was; for a decision, the one whose state gave it
 * @param operation the rule of a call; otherwise empty
 * @param arguments those of a call, the four parts of a decision, or the agents that moved
 * @param caller who was named with {@link Store#as}
 */
public record HistoryEntry(
    long step,
    Instant time,
    Kind kind,
    String operation,
    List<@Nullable Object> arguments,
    Optional<String> caller,
    @Nullable Object result,
    Outcome outcome,
    Optional<Decision> decision) {
  /** What can happen. */
  public enum Kind {
    /** The store was created, from the machine's state after this step. */
    START,
    /** A rule was called. It may have refused. */
    CALL,
    /** Agents took a step. */
    AGENTS,
    /** The state was brought up to a changed model, which counts as a step. */
    UPGRADE,
    /** A decision carried obligations. */
    DECISION
  }
}
