package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the values of one function are held as words. Not every value has one. */
public final class WordEncoding {
  /** Stands for a value that has no word, and is kept in its cell alone. */
  static final long OTHER = Long.MIN_VALUE;

  static final WordEncoding REALS = new WordEncoding(Sort.REAL, 0, 0, List.of());
  static final WordEncoding TRUTHS = new WordEncoding(Sort.TRUTH, 0, 1, List.of());

  private enum Sort {
    WHOLE,
    REAL,
    TRUTH,
    ELEMENT
  }

  private final Sort sort;
  private final long least;
  private final long most;
  private final List<Element> declared;

  private WordEncoding(Sort sort, long least, long most, List<Element> declared) {
    this.sort = sort;
    this.least = least;
    this.most = most;
    this.declared = declared;
  }

  static WordEncoding wholes(long least, long most) {
    return new WordEncoding(Sort.WHOLE, least, most, List.of());
  }

  /** The declared elements, each as its id. */
  static WordEncoding elements(List<Element> byId) {
    return new WordEncoding(Sort.ELEMENT, 0, byId.size() - 1, byId);
  }

  long encode(@Nullable Object value) {
    if (value == null) {
      return Assumptions.NO_LONG;
    }
    return switch (sort) {
      case WHOLE ->
          value instanceof Double number && Values.isWhole(number)
              ? bounded(number.longValue())
              : OTHER;
      case REAL -> value instanceof Double number ? ofReal(number) : OTHER;
      case TRUTH -> value instanceof Boolean truth ? Assumptions.bit(truth) : OTHER;
      case ELEMENT -> value instanceof Element element ? bounded(element.id()) : OTHER;
    };
  }

  /** The word of what a cell holds, without boxing a number. */
  long encode(Cell cell) {
    long whole = (long) cell.number;
    return sort == Sort.WHOLE && (double) whole == cell.number
        ? bounded(whole)
        : encode(cell.get());
  }

  private long bounded(long word) {
    return word >= least && word <= most ? word : OTHER;
  }

  @Nullable Object decode(long word) {
    if (word == Assumptions.NO_LONG) {
      return null;
    }
    return switch (sort) {
      case WHOLE -> Values.number((double) word);
      case REAL -> Values.number(toReal(word));
      case TRUTH -> Boolean.valueOf(word != 0);
      case ELEMENT -> declared.get((int) word);
    };
  }

  /** The bits of a number, inverted, so that only NaNs that no one makes would stand for undef. */
  static long ofReal(double number) {
    return ~Double.doubleToLongBits(number + 0.0);
  }

  static double toReal(long word) {
    return word == Assumptions.NO_LONG ? Unboxed.NO_NUMBER : Double.longBitsToDouble(~word);
  }

  boolean isWhole() {
    return sort == Sort.WHOLE;
  }

  /** A word as an {@code int}, in which undef and {@link #OTHER} are again the two least. */
  static int narrow(long word) {
    return word <= Assumptions.NO_LONG ? (int) (word - OTHER) + Integer.MIN_VALUE : (int) word;
  }

  static long widen(int word) {
    return word <= Assumptions.NO_INT ? OTHER + (word - Integer.MIN_VALUE) : word;
  }
}
