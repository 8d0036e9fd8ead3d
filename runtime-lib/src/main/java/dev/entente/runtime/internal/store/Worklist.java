package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.step.Evaluation;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.ValueSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs a loop that chooses and removes the members of a collection until it is empty, where nothing
 * else looks at the collection meanwhile. A small set is left as it is, and emptied at the end.
 */
public final class Worklist {
  private static final int LARGEST_SMALL = 1_024;

  private final Evaluation context;
  private final Transaction step;
  private final Cell cell;
  private final String loopSite;
  private final String choiceSite;
  private final String removalSite;
  private final @Nullable ValueSet small;
  private final ValueSet.Supply supply;
  private int left;
  private @Nullable Object current;

  Worklist(
      Evaluation context,
      Transaction step,
      Cell cell,
      String loopSite,
      String choiceSite,
      String removalSite) {
    this.context = context;
    this.step = step;
    this.cell = cell;
    this.loopSite = loopSite;
    this.choiceSite = choiceSite;
    this.removalSite = removalSite;
    this.small = cell.value instanceof ValueSet set && set.size() <= LARGEST_SMALL ? set : null;
    this.supply = (small != null ? small : ValueSet.EMPTY).supply();
    this.left = small != null ? small.size() : 0;
  }

  public boolean hasNext() {
    if (small != null) {
      return left > 0;
    }
    return !ValueSet.EMPTY.equals(cell.value)
        && (context.candidates(cell.value, choiceSite).size() > 0
            || context.endRound(false, false, loopSite));
  }

  /** Chooses the member of this round. */
  public @Nullable Object next() {
    if (small == null) {
      Enumerable members = context.candidates(cell.value, choiceSite);
      current = members.get(context.choose(members.size()));
      return current;
    }
    return supply.take(context.choose(left--));
  }

  /** Removes the member of this round, and ends the round. */
  public void remove() {
    if (small == null) {
      step.removeNow(cell, current, removalSite);
    } else if (left == 0) {
      step.sequences.removeAll(cell, small, removalSite);
    }
    context.endRound(true, false, loopSite);
  }
}
