package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.internal.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * The operators on a {@code double} that is a number or {@link #NO_NUMBER}, which stands for undef.
 * They agree with {@link Operators}, and never give -0.
 */
public final class Unboxed {
  /** A NaN that arithmetic never makes by itself. */
  private static final long UNDEF_BITS = 0x7ff8_0000_0bad_0000L;

  /** Undef, as a {@code double}. */
  public static final double NO_NUMBER = Double.longBitsToDouble(UNDEF_BITS);

  private Unboxed() {}

  public static boolean isUndef(double a) {
    return Double.doubleToRawLongBits(a) == UNDEF_BITS;
  }

  public static @Nullable Object box(double a) {
    return isUndef(a) ? null : Values.number(a);
  }

  /** The value must be a number or undef. */
  public static double unbox(@Nullable Object a) {
    return a == null ? NO_NUMBER : (Double) a;
  }

  /** Equality of values, for which NaN equals itself. */
  public static boolean same(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b) && isUndef(a) == isUndef(b));
  }

  private static double checked(double result, double a, double b) {
    return !Double.isNaN(result) ? result : (isUndef(a) || isUndef(b)) ? NO_NUMBER : Double.NaN;
  }

  public static double plus(double a, double b) {
    return checked(a + b, a, b);
  }

  public static double minus(double a, double b) {
    return checked(a - b, a, b);
  }

  public static double times(double a, double b) {
    return checked(a * b + 0.0, a, b);
  }

  public static double divide(double a, double b) {
    return checked(a / b + 0.0, a, b);
  }

  public static double div(double a, double b) {
    return checked(Math.floor(a / b) + 0.0, a, b);
  }

  public static double negate(double a) {
    return checked(0.0 - a, a, a);
  }

  /** The remainder of doubles is slow, and for whole numbers the same as that of integers. */
  public static double modulo(double a, double b) {
    int x = (int) a;
    int y = (int) b;
    return x == a && y == b && y != 0 ? x % y : wideModulo(a, b);
  }

  private static double wideModulo(double a, double b) {
    if (Math.abs(a) < 0x1p62
        && Math.abs(b) < 0x1p62
        && a == Math.rint(a)
        && b == Math.rint(b)
        && b != 0) {
      return (double) ((long) a % (long) b);
    }
    return checked(a % b + 0.0, a, b);
  }

  public static @Nullable Object less(double a, double b) {
    return a < b ? Boolean.TRUE : a >= b ? Boolean.FALSE : unordered(a, b);
  }

  public static @Nullable Object atMost(double a, double b) {
    return a <= b ? Boolean.TRUE : a > b ? Boolean.FALSE : unordered(a, b);
  }

  public static @Nullable Object greater(double a, double b) {
    return less(b, a);
  }

  public static @Nullable Object atLeast(double a, double b) {
    return atMost(b, a);
  }

  private static @Nullable Boolean unordered(double a, double b) {
    return (isUndef(a) || isUndef(b)) ? null : Boolean.FALSE;
  }
}
