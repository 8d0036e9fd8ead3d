package dev.entente.analysis.space;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct states of a search, numbered from 0 and packed into bytes. Each is kept whole. */
public final class StateStore {
  private static final int PAGE = 1 << 18;
  private static final int READ_AHEAD = 64;

  /** The bytes of a state that are compared as two longs, without a call. */
  private static final int SHORT = 16;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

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
    pack(state.entries(), 0, state.size());
    return addPacked((int) state.hash());
  }

  /**
   * The numbers of some states. Their slots lie all over a large table, so a few at a time are read
   * first: the processor then waits for them together.
   */
  int[] addAll(StateBatch batch) {
    int[] numbers = new int[batch.size()];
    long[] entries = batch.entries();
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = (int) Delta.hash(entries, batch.start(index), batch.start(index + 1));
    }
    for (int from = 0; from < numbers.length; from += READ_AHEAD) {
      int end = Math.min(numbers.length, from + READ_AHEAD);
      long sum = 0;
      for (int index = from; index < end; index++) {
        sum += slots[numbers[index] & (slots.length - 1)];
      }
      warmed = sum;
      for (int index = from; index < end; index++) {
        pack(entries, batch.start(index), batch.start(index + 1));
        numbers[index] = addPacked(numbers[index]);
      }
    }
    return numbers;
  }

  private int addPacked(int hash) {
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
    if (from + length > page.length) {
      return false;
    } else if (length > SHORT || from + SHORT > page.length) {
      return Arrays.equals(page, from, from + length, packed, 0, length);
    }
    // The bytes after a short state are compared too, and then left out.
    long first = (long) WORDS.get(page, from) ^ (long) WORDS.get(packed, 0);
    long second = (long) WORDS.get(page, from + 8) ^ (long) WORDS.get(packed, 8);
    return length <= 8
        ? first << (64 - 8 * length) == 0
        : (first | (second << (128 - 8 * length))) == 0;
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

  private void pack(long[] entries, int start, int end) {
    if (packed.length < 5 + 10 * (end - start)) {
      packed = new byte[5 + 20 * (end - start)];
    }
    byte[] bytes = packed;
    int at = write(bytes, 0, end - start);
    for (int index = start, last = 0; index < end; index++) {
      int key = (int) (entries[index] >>> 32);
      at = write(bytes, write(bytes, at, key - last), (int) entries[index]);
      last = key;
    }
    length = at;
  }

  /** Returns the offset after the number. Most take a byte or two, and those need no loop. */
  private static int write(byte[] bytes, int offset, int number) {
    if (number < 0x80) {
      bytes[offset] = (byte) number;
      return offset + 1;
    } else if (number < 0x4000) {
      bytes[offset] = (byte) (number | 0x80);
      bytes[offset + 1] = (byte) (number >>> 7);
      return offset + 2;
    }
    int at = offset;
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at] = (byte) rest;
    return at + 1;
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
    long last = read(page, offset);
    int size = (int) last;
    long[] entries = into.resized(size);
    long key = 0;
    for (int index = 0; index < size; index++) {
      long step = read(page, (int) (last >>> 32));
      last = read(page, (int) (step >>> 32));
      key += (int) step;
      entries[index] = (key << 32) | (int) last;
    }
  }

  /** A number in the low half, and the offset after it in the high half. */
  private static long read(byte[] page, int offset) {
    if (page[offset] >= 0) {
      return ((offset + 1L) << 32) | page[offset];
    } else if (page[offset + 1] >= 0) {
      return ((offset + 2L) << 32) | (page[offset + 1] << 7) | (page[offset] & 0x7f);
    }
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
