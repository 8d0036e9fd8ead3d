package dev.entente.runtime.internal.store;

/** A column of small whole numbers, truths or declared elements. */
public final class IntColumn extends Column {
  private int[] words = {};

  /** The array that a pass fills. */
  private int[] next = {};

  IntColumn(Table table, WordEncoding encoding, SlotNumbering slots) {
    super(table, encoding, slots);
  }

  /** The word in a slot that is known to be set. */
  public int at(int slot) {
    return words[slot];
  }

  /** The word in a slot, which must be set. */
  public int get(int slot) {
    return Assumptions.known(words[slot]);
  }

  /** The word in a slot, or undef; the slot need not exist. */
  public int peek(int slot) {
    if (slot < 0 || slot >= words.length) {
      assumeUnset();
      return Assumptions.NO_INT;
    }
    Assumptions.assume(words[slot] != Integer.MIN_VALUE);
    return words[slot];
  }

  public void set(int slot, int word) {
    if (trailing) {
      trail(slot, WordEncoding.widen(words[slot]));
    }
    words[slot] = word;
  }

  /** As {@link #set}, after {@link #assumeCopied}. */
  public void overwrite(int slot, int word) {
    words[slot] = word;
  }

  /** As {@link #set}, but only when {@link #applyDeferred} is called. */
  public void defer(int slot, int word) {
    deferWord(slot, WordEncoding.widen(word));
  }

  /** Starts on parallel updates of many slots, none of them twice. */
  public void beginPass() {
    assumeCopied();
    if (next.length != words.length) {
      next = new int[words.length];
    }
    System.arraycopy(words, 0, next, 0, words.length);
  }

  /** As {@link #set}, but only when the pass ends. */
  public void put(int slot, int word) {
    next[slot] = word;
  }

  public void endPass() {
    int[] old = words;
    words = next;
    next = old;
  }

  @Override
  Object words() {
    return words;
  }

  @Override
  Object newWords(int count) {
    return new int[count];
  }

  @Override
  void replaceWords(Object array) {
    words = (int[]) array;
  }

  @Override
  long wordIn(Object array, int slot) {
    return WordEncoding.widen(((int[]) array)[slot]);
  }

  @Override
  void putIn(Object array, int slot, long word) {
    ((int[]) array)[slot] = WordEncoding.narrow(word);
  }

  @Override
  void write(int slot, long word) {
    set(slot, WordEncoding.narrow(word));
  }
}
