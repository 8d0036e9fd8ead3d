package dev.entente.analysis.space;

import java.util.Arrays;

/** A list of ints that grows by pages, so that a long one is never copied. */
public final class Ints {
  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;

  private int[][] pages = {new int[16]};
  private int size;

  /** An empty list. */
  public Ints() {}

  public int size() {
    return size;
  }

  public int get(int index) {
    return pages[index >>> SHIFT][index & MASK];
  }

  public void add(int value) {
    int page = size >>> SHIFT;
    if (size == Integer.MAX_VALUE) {
      throw new OutOfMemoryError("a list is full");
    } else if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    if (pages[page] == null) {
      pages[page] = new int[MASK + 1];
    } else if ((size & MASK) == pages[page].length) {
      pages[page] = Arrays.copyOf(pages[page], Math.min(MASK + 1, 4 * size));
    }
    pages[page][size++ & MASK] = value;
  }
}
