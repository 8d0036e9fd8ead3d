package dev.entente.compiler.internal.typed.plan;

import dev.entente.runtime.internal.store.Assumptions;

/**
 * How typed code holds a value. Only {@link Sort#VALUE} can be undef. The bounds of a whole number
 * are sure.
 */
public record ValueForm(Sort sort, long least, long most) {
  /** The kinds of form. */
  public enum Sort {
    INT,
    LONG,
    REAL,
    TRUTH,
    /** A declared element, as its id. */
    SYMBOL,
    /** Anything, boxed. */
    VALUE
  }

  public static final ValueForm REAL = new ValueForm(Sort.REAL, 0, 0);
  public static final ValueForm TRUTH = new ValueForm(Sort.TRUTH, 0, 0);
  public static final ValueForm SYMBOL = new ValueForm(Sort.SYMBOL, 0, 0);
  public static final ValueForm VALUE = new ValueForm(Sort.VALUE, 0, 0);
  public static final ValueForm SMALL = whole(-Assumptions.SMALL, Assumptions.SMALL);
  public static final ValueForm LARGE = whole(-Assumptions.LARGE, Assumptions.LARGE);
  public static final ValueForm EXACT = whole(-Assumptions.EXACT, Assumptions.EXACT);

  /** An {@code int} if that has room for the bounds, for undef, and for counting past the end. */
  public static ValueForm whole(long least, long most) {
    return new ValueForm(
        least > Assumptions.NO_INT && most < Integer.MAX_VALUE ? Sort.INT : Sort.LONG, least, most);
  }

  public boolean isWhole() {
    return sort == Sort.INT || sort == Sort.LONG;
  }

  public boolean isNumber() {
    return isWhole() || sort == Sort.REAL;
  }

  /** The greatest absolute value of a whole number. */
  public long magnitude() {
    return Math.max(most, -least);
  }

  /** Whether each value of the other form is one of this, without a conversion. */
  public boolean holds(ValueForm other) {
    return (isWhole() && other.isWhole())
        ? (least <= other.least && other.most <= most)
        : equals(other);
  }

  /** The narrowest form for the values of both. */
  public ValueForm join(ValueForm other) {
    if (isWhole() && other.isWhole()) {
      return whole(Math.min(least, other.least), Math.max(most, other.most));
    }
    return isNumber() && other.isNumber() ? REAL : equals(other) ? this : VALUE;
  }
}
