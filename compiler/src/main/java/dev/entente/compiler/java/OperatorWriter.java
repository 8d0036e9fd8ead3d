package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.Interval;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Shape;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Writes operators in the cheapest form that their operands allow: on ints, on doubles, or on
 * values.
 */
final class OperatorWriter {
  private static final Set<Builtin> COMPARISONS =
      EnumSet.of(Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);
  private static final Set<Builtin> ARITHMETIC =
      EnumSet.of(
          Builtin.PLUS,
          Builtin.MINUS,
          Builtin.TIMES,
          Builtin.DIVIDE,
          Builtin.DIV,
          Builtin.MODULO,
          Builtin.NEGATE);

  private OperatorWriter() {}

  static JavaExpression write(Builtin operator, List<JavaExpression> operands, CodeBlock site) {
    JavaExpression a = operands.get(0);
    JavaExpression b = operands.get(operands.size() - 1);
    if (operator == Builtin.EQUAL) {
      return equal(a, b);
    } else if (operator == Builtin.NOT && a.isTruth()) {
      return a.negated();
    }
    Interval left = a.kind().bounds();
    Interval right = b.kind().bounds();
    if (left != null && right != null) {
      Optional<Interval> result = left.apply(operator, right);
      if (COMPARISONS.contains(operator) || result.isPresent()) {
        return onInts(operator, a, b, result.map(ValueKind::whole).orElse(ValueKind.TRUTH));
      }
    }
    String method =
        Pattern.compile("_(.)")
            .matcher(operator.name().toLowerCase(Locale.ROOT))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    if (a.kind().isNumeric()
        && b.kind().isNumeric()
        && (COMPARISONS.contains(operator) || ARITHMETIC.contains(operator))) {
      return JavaExpression.of(
          ARITHMETIC.contains(operator) ? ValueKind.NUMBER : ValueKind.VALUE,
          "$L($L)",
          method,
          CodeBlock.join(operands.stream().map(JavaExpression::code).toList(), ",$W"));
    }
    return typed(
        operator,
        CodeBlock.of(
            "$L($L,$W$L)",
            method,
            CodeBlock.join(operands.stream().map(JavaExpression::boxed).toList(), ",$W"),
            site));
  }

  /** A call that gives a value; unboxed if the table of built-ins says that it is a number. */
  static JavaExpression typed(Builtin builtin, CodeBlock call) {
    return builtin.result() == Shape.NUMBER
        ? JavaExpression.unboxed(call)
        : JavaExpression.value("$L", call);
  }

  private static JavaExpression equal(JavaExpression a, JavaExpression b) {
    if ((a.kind().bounds() != null && b.kind().isNumeric())
        || (b.kind().bounds() != null && a.kind().isNumeric())
        || (a.isTruth() && b.isTruth())) {
      return JavaExpression.truth("$L == $L", a.operand(), b.operand()).compound();
    } else if (a.fitsNumber() && b.fitsNumber()) {
      return JavaExpression.truth(
          "same($L,$W$L)", a.as(ValueKind.NUMBER).code(), b.as(ValueKind.NUMBER).code());
    }
    return JavaExpression.truth("equal($L,$W$L)", a.boxed(), b.boxed());
  }

  private static JavaExpression onInts(
      Builtin operator, JavaExpression a, JavaExpression b, ValueKind result) {
    return switch (operator) {
      case DIV -> JavaExpression.of(result, "$T.floorDiv($L, $L)", Math.class, a.code(), b.code());
      case NEGATE -> JavaExpression.of(result, "-$L", a.operand()).compound();
      default ->
          JavaExpression.of(result, "$L $L$W$L", a.operand(), operator.label(), b.operand())
              .compound();
    };
  }

  static JavaExpression connect(
      Term.Connective connective, JavaExpression left, JavaExpression right) {
    String format =
        switch (connective) {
          case AND -> "$L$W&& $L";
          case OR, IMPLIES -> "$L$W|| $L";
        };
    return JavaExpression.truth(
            format,
            (connective == Term.Connective.IMPLIES ? left.negated() : left).operand(),
            right.operand())
        .compound();
  }
}
