package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * What {@link TypedSteps} take for granted. Each method passes a value on in a primitive type, or
 * gives up the attempt, which the general rules then repeat.
 */
public final class Assumptions {
  /** Undef in an {@code int} of the state. */
  public static final int NO_INT = Integer.MIN_VALUE + 1;

  /** Undef in a {@code long} of the state. */
  public static final long NO_LONG = Long.MIN_VALUE + 1;

  /** The bound on an {@code int} of unknown range. Two of them add up without overflow. */
  public static final int SMALL = (1 << 30) - 1;

  /** The bound on a stored {@code long}, which leaves room for a few unchecked additions. */
  public static final long LARGE = (1L << 50) - 1;

  /** Up to here whole numbers behave as the language's doubles do, also under {@code div}. */
  public static final long EXACT = (1L << 52) - 1;

  /** An assumption does not hold. It has neither state nor stack, so all threads share one. */
  static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Broken() {
      super(null, null, false, false);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable")
  static final Broken BROKEN = new Broken();

  private Assumptions() {}

  public static void assume(boolean condition) {
    if (!condition) {
      throw BROKEN;
    }
  }

  /** Stands for a term that fails. */
  @SuppressWarnings("DoNotCallSuggester")
  public static Object giveUp() {
    throw BROKEN;
  }

  // These take a word of the state, which must not be undef.

  public static int known(int word) {
    assume(word > NO_INT);
    return word;
  }

  public static long known(long word) {
    assume(word > NO_LONG);
    return word;
  }

  public static double known(double word) {
    assume(!Double.isNaN(word));
    return word;
  }

  // These keep a whole number within bounds.

  public static int within(int number, int least, int most) {
    assume(number >= least && number <= most);
    return number;
  }

  public static int within(long number, int least, int most) {
    assume(number >= least && number <= most);
    return (int) number;
  }

  public static int small(int number) {
    return within(number, -SMALL, SMALL);
  }

  public static int small(long number) {
    return within(number, -SMALL, SMALL);
  }

  public static long large(long number) {
    assume(number >= -LARGE && number <= LARGE);
    return number;
  }

  public static long exact(long number) {
    assume(number >= -EXACT && number <= EXACT);
    return number;
  }

  /** As {@code %}, for a divisor that may be 0. */
  public static long remainder(long dividend, long divisor) {
    assume(divisor != 0);
    return dividend % divisor;
  }

  // These take a value out of its box.

  public static long whole(double number) {
    long whole = (long) number;
    assume((double) whole == number);
    return exact(whole);
  }

  public static long whole(@Nullable Object value) {
    return whole(real(value));
  }

  public static double real(@Nullable Object value) {
    if (value instanceof Double number) {
      return number;
    }
    throw BROKEN;
  }

  public static boolean truth(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw BROKEN;
  }

  /** The id of an element, as the index of an array. */
  public static int idOf(@Nullable Object value) {
    if (value instanceof Element element) {
      return small(element.id());
    }
    throw BROKEN;
  }

  // These make a word of the state, and a value of one.

  public static int bit(boolean truth) {
    return truth ? 1 : 0;
  }

  public static Object value(double number) {
    return Values.number(number);
  }

  public static @Nullable Object wholeOrUndef(int word) {
    return word == NO_INT ? null : Values.number(word);
  }

  public static @Nullable Object wholeOrUndef(long word) {
    return word == NO_LONG ? null : Values.number((double) word);
  }

  public static @Nullable Object truthOrUndef(int word) {
    return word == NO_INT ? null : Boolean.valueOf(word != 0);
  }

  // These pass on a parallel update of a location, which must agree with an earlier one.

  public static int agreed(boolean isSet, int earlier, int word) {
    assume(!isSet || earlier == word);
    return word;
  }

  public static long agreed(boolean isSet, long earlier, long word) {
    assume(!isSet || earlier == word);
    return word;
  }

  public static double agreed(boolean isSet, double earlier, double word) {
    assume(!isSet || Unboxed.same(earlier, word));
    return word;
  }

  public static @Nullable Object agreed(
      boolean isSet, @Nullable Object earlier, @Nullable Object value) {
    assume(!isSet || Values.equal(earlier, value));
    return value;
  }
}
