package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;

/**
 * A column of any numbers. Undef and what is no number are two NaNs that arithmetic never makes.
 */
public final class RealColumn extends Column {
  private static final long OTHER_BITS = 0x7ff8_0000_0dd0_0000L;

  private double[] words = {};

  /** The array that a pass fills. */
  private double[] next = {};

  RealColumn(Table table, WordEncoding encoding, SlotNumbering slots) {
    super(table, encoding, slots);
  }

  /** The word in a slot that is known to be set. */
  public double at(int slot) {
    return words[slot];
  }

  /** The word in a slot, which must be set. */
  public double get(int slot) {
    return Assumptions.known(words[slot]);
  }

  /** The word in a slot, or undef; the slot need not exist. */
  public double peek(int slot) {
    if (slot < 0 || slot >= words.length) {
      assumeUnset();
      return Unboxed.NO_NUMBER;
    }
    Assumptions.assume(wordOf(words[slot]) != WordEncoding.OTHER);
    return words[slot];
  }

  public void set(int slot, double word) {
    if (trailing) {
      trail(slot, wordOf(words[slot]));
    }
    words[slot] = word;
  }

  /** As {@link #set}, after {@link #assumeCopied}. */
  public void overwrite(int slot, double word) {
    words[slot] = word;
  }

  /** As {@link #set}, but only when {@link #applyDeferred} is called. */
  public void defer(int slot, double word) {
    deferWord(slot, wordOf(word));
  }

  /** Starts on parallel updates of many slots, none of them twice. */
  public void beginPass() {
    assumeCopied();
    if (next.length != words.length) {
      next = new double[words.length];
    }
    System.arraycopy(words, 0, next, 0, words.length);
  }

  /** As {@link #set}, but only when the pass ends. */
  public void put(int slot, double word) {
    next[slot] = word;
  }

  public void endPass() {
    double[] old = words;
    words = next;
    next = old;
  }

  @Override
  Object words() {
    return words;
  }

  @Override
  Object newWords(int count) {
    return new double[count];
  }

  @Override
  void replaceWords(Object array) {
    words = (double[]) array;
  }

  @Override
  long wordIn(Object array, int slot) {
    return wordOf(((double[]) array)[slot]);
  }

  @Override
  void putIn(Object array, int slot, long word) {
    ((double[]) array)[slot] = numberOf(word);
  }

  @Override
  void write(int slot, long word) {
    set(slot, numberOf(word));
  }

  private static long wordOf(double number) {
    long bits = Double.doubleToRawLongBits(number);
    if (bits == OTHER_BITS) {
      return WordEncoding.OTHER;
    }
    return Unboxed.isUndef(number) ? Assumptions.NO_LONG : WordEncoding.ofReal(number);
  }

  private static double numberOf(long word) {
    return word == WordEncoding.OTHER
        ? Double.longBitsToDouble(OTHER_BITS)
        : WordEncoding.toReal(word);
  }
}
