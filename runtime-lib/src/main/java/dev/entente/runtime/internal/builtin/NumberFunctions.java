package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Built-in functions on numbers. As in CoreASM, any other argument gives {@code undef}. */
final class NumberFunctions {
  private NumberFunctions() {}

  static Builtin.Implementation is(DoublePredicate test) {
    return call -> call.get(0) instanceof Double number && test.test(number);
  }

  static Builtin.Implementation unary(DoubleUnaryOperator function) {
    return call ->
        call.get(0) instanceof Double x ? Values.number(function.applyAsDouble(x)) : null;
  }

  static Builtin.Implementation binary(DoubleBinaryOperator function) {
    return call ->
        call.get(0) instanceof Double x && call.get(1) instanceof Double y
            ? Values.number(function.applyAsDouble(x, y))
            : null;
  }

  /** The greatest or least of two numbers, or of a collection. */
  static Builtin.Implementation extreme(DoubleBinaryOperator better) {
    return call -> {
      if (call.count() == 1 && !(call.get(0) instanceof Enumerable)) {
        return null;
      }
      Double best = null;
      for (Object member : call.count() == 1 ? call.members(0) : ValueList.of(call.all())) {
        if (!(member instanceof Double number)) {
          return null;
        }
        best = best == null ? number : Values.number(better.applyAsDouble(best, number));
      }
      return best;
    };
  }

  static @Nullable Object sum(BuiltinCall call) {
    if (!(call.get(0) instanceof Enumerable)) {
      return null;
    }
    double sum = 0;
    for (Object member : call.members(0)) {
      if (!((call.count() == 2 ? call.apply(1, member) : member) instanceof Double number)) {
        return null;
      }
      sum += number;
    }
    return Values.number(sum);
  }

  static @Nullable Object toNumber(BuiltinCall call) {
    try {
      return Values.number(Double.parseDouble(Values.text(call.get(0))));
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }
}
