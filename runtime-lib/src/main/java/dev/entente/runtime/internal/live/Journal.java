package dev.entente.runtime.internal.live;

import dev.entente.runtime.Decision;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a machine's steps outside its memory. */
public interface Journal {
  /**
   * Runs {@code attempt}, which takes at most one step, with the machine's lock held. If another
   * machine has written first, the journal applies its steps and runs the attempt again.
   */
  <T> T inTurn(Supplier<T> attempt);

  /** Makes a step durable, or throws, which undoes it. */
  void append(StepRecord step);

  /** Why the machine's state may be out of date, or null if it may decide. */
  @Nullable String problem();

  /** Makes a decision with obligations durable, or throws. The machine's lock is not needed. */
  void record(List<@Nullable Object> request, Decision decision, long step);
}
