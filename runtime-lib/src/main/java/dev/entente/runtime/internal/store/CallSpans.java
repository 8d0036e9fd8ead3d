package dev.entente.runtime.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Remembers which stretches of the update log come from which calls, so that a clash can cite them.
 */
final class CallSpans {
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private String[] sites = new String[8];
  private int count;

  /** Notes a call that has just ended, and so comes after those inside it. */
  void add(int start, int end, String site) {
    if (count == sites.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      sites = Arrays.copyOf(sites, 2 * count);
    }
    starts[count] = start;
    ends[count] = end;
    sites[count++] = site;
  }

  /** Whether any stretch ends after the first {@code size} entries. */
  boolean reachPast(int size) {
    return count > 0 && ends[count - 1] > size;
  }

  void truncate(int size) {
    while (reachPast(size)) {
      count--;
    }
  }

  /**
   * Follows entries that have closed ranks: the one at {@code from + i} is now at {@code moved[i]}.
   */
  void move(int from, int[] moved) {
    for (int span = count - 1; span >= 0 && ends[span] > from; span--) {
      starts[span] = moved[starts[span] - from];
      ends[span] = moved[ends[span] - from];
    }
  }

  /** The calls that made an entry, outermost first. */
  List<String> around(int entry) {
    List<String> calls = new ArrayList<>();
    for (int span = count - 1; span >= 0; span--) {
      if (starts[span] <= entry && entry < ends[span]) {
        calls.add(sites[span]);
      }
    }
    return calls;
  }
}
