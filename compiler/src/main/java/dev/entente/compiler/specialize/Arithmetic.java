package dev.entente.compiler.specialize;

import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Condition.Relation;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.Quantity.Operation;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Arithmetic on numbers that a request gives. Engines differ on infinity and NaN, so no such
 * constant stays in a calculation.
 */
final class Arithmetic {
  private static final Quantity ZERO = new Quantity.Constant(0);

  private static final Map<Builtin, DoubleBinaryOperator> OPERATORS =
      Map.of(
          Builtin.PLUS, Unboxed::plus,
          Builtin.MINUS, Unboxed::minus,
          Builtin.TIMES, Unboxed::times,
          Builtin.DIVIDE, Unboxed::divide,
          Builtin.DIV, Unboxed::div);

  private Arithmetic() {}

  static Symbolic apply(Builtin builtin, Quantity a, Quantity b) {
    DoubleBinaryOperator known = OPERATORS.get(builtin);
    if (known != null && a instanceof Quantity.Constant left && !Double.isFinite(left.value())) {
      return bySign(b, right -> known.applyAsDouble(left.value(), right));
    } else if (known != null
        && b instanceof Quantity.Constant right
        && !Double.isFinite(right.value())) {
      return bySign(a, left -> known.applyAsDouble(left, right.value()));
    }
    return switch (builtin) {
      case PLUS -> amount(computed(Operation.ADD, a, b));
      case MINUS -> amount(computed(Operation.SUBTRACT, a, b));
      case TIMES -> amount(computed(Operation.MULTIPLY, a, b));
      case NEGATE -> amount(computed(Operation.SUBTRACT, ZERO, a));
      case ABS -> amount(computed(Operation.ABS, a));
      case FLOOR -> amount(computed(Operation.FLOOR, a));
      case CEIL ->
          amount(
              computed(
                  Operation.SUBTRACT,
                  ZERO,
                  computed(Operation.FLOOR, computed(Operation.SUBTRACT, ZERO, a))));
      case MIN, MAX -> {
        Relation better = builtin == Builtin.MIN ? Relation.AT_MOST : Relation.AT_LEAST;
        Symbolic other =
            Symbolic.choice(
                Conditions.compare(b, better, a), amount(b), Symbolic.known(Double.NaN));
        yield Symbolic.choice(Conditions.compare(a, better, b), amount(a), other);
      }
      default -> quotient(a, b, builtin == Builtin.DIV);
    };
  }

  /** A result that depends only on the sign of a number, and on whether that has overflowed. */
  private static Symbolic bySign(Quantity number, DoubleUnaryOperator operation) {
    DoubleFunction<Symbolic> at = sample -> Symbolic.known(operation.applyAsDouble(sample) + 0.0);
    if (number instanceof Quantity.Constant constant) {
      return at.apply(constant.value());
    }
    boolean mayOverflow = number instanceof Quantity.Computed;
    Symbolic result =
        mayOverflow
            ? Symbolic.choice(
                Conditions.compare(number, Relation.EQUAL, ZERO), at.apply(0), at.apply(Double.NaN))
            : at.apply(0);
    for (double sign : new double[] {-1, 1}) {
      double infinity = sign * Double.POSITIVE_INFINITY;
      Symbolic signed =
          mayOverflow
                  && !Values.equal(operation.applyAsDouble(sign), operation.applyAsDouble(infinity))
              ? Symbolic.choice(
                  Conditions.compare(number, Relation.EQUAL, new Quantity.Constant(infinity)),
                  at.apply(infinity),
                  at.apply(sign))
              : at.apply(sign);
      result =
          Symbolic.choice(
              Conditions.compare(number, sign > 0 ? Relation.GREATER : Relation.LESS, ZERO),
              signed,
              result);
    }
    return result;
  }

  /** XACML fails where a quotient is infinite, so those cases are spelt out. */
  private static Symbolic quotient(Quantity a, Quantity b, boolean roundedDown) {
    Quantity exact = computed(Operation.DIVIDE, a, b);
    return Symbolic.choice(
        Conditions.compare(b, Relation.EQUAL, ZERO),
        bySign(a, top -> top / 0),
        amount(roundedDown ? computed(Operation.FLOOR, exact) : exact));
  }

  static Symbolic numberTest(Builtin test, Residue operand, Position position) {
    if (!Comparisons.isNumber(operand)) {
      return Symbolic.known(false);
    }
    Quantity number = Comparisons.quantity(operand, position);
    List<Condition> parts = new ArrayList<>();
    if (!(number instanceof Quantity.Of)) {
      parts.add(
          Conditions.compare(
              computed(Operation.ABS, number),
              Relation.LESS,
              new Quantity.Constant(Double.POSITIVE_INFINITY)));
    }
    if (test != Builtin.IS_REAL) {
      parts.add(Conditions.compare(number, Relation.EQUAL, computed(Operation.FLOOR, number)));
    }
    if (test == Builtin.IS_NATURAL) {
      parts.add(Conditions.compare(number, Relation.GREATER, ZERO));
    }
    return Symbolic.truth(Conditions.all(parts));
  }

  private static Quantity computed(Operation operation, Quantity... operands) {
    return new Quantity.Computed(operation, List.of(operands));
  }

  private static Symbolic amount(Quantity quantity) {
    return quantity instanceof Quantity.Constant constant
        ? Symbolic.known(constant.value())
        : Symbolic.of(new Residue.Amount(quantity));
  }
}
