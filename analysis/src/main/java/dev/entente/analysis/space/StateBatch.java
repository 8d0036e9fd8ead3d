package dev.entente.analysis.space;

import java.util.Arrays;

/** Some thousands of states that a search has reached, side by side, on their way to the store. */
final class StateBatch {
  private static final int MOST_STATES = 1 << 12;
  private static final int MOST_ENTRIES = 1 << 16;

  private long[] entries = new long[64];
  private int[] starts = new int[17];

  /**
   * For each state, the one that it was reached from; the note on it, and whether that step is to
   * be kept.
   */
  private int[] sources = new int[16];

  private int[] notes = new int[16];
  private boolean[] kept = new boolean[16];
  private int size;

  int size() {
    return size;
  }

  boolean isFull() {
    return size == MOST_STATES || starts[size] >= MOST_ENTRIES;
  }

  void add(Delta state, int source, int note, boolean keepsStep) {
    int end = starts[size] + state.size();
    if (end > entries.length) {
      entries = Arrays.copyOf(entries, 2 * end);
    }
    if (size == sources.length) {
      starts = Arrays.copyOf(starts, 2 * size + 1);
      notes = Arrays.copyOf(notes, 2 * size);
      kept = Arrays.copyOf(kept, 2 * size);
      sources = Arrays.copyOf(sources, 2 * size);
    }
    state.copyTo(entries, starts[size]);
    sources[size] = source;
    notes[size] = note;
    kept[size] = keepsStep;
    starts[++size] = end;
  }

  /** Gives its states to another batch, and is empty. */
  void moveTo(StateBatch other) {
    if (other.entries.length < starts[size] || other.sources.length < size) {
      other.entries = new long[entries.length];
      other.starts = new int[starts.length];
      other.sources = new int[sources.length];
      other.notes = new int[notes.length];
      other.kept = new boolean[kept.length];
    }
    System.arraycopy(entries, 0, other.entries, 0, starts[size]);
    System.arraycopy(starts, 0, other.starts, 0, size + 1);
    System.arraycopy(sources, 0, other.sources, 0, size);
    System.arraycopy(notes, 0, other.notes, 0, size);
    System.arraycopy(kept, 0, other.kept, 0, size);
    other.size = size;
    size = 0;
  }

  /** The entries of all its states, each from its {@link #start} up to that of the next. */
  long[] entries() {
    return entries;
  }

  int start(int index) {
    return starts[index];
  }

  int source(int index) {
    return sources[index];
  }

  int note(int index) {
    return notes[index];
  }

  boolean keepsStep(int index) {
    return kept[index];
  }

  void clear() {
    size = 0;
  }
}
