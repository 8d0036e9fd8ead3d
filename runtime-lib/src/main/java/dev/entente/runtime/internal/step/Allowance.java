package dev.entente.runtime.internal.step;

import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.value.Fault;
import org.jspecify.annotations.Nullable;

/** What one step has used of the limits on recursion, loops and work. */
public final class Allowance {
  /** How often in a row a round that did nothing is tried again. */
  public static final int MOST_IDLE_ROUNDS = 10_000;

  private final long recursionLimit;
  private final long loopLimit;
  private final long rangeLimit;
  private final long workLimit;
  private long depth;
  private long rounds;
  private long work;
  private int idleRounds;

  Allowance(Limits limits) {
    recursionLimit = limits.get(Limit.RECURSION);
    loopLimit = limits.get(Limit.LOOP);
    rangeLimit = limits.get(Limit.RANGE);
    workLimit = limits.get(Limit.WORK);
  }

  void beginStep() {
    depth = 0;
    renew();
  }

  /** Starts the limits on loops and work afresh, as each step and each row of a table does. */
  void renew() {
    rounds = 0;
    work = 0;
    idleRounds = 0;
  }

  /** An action that brings the counts back to what they are now. */
  Runnable checkpoint() {
    long[] counts = {depth, rounds, work, idleRounds};
    return () -> {
      depth = counts[0];
      rounds = counts[1];
      work = counts[2];
      idleRounds = (int) counts[3];
    };
  }

  /** Checks the size of a collection that is about to be built. */
  public void reserve(double size, String site) {
    if (size > (double) rangeLimit) {
      throw Fault.limit(site, Limit.RANGE, rangeLimit);
    }
  }

  /** Counts {@code amount} members as visited. */
  public void spend(double amount, String site) {
    work += (long) Math.min(amount, 1e18);
    if (work > workLimit) {
      throw Fault.limit(site, Limit.WORK, workLimit);
    }
  }

  /** Counts the whole numbers from one to another as visited, and returns how many they are. */
  public int span(int from, int to, String site) {
    long count = Math.max(0, (long) to - from + 1);
    work += count;
    if (count > rangeLimit || work > workLimit) {
      reserve((double) count, site);
      spend(0, site);
    }
    return (int) count;
  }

  /** Counts a round of a loop, and says whether to go on. */
  boolean endRound(boolean acted, boolean mayRetry, String site) {
    if (++rounds > loopLimit) {
      throw Fault.limit(site, Limit.LOOP, loopLimit);
    }
    idleRounds = !acted && mayRetry && idleRounds < MOST_IDLE_ROUNDS ? idleRounds + 1 : 0;
    return acted || idleRounds > 0;
  }

  /** Counts the start of a call that may recur. */
  public void enter(String site) {
    if (++depth > recursionLimit) {
      throw Fault.limit(site, Limit.RECURSION, recursionLimit);
    }
    spend(1, site);
  }

  /** Counts the end of the call last entered. */
  public void leave() {
    depth--;
  }

  /** As the other, and passes the call's value on. */
  public @Nullable Object leave(@Nullable Object value) {
    depth--;
    return value;
  }

  public long depthLeft() {
    return recursionLimit - depth;
  }

  public long roundsLeft() {
    return loopLimit - rounds;
  }

  public long workLeft() {
    return workLimit - work;
  }

  /** Whether what was counted here fits into what someone who counts apart has left. */
  public boolean covers(long roundsLeft, long workLeft) {
    return rounds <= roundsLeft && work <= workLeft;
  }
}
