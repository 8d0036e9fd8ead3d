package dev.entente.compiler.internal.typed.plan;

import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Values;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a term will probably give; for a collection, what its members will be. A wrong guess costs
 * time and nothing else, since typed code checks what it relies on.
 *
 * @param least the least number, which is above {@code most} if there is none
 */
public record ValueGuess(double least, double most, Set<Trait> traits) {
  /** What there may be besides whole numbers. */
  public enum Trait {
    FRACTION,
    TEXT,
    UNDEF,
    OTHER
  }

  static final ValueGuess NOTHING =
      new ValueGuess(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Set.of());
  static final ValueGuess WHOLE = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final ValueGuess REAL = WHOLE.join(only(Trait.FRACTION));

  static ValueGuess between(double least, double most) {
    return Double.isNaN(least) || Double.isNaN(most)
        ? WHOLE
        : new ValueGuess(least, most, Set.of());
  }

  static ValueGuess only(Trait trait) {
    return new ValueGuess(NOTHING.least, NOTHING.most, Set.of(trait));
  }

  static ValueGuess of(@Nullable Object value) {
    if (value instanceof Double number) {
      return Values.isWhole(number) ? between(number, number) : REAL;
    }
    return only(value == null ? Trait.UNDEF : value instanceof String ? Trait.TEXT : Trait.OTHER);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  boolean hasNumbers() {
    return least <= most;
  }

  ValueGuess join(ValueGuess other) {
    Set<Trait> all = traits;
    if (!traits.containsAll(other.traits)) {
      all = EnumSet.copyOf(other.traits);
      all.addAll(traits);
    }
    return new ValueGuess(Math.min(least, other.least), Math.max(most, other.most), all);
  }

  /** This guess without the bounds that have moved since an earlier one. */
  ValueGuess widenedFrom(ValueGuess earlier) {
    return new ValueGuess(
        least < earlier.least ? WHOLE.least : least,
        most > earlier.most ? WHOLE.most : most,
        traits);
  }

  /** The result of an arithmetic operator. */
  ValueGuess apply(Builtin operator, ValueGuess other) {
    if (operator == Builtin.PLUS && (has(Trait.TEXT) || other.has(Trait.TEXT))) {
      return only(Trait.TEXT);
    } else if (!hasNumbers() || !other.hasNumbers()) {
      return NOTHING;
    } else if (operator != Builtin.DIV && (has(Trait.FRACTION) || other.has(Trait.FRACTION))) {
      return REAL;
    }
    double largest = Math.max(0, Math.max(other.most, -other.least) - 1);
    return switch (operator) {
      case PLUS -> between(least + other.least, most + other.most);
      case MINUS -> between(least - other.most, most - other.least);
      case TIMES -> corners(other, (a, b) -> a == 0 || b == 0 ? 0 : a * b);
      case DIV ->
          other.least > 0
              ? corners(other, (a, b) -> Double.isInfinite(a) ? a : Math.floor(a / b))
              : WHOLE;
      // A dropped bound stays dropped, as it gives no reason to expect a negative remainder.
      case MODULO -> between(Double.isInfinite(least) ? least : least < 0 ? -largest : 0, largest);
      case POWER -> other.least < 0 ? REAL : WHOLE;
      default -> REAL;
    };
  }

  private ValueGuess corners(ValueGuess other, DoubleBinaryOperator operator) {
    DoubleSummaryStatistics results =
        DoubleStream.of(least, most)
            .flatMap(
                a ->
                    DoubleStream.of(other.least, other.most).map(b -> operator.applyAsDouble(a, b)))
            .summaryStatistics();
    return between(results.getMin() + 0.0, results.getMax() + 0.0);
  }
}
