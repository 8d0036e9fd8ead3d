package dev.entente.runtime.internal.value;

/** Sets of small numbers, as arrays of words that are never changed once made. */
final class Bits {
  private Bits() {}

  static boolean has(long[] words, long index) {
    return index >>> 6 < words.length && (words[(int) (index >>> 6)] & (1L << index)) != 0;
  }

  static long[] flipped(long[] words, int index) {
    long[] copy = new long[Math.max(words.length, (index >>> 6) + 1)];
    for (int word = 0; word < words.length; word++) {
      copy[word] = words[word];
    }
    copy[index >>> 6] ^= 1L << index;
    return copy;
  }

  /** The members of {@code a} that are in {@code b}, or with {@code shared} false that are not. */
  static long[] filtered(long[] a, long[] b, boolean shared) {
    long[] kept = new long[a.length];
    for (int word = 0; word < a.length; word++) {
      long other = word < b.length ? b[word] : 0;
      kept[word] = a[word] & (shared ? other : ~other);
    }
    return kept;
  }

  static int count(long[] words) {
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** The least member that is at least {@code from}. There must be one. */
  static int next(long[] words, int from) {
    int word = from >>> 6;
    long rest = words[word] & (-1L << from);
    while (rest == 0) {
      rest = words[++word];
    }
    return word * 64 + Long.numberOfTrailingZeros(rest);
  }

  /** The member that has {@code rank} members below it. */
  static int select(long[] words, int rank) {
    int word = 0;
    int left = rank;
    while (left >= Long.bitCount(words[word])) {
      left -= Long.bitCount(words[word++]);
    }
    // A binary search without branches, which a random rank would make the processor mispredict.
    int position = 0;
    for (int width = 32; width > 0; width >>>= 1) {
      int below = Long.bitCount((words[word] >>> position) & ((1L << width) - 1));
      int beyond = (below - left - 1) >> 31;
      position += width & beyond;
      left -= below & beyond;
    }
    return word * 64 + position;
  }
}
