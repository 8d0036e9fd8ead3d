package dev.entente.compiler.optimize;

import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Values;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Bounds on a whole number. Arithmetic that stays within an {@code int} is exact, and so may use
 * one.
 */
public record Interval(long least, long most) {
  /** The interval, if an {@code int} holds it with room to count one past either end. */
  public static Optional<Interval> of(long least, long most) {
    return least > Integer.MIN_VALUE && most < Integer.MAX_VALUE
        ? Optional.of(new Interval(least, most))
        : Optional.empty();
  }

  public static Optional<Interval> of(double number) {
    return Values.isWhole(number) ? of((long) number, (long) number) : Optional.empty();
  }

  public Interval join(Interval other) {
    return new Interval(Math.min(least, other.least), Math.max(most, other.most));
  }

  /** Bounds on the result of an operator, if it is a whole number that fits. */
  public Optional<Interval> apply(Builtin operator, Interval other) {
    boolean divides = other.least > 0 || other.most < 0;
    return switch (operator) {
      case PLUS -> of(least + other.least, most + other.most);
      case MINUS -> of(least - other.most, most - other.least);
      case NEGATE -> of(-most, -least);
      case TIMES -> corners(other, (a, b) -> a * b);
      case DIV -> divides ? corners(other, Math::floorDiv) : Optional.empty();
      case MODULO -> {
        long largest = Math.max(other.most, -other.least) - 1;
        yield divides ? of(least < 0 ? -largest : 0, most > 0 ? largest : 0) : Optional.empty();
      }
      default -> Optional.empty();
    };
  }

  private Optional<Interval> corners(
      Interval other, java.util.function.LongBinaryOperator operator) {
    java.util.LongSummaryStatistics results =
        LongStream.of(least, most)
            .flatMap(
                a -> LongStream.of(other.least, other.most).map(b -> operator.applyAsLong(a, b)))
            .summaryStatistics();
    return of(results.getMin(), results.getMax());
  }
}
