package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;

/**
 * A Java expression.
 *
 * @param isCompound whether it needs parentheses to be an operand
 */
record Java(CodeBlock code, Kind kind, boolean isCompound) {
  static final Java UNDEF = value("UNDEF");

  static Java of(Kind kind, String format, Object... arguments) {
    return new Java(CodeBlock.of(format, arguments), kind, false);
  }

  static Java value(String format, Object... arguments) {
    return of(Kind.VALUE, format, arguments);
  }

  static Java truth(String format, Object... arguments) {
    return of(Kind.TRUTH, format, arguments);
  }

  Java compound() {
    return new Java(code, kind, true);
  }

  CodeBlock operand() {
    return isCompound ? CodeBlock.of("($L)", code) : code;
  }

  boolean isTruth() {
    return kind.equals(Kind.TRUTH);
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
  Java as(Kind wanted) {
    if (wanted.isNumeric()) {
      return isUndef() ? of(Kind.NUMBER, "NO_NUMBER") : this;
    }
    return kind.isNumeric() ? value("box($L)", code) : this;
  }

  /** The expression where an {@code Object} is expected. */
  CodeBlock boxed() {
    return as(Kind.VALUE).code();
  }
}
