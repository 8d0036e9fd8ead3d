package dev.entente.analysis.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct states of a search, numbered from 0 and packed into bytes. Each is kept whole. */
public final class StateStore {
  private static final int PAGE = 1 << 18;

  private final List<byte[]> pages = new ArrayList<>(List.of(new byte[PAGE]));
  private final Ints pageOf = new Ints();
  private final Ints offsetOf = new Ints();
  private int used;

  /** Half of a state's hash, and its number plus one. */
  private long[] slots = new long[64];

  private byte[] packed = new byte[64];
  private int length;
  private int cursor;

  /** A store without states. */
  public StateStore() {}

  public int size() {
    return pageOf.size();
  }

  /** The number of a state, which is {@link #size} before the call if it is new. */
  public int add(Delta state) {
    pack(state);
    int hash = (int) state.hash();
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
    byte[] page = pages.get(pageOf.get(state));
    cursor = offsetOf.get(state);
    into.clear();
    for (int left = read(page), key = 0; left > 0; left--) {
      key += read(page);
      into.add(key, read(page));
    }
    return into;
  }

  private int read(byte[] page) {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = page[cursor++];
      number |= (next & 0x7f) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
