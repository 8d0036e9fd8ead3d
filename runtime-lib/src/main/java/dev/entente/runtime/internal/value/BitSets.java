package dev.entente.runtime.internal.value;

import java.util.Arrays;

/** Sets of small numbers, as arrays of words. No method here changes its arguments. */
final class BitSets {
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

  /** For each byte, the positions of its ones, in eight slots. */
  private static final byte[] IN_BYTE = positionsInBytes();

  private BitSets() {}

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

  /** The numbers below {@code count}. */
  static long[] below(int count) {
    long[] words = new long[(count >>> 6) + 1];
    Arrays.fill(words, -1L);
    words[count >>> 6] = (1L << count) - 1;
    return words;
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
    return word * 64 + select(words[word], left);
  }

  /** Counts in all eight bytes at once, since a random rank would make a branch unpredictable. */
  private static int select(long word, int rank) {
    return select(word, runningCounts(word), rank);
  }

  /** Replaces each rank by the member that has it among those that earlier ranks have left. */
  static void selectInTurn(long word, int[] ranks) {
    long left = word;
    long totals = runningCounts(word);
    for (int turn = 0; turn < ranks.length; turn++) {
      int shift = byteWith(totals, ranks[turn]);
      ranks[turn] = select(left, totals, ranks[turn]);
      left ^= 1L << ranks[turn];
      totals -= EACH_BYTE << shift;
    }
  }

  /**
   * As the other, among as many numbers from 0 up as there are ranks. Counts are in a Fenwick tree.
   */
  static void selectInTurn(int[] ranks) {
    int[] counts = new int[ranks.length + 1];
    Arrays.setAll(counts, Integer::lowestOneBit);
    for (int turn = 0; turn < ranks.length; turn++) {
      int place = 0;
      int rest = ranks[turn];
      for (int half = Integer.highestOneBit(ranks.length); half > 0; half >>= 1) {
        int node = place + half;
        if (node < counts.length && counts[node] <= rest) {
          rest -= counts[node];
          place = node;
        } else if (node < counts.length) {
          counts[node]--;
        }
      }
      ranks[turn] = place;
    }
  }

  /** In each byte, how many ones a word has up to and in that byte. */
  private static long runningCounts(long word) {
    long pairs = word - ((word >>> 1) & (0x55 * EACH_BYTE));
    long nibbles = (pairs & (0x33 * EACH_BYTE)) + ((pairs >>> 2) & (0x33 * EACH_BYTE));
    return ((nibbles + (nibbles >>> 4)) & (0x0f * EACH_BYTE)) * EACH_BYTE;
  }

  /** The first bit of the byte that has the one of a rank. */
  private static int byteWith(long totals, int rank) {
    return 8 * Long.bitCount((((rank | 0x80) * EACH_BYTE) - totals) & (EACH_BYTE << 7));
  }

  private static int select(long word, long totals, int rank) {
    int shift = byteWith(totals, rank);
    int rest = rank - (int) (((totals << 8) >>> shift) & 0xff);
    return shift + IN_BYTE[8 * (int) ((word >>> shift) & 0xff) + rest];
  }

  private static byte[] positionsInBytes() {
    byte[] positions = new byte[8 * 256];
    for (int value = 0; value < 256; value++) {
      for (int rank = 0, rest = value; rest != 0; rank++, rest &= rest - 1) {
        positions[8 * value + rank] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
    return positions;
  }
}
