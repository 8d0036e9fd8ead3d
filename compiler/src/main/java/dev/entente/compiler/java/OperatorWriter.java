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

  static Java write(Builtin operator, List<Java> operands, CodeBlock site) {
    Java a = operands.get(0);
    Java b = operands.get(operands.size() - 1);
    if (operator == Builtin.EQUAL) {
      return equal(a, b);
    } else if (operator == Builtin.NOT && a.isTruth()) {
      return Java.truth("!$L", a.operand());
    }
    Interval left = a.kind().bounds();
    Interval right = b.kind().bounds();
    if (left != null && right != null) {
      Optional<Interval> result = left.apply(operator, right);
      if (COMPARISONS.contains(operator) || result.isPresent()) {
        return onInts(operator, a, b, result.map(Kind::whole).orElse(Kind.TRUTH));
      }
    }
    String method =
        Pattern.compile("_(.)")
            .matcher(operator.name().toLowerCase(Locale.ROOT))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    if (a.kind().isNumeric()
        && b.kind().isNumeric()
        && (COMPARISONS.contains(operator) || ARITHMETIC.contains(operator))) {
      return Java.of(
          ARITHMETIC.contains(operator) ? Kind.NUMBER : Kind.VALUE,
          "$L($L)",
          method,
          CodeBlock.join(operands.stream().map(Java::code).toList(), ",$W"));
    }
    return typed(
        operator,
        CodeBlock.of(
            "$L($L,$W$L)",
            method,
            CodeBlock.join(operands.stream().map(Java::boxed).toList(), ",$W"),
            site));
  }

  /** A call that gives a value; unboxed if the table of built-ins says that it is a number. */
  static Java typed(Builtin builtin, CodeBlock call) {
    return builtin.result() == Shape.NUMBER
        ? Java.of(Kind.NUMBER, "unbox($L)", call)
        : Java.value("$L", call);
  }

  private static Java equal(Java a, Java b) {
    if ((a.kind().bounds() != null && b.kind().isNumeric())
        || (b.kind().bounds() != null && a.kind().isNumeric())
        || (a.isTruth() && b.isTruth())) {
      return Java.truth("$L == $L", a.operand(), b.operand()).compound();
    } else if (a.fitsNumber() && b.fitsNumber()) {
      return Java.truth("same($L,$W$L)", a.as(Kind.NUMBER).code(), b.as(Kind.NUMBER).code());
    }
    return Java.truth("equal($L,$W$L)", a.boxed(), b.boxed());
  }

  private static Java onInts(Builtin operator, Java a, Java b, Kind result) {
    return switch (operator) {
      case DIV -> Java.of(result, "$T.floorDiv($L, $L)", Math.class, a.code(), b.code());
      case NEGATE -> Java.of(result, "-$L", a.operand()).compound();
      default ->
          Java.of(result, "$L $L$W$L", a.operand(), operator.label(), b.operand()).compound();
    };
  }

  static Java connect(Term.Connective connective, Java left, Java right) {
    String format =
        switch (connective) {
          case AND -> "$L$W&& $L";
          case OR -> "$L$W|| $L";
          case IMPLIES -> "!$L$W|| $L";
        };
    return Java.truth(format, left.operand(), right.operand()).compound();
  }
}
