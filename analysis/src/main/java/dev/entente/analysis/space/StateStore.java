package dev.entente.analysis.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct states of a search, numbered from 0 and packed into bytes. Each is kept whole. */
public final class StateStore {
  private static final int PAGE = 1 << 18;
  private static final int READ_AHEAD = 64;

  private final List<byte[]> pages = new ArrayList<>(List.of(new byte[PAGE]));
  private final Ints pageOf = new Ints();
  private final Ints offsetOf = new Ints();
  private int used;

  /** Half of a state's hash, and its number plus one. */
  private long[] slots = new long[64];

  private byte[] packed = new byte[64];
  private int length;

  /** Keeps the compiler from dropping the reads that warm the processor's cache. */
  @SuppressWarnings("UnusedVariable")
  private long warmed;

  /** A store without states. */
  public StateStore() {}

  public int size() {
    return pageOf.size();
  }

  /** The number of a state, which is {@link #size} before the call if it is new. */
  public int add(Delta state) {
    return add(state, (int) state.hash());
  }

  /**
   * The numbers of some states. Their slots lie all over a large table, so a few at a time are read
   * first: the processor then waits for them together.
   */
  int[] addAll(StateBatch batch) {
    int[] numbers = new int[batch.size()];
    Delta state = new Delta();
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = (int) batch.get(index, state).hash();
    }
    for (int from = 0; from < numbers.length; from += READ_AHEAD) {
      int end = Math.min(numbers.length, from + READ_AHEAD);
      long sum = 0;
      for (int index = from; index < end; index++) {
        sum += slots[numbers[index] & (slots.length - 1)];
      }
      warmed = sum;
      for (int index = from; index < end; index++) {
        numbers[index] = add(batch.get(index, state), numbers[index]);
      }
    }
    return numbers;
  }

  private int add(Delta state, int hash) {
    pack(state);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int known = (int) slots[slot] - 1;
      if ((int) (slots[slot] >>> 32) == hash && isPacked(known)) {
        return known;
      }
    }
    if (used + length > pages.get(pages.size() - 1).length) {
      pages.add(new byte[Math.max(PAGE, length)]);
      used = 0;
    }
    System.arraycopy(packed, 0, pages.get(pages.size() - 1), used, length);
    offsetOf.add(used);
    pageOf.add(pages.size() - 1);
    used += length;
    slots[slot] = ((long) hash << 32) | size();
    if (size() > slots.length / 4 * 3) {
      grow();
    }
    return size() - 1;
  }

  private boolean isPacked(int state) {
    byte[] page = pages.get(pageOf.get(state));
    int from = offsetOf.get(state);
    return from + length <= page.length
        && Arrays.equals(page, from, from + length, packed, 0, length);
  }

  private void grow() {
    if (slots.length == 1 << 30) {
      throw new OutOfMemoryError("the table of states is full");
    }
    long[] larger = new long[2 * slots.length];
    for (long entry : slots) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (larger.length - 1);
        while (larger[slot] != 0) {
          slot = (slot + 1) & (larger.length - 1);
        }
        larger[slot] = entry;
      }
    }
    slots = larger;
  }

  private void pack(Delta state) {
    if (packed.length < 5 + 10 * state.size()) {
      packed = new byte[5 + 20 * state.size()];
    }
    length = 0;
    write(state.size());
    for (int index = 0; index < state.size(); index++) {
      write(state.key(index) - (index == 0 ? 0 : state.key(index - 1)));
      write(state.code(index));
    }
  }

  private void write(int number) {
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      packed[length++] = (byte) (rest | 0x80);
    }
    packed[length++] = (byte) rest;
  }

  /** Unpacks a state into a buffer, and returns that. */
  public Delta get(int state, Delta into) {
    unpack(page(state), offset(state), into);
    return into;
  }

  /** The array that holds a state. Its bytes there never change. */
  byte[] page(int state) {
    return pages.get(pageOf.get(state));
  }

  int offset(int state) {
    return offsetOf.get(state);
  }

  static void unpack(byte[] page, int offset, Delta into) {
    into.clear();
    long size = read(page, offset);
    long last = size;
    for (int key = 0; into.size() < (int) size; ) {
      long step = read(page, (int) (last >>> 32));
      last = read(page, (int) (step >>> 32));
      key += (int) step;
      into.add(key, (int) last);
    }
  }

  /** A number in the low half, and the offset after it in the high half. */
  private static long read(byte[] page, int offset) {
    long number = 0;
    for (int at = offset, shift = 0; ; shift += 7) {
      byte next = page[at++];
      number |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return ((long) at << 32) | number;
      }
    }
  }
}
