package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import org.jspecify.annotations.Nullable;

/**
 * A Java expression.
 *
 * @param isCompound whether it needs parentheses to be an operand
 * @param opposite what it is the negation of, if it is one
 * @param box the value that it has been taken out of, if it has
 */
record JavaExpression(
    CodeBlock code,
    ValueKind kind,
    boolean isCompound,
    @Nullable JavaExpression opposite,
    @Nullable CodeBlock box) {
  static final JavaExpression UNDEF = value("UNDEF");

  static JavaExpression of(ValueKind kind, String format, Object... arguments) {
    return new JavaExpression(CodeBlock.of(format, arguments), kind, false, null, null);
  }

  static JavaExpression value(String format, Object... arguments) {
    return of(ValueKind.VALUE, format, arguments);
  }

  static JavaExpression truth(String format, Object... arguments) {
    return of(ValueKind.TRUTH, format, arguments);
  }

  /** A value that is a number or undef. */
  static JavaExpression unboxed(CodeBlock box) {
    return new JavaExpression(CodeBlock.of("unbox($L)", box), ValueKind.NUMBER, false, null, box);
  }

  JavaExpression compound() {
    return new JavaExpression(code, kind, true, opposite, box);
  }

  JavaExpression negated() {
    return opposite != null
        ? opposite
        : new JavaExpression(CodeBlock.of("!$L", operand()), kind, false, this, null);
  }

  CodeBlock operand() {
    return isCompound ? CodeBlock.of("($L)", code) : code;
  }

  boolean isTruth() {
    return kind.equals(ValueKind.TRUTH);
  }

  /** Whether this is a number, or the literal undef, which a number can stand for too. */
  boolean fitsNumber() {
    return kind.isNumeric() || isUndef();
  }

  /** Comparing code would write it out, so the one literal is told by identity. */
  @SuppressWarnings("ReferenceEquality")
  boolean isUndef() {
    return this == UNDEF;
  }

  /** This expression, fit for a place of a kind that holds its values. */
  JavaExpression as(ValueKind wanted) {
    if (wanted.isNumeric()) {
      return isUndef() ? of(ValueKind.NUMBER, "NO_NUMBER") : this;
    }
    if (box != null) {
      return value("$L", box);
    }
    return kind.isNumeric() ? value("box($L)", code) : this;
  }

  /** The expression where an {@code Object} is expected. */
  CodeBlock boxed() {
    return as(ValueKind.VALUE).code();
  }
}
