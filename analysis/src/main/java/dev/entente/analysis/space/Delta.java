package dev.entente.analysis.space;

import java.util.Arrays;

/**
 * A state, as its differences from the first state of a search: the keys of locations in ascending
 * order, each with the code of its value. It is a buffer that is used again and again.
 */
public final class Delta {
  private long[] entries = new long[16];
  private int size;

  /** The first state itself. */
  public Delta() {}

  int size() {
    return size;
  }

  int key(int index) {
    return (int) (entries[index] >>> 32);
  }

  int code(int index) {
    return (int) entries[index];
  }

  void clear() {
    size = 0;
  }

  void add(int key, int code) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    entries[size++] = ((long) key << 32) | code;
  }

  void set(int index, int key, int code) {
    entries[index] = ((long) key << 32) | code;
  }

  void sort() {
    Arrays.sort(entries, 0, size);
  }

  void copy(Delta other) {
    System.arraycopy(other.entries, 0, resized(other.size), 0, other.size);
  }

  void copyTo(long[] to, int start) {
    System.arraycopy(entries, 0, to, start, size);
  }

  /** The entries, each a key in its high half and a code in its low one, up to {@link #size}. */
  long[] entries() {
    return entries;
  }

  /** Takes a size, and returns the array in which the caller must write that many entries. */
  long[] resized(int count) {
    size = count;
    if (entries.length < count) {
      entries = new long[2 * count];
    }
    return entries;
  }

  /** Whether both buffers hold the same state now. */
  public boolean isSameAs(Delta other) {
    if (size != other.size) {
      return false;
    }
    // For a short state a loop has ended before Arrays.equals has started.
    for (int index = 0; index < size; index++) {
      if (entries[index] != other.entries[index]) {
        return false;
      }
    }
    return true;
  }

  /** A copy that stays as it is. */
  public Delta frozen() {
    Delta copy = new Delta();
    copy.copy(this);
    return copy;
  }

  static long mix(long seed, long value) {
    long bits = (seed * 31 + value + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xBF58476D1CE4E5B9L;
    return bits ^ (bits >>> 29);
  }

  long hash() {
    return hash(entries, 0, size);
  }

  static long hash(long[] entries, int start, int end) {
    long hash = 0;
    for (int index = start; index < end; index++) {
      hash = (hash + entries[index]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return mix(hash, end - start);
  }
}
