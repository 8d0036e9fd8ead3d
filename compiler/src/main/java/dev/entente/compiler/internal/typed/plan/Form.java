package dev.entente.compiler.internal.typed.plan;

import dev.entente.runtime.internal.store.Assumptions;

/**
 * How typed code holds a value. Only {@link Sort#VALUE} can be undef. The bounds of a whole number
 * are sure.
 */
public record Form(Sort sort, long least, long most) {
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

  public static final Form REAL = new Form(Sort.REAL, 0, 0);
  public static final Form TRUTH = new Form(Sort.TRUTH, 0, 0);
  public static final Form SYMBOL = new Form(Sort.SYMBOL, 0, 0);
  public static final Form VALUE = new Form(Sort.VALUE, 0, 0);
  public static final Form SMALL = whole(-Assumptions.SMALL, Assumptions.SMALL);
  public static final Form LARGE = whole(-Assumptions.LARGE, Assumptions.LARGE);
  public static final Form EXACT = whole(-Assumptions.EXACT, Assumptions.EXACT);

  /** An {@code int} if that has room for the bounds, for undef, and for counting past the end. */
  public static Form whole(long least, long most) {
    return new Form(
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
  public boolean holds(Form other) {
    return isWhole() && other.isWhole()
        ? least <= other.least && other.most <= most
        : equals(other);
  }

  /** The narrowest form for the values of both. */
  public Form join(Form other) {
    if (isWhole() && other.isWhole()) {
      return whole(Math.min(least, other.least), Math.max(most, other.most));
    }
    return isNumber() && other.isNumber() ? REAL : equals(other) ? this : VALUE;
  }
}
