package dev.entente.runtime.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A function with parameters as a flat array of words, which {@link TypedSteps} read and write in
 * place of its cells. The cells catch up only when someone asks for them ({@link #settle}), and the
 * array hears of each cell that general rules write ({@link #follow}).
 *
 * <p>To undo a step, a small or busy array is copied when the step starts. Any other keeps a trail
 * of the words that were overwritten. Neither makes a call where a word is written, which would
 * keep the JIT compiler from holding anything in registers across a loop.
 */
public abstract sealed class Column permits IntColumn, LongColumn, RealColumn {
  /** The step must start again, since the array has to be copied first. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  static final Assumptions.Broken UNCOPIED = new Assumptions.Broken();

  private static final int ALWAYS_COPIED = 128;
  private static final int STEPS_COPIED = 256;

  private final Table table;
  private final WordEncoding encoding;
  private final SlotNumbering slots;

  /** The number of slots, or 0 while the array must first be filled from the cells. */
  private int size;

  /** The words as the cells have them. */
  private Object settled = new int[0];

  /** The words when the step started, unless there is a trail. */
  private Object backup = settled;

  private final List<Cell> toFollow = new ArrayList<>();

  /** Whether some location that has no slot may be set. */
  private boolean overflows;

  /** How many slots that must be set hold no word. */
  private int gaps;

  private boolean writing;
  private int copiesLeft;

  /** Whether slots that are not in the trail may differ from their cells. */
  private boolean changedAnywhere;

  boolean trailing;
  private int[] trailSlots = {};
  private long[] trailWords = {};
  private int trailSize;
  private int trailStart;

  private int[] deferredSlots = new int[16];
  private long[] deferredWords = new long[16];
  private int deferred;

  /** For each slot, the last {@link #applyDeferred} that wrote it. */
  private long[] stamps = {};

  private long stamp;

  Column(Table table, WordEncoding encoding, SlotNumbering slots) {
    this.table = table;
    this.encoding = encoding;
    this.slots = slots;
    table.column = this;
  }

  /** The array of words. */
  abstract Object words();

  /** A new array of the same type. */
  abstract Object newWords(int count);

  abstract void replaceWords(Object words);

  abstract long wordIn(Object words, int slot);

  abstract void putIn(Object words, int slot, long word);

  /** Writes a word as a rule does. */
  abstract void write(int slot, long word);

  /** The slot of an argument, which must have one. */
  public final int slot(int argument) {
    Assumptions.assume(argument >= 0);
    return argument;
  }

  /** The slot of two arguments, which must have one. */
  public final int slot(int first, int second) {
    return slot(slots.at(first, second));
  }

  /** The slot of two arguments, or -1. */
  public final int find(int first, int second) {
    return slots.at(first, second);
  }

  /** Checks that a location without a slot is undef. */
  final void assumeUnset() {
    Assumptions.assume(!overflows);
  }

  /** Prepares for a step that only reads. */
  public final void open() {
    for (int i = 0; i < toFollow.size() && size > 0; i++) {
      if (slots.growFor(toFollow.get(i))) {
        size = 0;
      } else {
        take(toFollow.get(i));
      }
    }
    toFollow.clear();
    if (size == 0) {
      load();
    }
    Assumptions.assume(gaps == 0);
  }

  /** Prepares for a step that may write. */
  public final void openToWrite() {
    open();
    trailing = size > ALWAYS_COPIED && copiesLeft == 0;
    if (!trailing || 2 * trailSize > trailSlots.length) {
      changedAnywhere = true;
      trailSize = 0;
    }
    if (!trailing) {
      copiesLeft = Math.max(0, copiesLeft - 1);
      System.arraycopy(words(), 0, backup, 0, size);
    }
    trailStart = trailSize;
    writing = true;
  }

  private void load() {
    List<Cell> cells = table.index.cells().stream().filter(cell -> !cell.isUndef()).toList();
    cells.forEach(slots::growFor);
    int count = slots.count();
    replaceWords(newWords(count));
    settled = newWords(count);
    backup = newWords(count);
    trailSlots = new int[count / 4];
    trailWords = new long[count / 4];
    overflows = false;
    gaps = 0;
    for (int slot = 0; slot < count; slot++) {
      putIn(words(), slot, Assumptions.NO_LONG);
      putIn(settled, slot, Assumptions.NO_LONG);
      gaps += slots.mustBeSet(slot) ? 1 : 0;
    }
    cells.forEach(this::take);
    size = count;
  }

  private void take(Cell cell) {
    int slot = slots.of(cell);
    if (slot < 0) {
      overflows |= !cell.isUndef();
      return;
    }
    long word = encoding.encode(cell);
    if (slots.mustBeSet(slot)) {
      gaps +=
          (word <= Assumptions.NO_LONG ? 1 : 0)
              - (wordIn(settled, slot) <= Assumptions.NO_LONG ? 1 : 0);
    }
    putIn(words(), slot, word);
    putIn(settled, slot, word);
  }

  /** Notes a cell that is being written while the column is settled. */
  final void follow(Cell cell) {
    if (toFollow.size() < size) {
      toFollow.add(cell);
    } else {
      unload();
    }
  }

  /** Forgets the words, also those that the cells lack. */
  final void unload() {
    size = 0;
    trailSize = 0;
    changedAnywhere = false;
    toFollow.clear();
  }

  /** Brings the cells up to date. */
  final void settle() {
    int count = changedAnywhere ? size : trailSize;
    Object words = words();
    for (int i = 0; i < count; i++) {
      int slot = changedAnywhere ? i : trailSlots[i];
      long word = wordIn(words, slot);
      if (word != wordIn(settled, slot)) {
        slots.cellIn(table, slot).set(encoding.decode(word));
        putIn(settled, slot, word);
      }
    }
    trailSize = 0;
    changedAnywhere = false;
  }

  /** Notes the word that a slot is about to lose. */
  final void trail(int slot, long word) {
    if (trailSize == trailSlots.length) {
      assumeCopied();
    }
    trailSlots[trailSize] = slot;
    trailWords[trailSize++] = word;
  }

  /** Has the step start again with a copy, unless it has one. */
  public final void assumeCopied() {
    if (trailing) {
      copiesLeft = STEPS_COPIED;
      throw UNCOPIED;
    }
  }

  /** Holds back one of several parallel updates. */
  final void deferWord(int slot, long word) {
    if (deferred == deferredSlots.length) {
      deferredWords = Arrays.copyOf(deferredWords, 2 * deferred);
      deferredSlots = Arrays.copyOf(deferredSlots, 2 * deferred);
    }
    deferredSlots[deferred] = slot;
    deferredWords[deferred++] = word;
  }

  /** Applies the updates that were held back, which must not clash. */
  public final void applyDeferred() {
    if (stamps.length != size) {
      stamps = new long[size];
    }
    long current = ++stamp;
    for (int i = 0; i < deferred; i++) {
      int slot = deferredSlots[i];
      Assumptions.assume(stamps[slot] != current || wordIn(words(), slot) == deferredWords[i]);
      stamps[slot] = current;
      write(slot, deferredWords[i]);
    }
    deferred = 0;
  }

  final void commit() {
    writing = false;
  }

  final void rollBack() {
    if (writing && !trailing) {
      System.arraycopy(backup, 0, words(), 0, size);
    }
    while (writing && trailSize > trailStart) {
      trailSize--;
      putIn(words(), trailSlots[trailSize], trailWords[trailSize]);
    }
    deferred = 0;
    writing = false;
  }
}
