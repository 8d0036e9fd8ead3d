package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.typed.plan.Form;
import dev.entente.compiler.internal.typed.plan.Form.Sort;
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
final class Arithmetic {
  private Arithmetic() {}

  static Expression apply(Builtin operator, Expression a, Expression b) {
    if (operator == Builtin.DIVIDE || !a.form().isWhole() || !b.form().isWhole()) {
      return onReals(operator, a, b);
    }
    Form x = a.form();
    Form y = b.form();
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

  static Expression negate(Expression a) {
    Form form = a.form().isWhole() ? Form.whole(-a.form().most(), -a.form().least()) : Form.REAL;
    return form.sort() == a.sort()
        ? Expression.compound(form, "-$L", a.operand())
        : apply(Builtin.MINUS, Expression.whole(0), a);
  }

  static Expression abs(Expression a) {
    Expression call = Expression.of(a.form(), "Math.abs($L)", a.code());
    return a.form().isWhole() ? typed(call, a.sort(), Form.whole(0, a.form().magnitude())) : call;
  }

  /** The least or the greatest of two. */
  static Expression extreme(Builtin function, Expression a, Expression b) {
    Form both = a.form().join(b.form());
    Expression call =
        Expression.of(
            both, "Math.$L($L,$W$L)", function.label(), a.as(both).code(), b.as(both).code());
    LongBinaryOperator better = function == Builtin.MIN ? Math::min : Math::max;
    return both.isWhole()
        ? typed(
            call,
            both.sort(),
            Form.whole(
                better.applyAsLong(a.form().least(), b.form().least()),
                better.applyAsLong(a.form().most(), b.form().most())))
        : call;
  }

  private static Expression infix(
      Expression a, String symbol, Expression b, double least, double most) {
    double magnitude = Math.max(most, -least);
    if (magnitude >= 0x1p62) {
      return Expression.of(Form.EXACT, "exact(Math.multiplyExact($L,$W$L))", wide(a), b.code());
    }
    Form form =
        Form.whole(
            (long) Math.max(least, (double) -Assumptions.EXACT),
            (long) Math.min(most, (double) Assumptions.EXACT));
    Sort operands = wider(a, b);
    boolean widens =
        operands == Sort.INT
            && (form.sort() == Sort.LONG || magnitude > (double) Assumptions.EXACT);
    Expression result =
        Expression.infix(form, widens ? Expression.of(form, "$L", wide(a)) : a, symbol, b);
    return magnitude > (double) Assumptions.EXACT
        ? Expression.of(Form.EXACT, "exact($L)", result.code())
        : typed(result, widens ? Sort.LONG : operands, form);
  }

  private static CodeBlock wide(Expression a) {
    return a.sort() == Sort.LONG ? a.operand() : CodeBlock.of("(long) $L", a.operand());
  }

  private static Sort wider(Expression a, Expression b) {
    return a.sort() == Sort.INT && b.sort() == Sort.INT ? Sort.INT : Sort.LONG;
  }

  /** A result that Java computes in one type, in the type that its bounds call for. */
  private static Expression typed(Expression result, Sort computed, Form form) {
    return computed == form.sort()
        ? new Expression(result.code(), form, result.operator(), null)
        : Expression.of(form, "($T) $L", Expression.typeOf(form), result.operand());
  }

  private static Expression quotient(Expression a, Expression b) {
    Form x = a.form();
    Form y = b.form();
    if (x.least() < 0 || y.least() <= 0) {
      return typed(
          Expression.of(x, "Math.floorDiv($L,$W$L)", a.code(), b.code()),
          wider(a, b),
          Form.whole(-x.magnitude(), x.magnitude()));
    }
    Expression result =
        isPowerOfTwo(b)
            ? Expression.compound(x, "$L >> $L", a.operand(), Long.numberOfTrailingZeros(y.least()))
            : Expression.infix(x, a, "/", b);
    return typed(
        result,
        isPowerOfTwo(b) ? a.sort() : wider(a, b),
        Form.whole(x.least() / y.most(), x.most() / y.least()));
  }

  private static Expression remainder(Expression a, Expression b) {
    Form x = a.form();
    Form y = b.form();
    long largest = Math.max(0, y.magnitude() - 1);
    Form form =
        Form.whole(
            Math.max(Math.min(x.least(), 0), -largest), Math.min(Math.max(x.most(), 0), largest));
    if (y.least() <= 0 && y.most() >= 0) {
      return typed(Expression.of(x, "remainder($L,$W$L)", a.code(), b.code()), Sort.LONG, form);
    }
    boolean masks = x.least() >= 0 && isPowerOfTwo(b);
    return typed(
        masks
            ? Expression.infix(x, a, "&", Expression.whole(largest))
            : Expression.infix(x, a, "%", b),
        masks ? a.sort() : wider(a, b),
        form);
  }

  private static boolean isPowerOfTwo(Expression b) {
    return b.isNumeral() && Long.bitCount(b.form().least()) == 1;
  }

  /** The language has no -0, which only a division could tell from 0. */
  private static Expression onReals(Builtin operator, Expression a, Expression b) {
    Expression x = a.as(Form.REAL);
    Expression y = b.as(Form.REAL);
    Expression divisor =
        b.form().isWhole()
            ? y
            : Expression.infix(Form.REAL, y, "+", Expression.of(Form.REAL, "0.0"));
    return switch (operator) {
      case DIVIDE -> Expression.infix(Form.REAL, x, "/", divisor);
      case DIV ->
          Expression.of(
              Form.REAL, "Math.floor($L)", Expression.infix(Form.REAL, x, "/", divisor).code());
      case MODULO -> Expression.of(Form.REAL, "modulo($L,$W$L)", x.code(), y.code());
      default -> Expression.infix(Form.REAL, x, operator.label(), y);
    };
  }

  /** Equality of any two values, or with {@code wanted} false its opposite. */
  static Expression equality(Expression a, Expression b, boolean wanted) {
    String symbol = wanted ? "==" : "!=";
    String not = wanted ? "" : "!";
    if (a.isUndef() != b.isUndef()) {
      Expression other = a.isUndef() ? b : a;
      return other.word() != null && other.sort() != Sort.REAL
          ? Expression.infix(
              Form.TRUTH,
              other.compared(),
              symbol,
              Expression.of(other.form(), Expression.undefWord(other.form())))
          : Expression.of(Form.TRUTH, "$Lequal($L, UNDEF)", not, other.boxed());
    } else if (a.sort() == Sort.VALUE || b.sort() == Sort.VALUE) {
      return Expression.of(Form.TRUTH, "$Lequal($L,$W$L)", not, a.boxed(), b.boxed());
    } else if (a.sort() == Sort.REAL && b.sort() == Sort.REAL) {
      return Expression.of(Form.TRUTH, "$Lsame($L,$W$L)", not, a.asWord(), b.asWord());
    } else if (a.sort() != b.sort() && !(a.form().isNumber() && b.form().isNumber())) {
      return Expression.of(Form.TRUTH, "$Lequal($L,$W$L)", not, a.boxed(), b.boxed());
    }
    // The word for undef may stand in only where the other side cannot equal it by accident.
    boolean words =
        a.sort() == b.sort()
            ? a.word() != null || b.word() != null
            : a.form().isWhole()
                && b.form().isWhole()
                && (a.sort() == Sort.INT ? a : b).word() == null;
    return Expression.infix(Form.TRUTH, words ? a.compared() : a, symbol, words ? b.compared() : b);
  }
}
