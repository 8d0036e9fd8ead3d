package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Assumptions;
import java.util.DoubleSummaryStatistics;
import java.util.function.LongBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Writes operators on numbers. Whole numbers use {@code int} or {@code long}, with a check only
 * where their bounds cannot show that doubles would give the same.
 */
final class TypedArithmetic {
  private TypedArithmetic() {}

  static TypedExpression apply(Builtin operator, TypedExpression a, TypedExpression b) {
    if (operator == Builtin.DIVIDE || !a.form().isWhole() || !b.form().isWhole()) {
      return onReals(operator, a, b);
    }
    ValueForm x = a.form();
    ValueForm y = b.form();
    return switch (operator) {
      case PLUS ->
          infix(
              a,
              "+",
              b,
              (double) x.least() + (double) y.least(),
              (double) x.most() + (double) y.most());
      case MINUS ->
          infix(
              a,
              "-",
              b,
              (double) x.least() - (double) y.most(),
              (double) x.most() - (double) y.least());
      case TIMES -> {
        DoubleSummaryStatistics corners =
            LongStream.of(x.least(), x.most())
                .boxed()
                .flatMapToDouble(
                    one ->
                        DoubleStream.of(
                            (double) one * (double) y.least(), (double) one * (double) y.most()))
                .summaryStatistics();
        yield infix(a, "*", b, corners.getMin(), corners.getMax());
      }
      case DIV -> quotient(a, b);
      default -> remainder(a, b);
    };
  }

  static TypedExpression negate(TypedExpression a) {
    if (a.isNumeral()) {
      return TypedExpression.whole(-a.form().least());
    }
    ValueForm form =
        a.form().isWhole() ? ValueForm.whole(-a.form().most(), -a.form().least()) : ValueForm.REAL;
    return form.sort() == a.sort()
        ? TypedExpression.compound(form, "-$L", a.operand())
        : apply(Builtin.MINUS, TypedExpression.whole(0), a);
  }

  static TypedExpression abs(TypedExpression a) {
    TypedExpression call = TypedExpression.of(a.form(), "Math.abs($L)", a.code());
    return a.form().isWhole()
        ? typed(call, a.sort(), ValueForm.whole(0, a.form().magnitude()))
        : call;
  }

  /** The least or the greatest of two. */
  static TypedExpression extreme(Builtin function, TypedExpression a, TypedExpression b) {
    ValueForm both = a.form().join(b.form());
    TypedExpression call =
        TypedExpression.of(
            both, "Math.$L($L,$W$L)", function.label(), a.as(both).code(), b.as(both).code());
    LongBinaryOperator better = function == Builtin.MIN ? Math::min : Math::max;
    return both.isWhole()
        ? typed(
            call,
            both.sort(),
            ValueForm.whole(
                better.applyAsLong(a.form().least(), b.form().least()),
                better.applyAsLong(a.form().most(), b.form().most())))
        : call;
  }

  private static TypedExpression infix(
      TypedExpression a, String symbol, TypedExpression b, double least, double most) {
    double magnitude = Math.max(most, -least);
    if (magnitude >= 0x1p62) {
      return TypedExpression.of(
          ValueForm.EXACT, "exact(Math.multiplyExact($L,$W$L))", wide(a), b.code());
    }
    ValueForm form =
        ValueForm.whole(
            (long) Math.max(least, (double) -Assumptions.EXACT),
            (long) Math.min(most, (double) Assumptions.EXACT));
    Sort operands = wider(a, b);
    boolean widens =
        operands == Sort.INT
            && (form.sort() == Sort.LONG || magnitude > (double) Assumptions.EXACT);
    TypedExpression result =
        TypedExpression.infix(
            form, widens ? TypedExpression.of(form, "$L", wide(a)) : a, symbol, b);
    return magnitude > (double) Assumptions.EXACT
        ? TypedExpression.of(ValueForm.EXACT, "exact($L)", result.code())
        : typed(result, widens ? Sort.LONG : operands, form);
  }

  private static CodeBlock wide(TypedExpression a) {
    return a.sort() == Sort.LONG ? a.operand() : CodeBlock.of("(long) $L", a.operand());
  }

  private static Sort wider(TypedExpression a, TypedExpression b) {
    return a.sort() == Sort.INT && b.sort() == Sort.INT ? Sort.INT : Sort.LONG;
  }

  /** A result that Java computes in one type, in the type that its bounds call for. */
  private static TypedExpression typed(TypedExpression result, Sort computed, ValueForm form) {
    return computed == form.sort()
        ? new TypedExpression(result.code(), form, result.operator(), null)
        : TypedExpression.of(form, "($T) $L", TypedExpression.typeOf(form), result.operand());
  }

