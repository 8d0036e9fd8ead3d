package dev.entente.runtime.internal.store;

/** A column of large whole numbers. Java has no generics for arrays of primitives. */
public final class LongColumn extends Column {
  private long[] words = {};

  /** The array that a pass fills. */
  private long[] next = {};

  LongColumn(Table table, WordEncoding encoding, SlotNumbering slots) {
    super(table, encoding, slots);
  }

  /** The word in a slot that is known to be set. */
  public long at(int slot) {
    return words[slot];
  }

  /** The word in a slot, which must be set. */
  public long get(int slot) {
    return Assumptions.known(words[slot]);
  }

  /** The word in a slot, or undef; the slot need not exist. */
  public long peek(int slot) {
    if (slot < 0 || slot >= words.length) {
      assumeUnset();
      return Assumptions.NO_LONG;
    }
    Assumptions.assume(words[slot] != Long.MIN_VALUE);
    return words[slot];
  }

  public void set(int slot, long word) {
    if (trailing) {
      trail(slot, words[slot]);
    }
    words[slot] = word;
  }

  /** As {@link #set}, after {@link #assumeCopied}. */
  public void overwrite(int slot, long word) {
    words[slot] = word;
  }

  /** As {@link #set}, but only when {@link #applyDeferred} is called. */
  public void defer(int slot, long word) {
    deferWord(slot, word);
  }

  /** Starts on parallel updates of many slots, none of them twice. */
  public void beginPass() {
    assumeCopied();
    if (next.length != words.length) {
      next = new long[words.length];
    }
    System.arraycopy(words, 0, next, 0, words.length);
  }

  /** As {@link #set}, but only when the pass ends. */
  public void put(int slot, long word) {
    next[slot] = word;
  }

  public void endPass() {
    long[] old = words;
    words = next;
    next = old;
  }

  @Override
  Object words() {
    return words;
  }

  @Override
  Object newWords(int count) {
    return new long[count];
  }

  @Override
  void replaceWords(Object array) {
    words = (long[]) array;
  }

  @Override
  long wordIn(Object array, int slot) {
    return ((long[]) array)[slot];
  }

  @Override
  void putIn(Object array, int slot, long word) {
    ((long[]) array)[slot] = word;
  }

  @Override
  void write(int slot, long word) {
    set(slot, word);
  }
}