  private static TypedExpression quotient(TypedExpression a, TypedExpression b) {
    ValueForm x = a.form();
    ValueForm y = b.form();
    if (x.least() < 0 || y.least() <= 0) {
      return typed(
          TypedExpression.of(x, "Math.floorDiv($L,$W$L)", a.code(), b.code()),
          wider(a, b),
          ValueForm.whole(-x.magnitude(), x.magnitude()));
    }
    TypedExpression result =
        isPowerOfTwo(b)
            ? TypedExpression.compound(
                x, "$L >> $L", a.operand(), Long.numberOfTrailingZeros(y.least()))
            : TypedExpression.infix(x, a, "/", b);
    return typed(
        result,
        isPowerOfTwo(b) ? a.sort() : wider(a, b),
        ValueForm.whole(x.least() / y.most(), x.most() / y.least()));
  }

  private static TypedExpression remainder(TypedExpression a, TypedExpression b) {
    ValueForm x = a.form();
    ValueForm y = b.form();
    long largest = Math.max(0, y.magnitude() - 1);
    ValueForm form =
        ValueForm.whole(
            Math.max(Math.min(x.least(), 0), -largest), Math.min(Math.max(x.most(), 0), largest));
    if (y.least() <= 0 && y.most() >= 0) {
      return typed(
          TypedExpression.of(x, "remainder($L,$W$L)", a.code(), b.code()), Sort.LONG, form);
    }
    boolean masks = x.least() >= 0 && isPowerOfTwo(b);
    return typed(
        masks
            ? TypedExpression.infix(x, a, "&", TypedExpression.whole(largest))
            : TypedExpression.infix(x, a, "%", b),
        masks ? a.sort() : wider(a, b),
        form);
  }

  private static boolean isPowerOfTwo(TypedExpression b) {
    return b.isNumeral() && Long.bitCount(b.form().least()) == 1;
  }

  /** The language has no -0, which only a division could tell from 0. */
  private static TypedExpression onReals(Builtin operator, TypedExpression a, TypedExpression b) {
    TypedExpression x = a.as(ValueForm.REAL);
    TypedExpression y = b.as(ValueForm.REAL);
    TypedExpression divisor =
        b.form().isWhole()
            ? y
            : TypedExpression.infix(
                ValueForm.REAL, y, "+", TypedExpression.of(ValueForm.REAL, "0.0"));
    return switch (operator) {
      case DIVIDE -> TypedExpression.infix(ValueForm.REAL, x, "/", divisor);
      case DIV ->
          TypedExpression.of(
              ValueForm.REAL,
              "Math.floor($L)",
              TypedExpression.infix(ValueForm.REAL, x, "/", divisor).code());
      case MODULO -> TypedExpression.of(ValueForm.REAL, "modulo($L,$W$L)", x.code(), y.code());
      default -> TypedExpression.infix(ValueForm.REAL, x, operator.label(), y);
    };
  }

  /** Equality of any two values, or with {@code wanted} false its opposite. */
  static TypedExpression equality(TypedExpression a, TypedExpression b, boolean wanted) {
    String symbol = wanted ? "==" : "!=";
    String not = wanted ? "" : "!";
    if (a.isUndef() != b.isUndef()) {
      TypedExpression other = a.isUndef() ? b : a;
      return other.word() != null && other.sort() != Sort.REAL
          ? TypedExpression.infix(
              ValueForm.TRUTH,
              other.compared(),
              symbol,
              TypedExpression.of(other.form(), TypedExpression.undefWord(other.form())))
          : TypedExpression.of(ValueForm.TRUTH, "$Lequal($L, UNDEF)", not, other.boxed());
    } else if (a.sort() == Sort.VALUE || b.sort() == Sort.VALUE) {
      return TypedExpression.of(ValueForm.TRUTH, "$Lequal($L,$W$L)", not, a.boxed(), b.boxed());
    } else if (a.sort() == Sort.REAL && b.sort() == Sort.REAL) {
      return TypedExpression.of(ValueForm.TRUTH, "$Lsame($L,$W$L)", not, a.asWord(), b.asWord());
    } else if (a.sort() != b.sort() && !(a.form().isNumber() && b.form().isNumber())) {
      return TypedExpression.of(ValueForm.TRUTH, "$Lequal($L,$W$L)", not, a.boxed(), b.boxed());
    }
    // The word for undef may stand in only where the other side cannot equal it by accident.
    boolean words =
        a.sort() == b.sort()
            ? a.word() != null || b.word() != null
            : a.form().isWhole()
                && b.form().isWhole()
                && (a.sort() == Sort.INT ? a : b).word() == null;
    return TypedExpression.infix(
        ValueForm.TRUTH, words ? a.compared() : a, symbol, words ? b.compared() : b);
  }
}
