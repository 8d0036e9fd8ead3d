package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Java expression of typed code, whose Java type is that of its form.
 *
 * @param operator the one that is applied last, or empty if no parentheses are ever needed
 * @param word for a location, how to read it without assuming that it is set
 */
record TypedExpression(CodeBlock code, ValueForm form, String operator, @Nullable CodeBlock word) {
  /** From loose to tight. An operator that is not here always gets parentheses, and gives them. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("&&", "||"),
          List.of("==", "!=", "<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  static final TypedExpression UNDEF = of(ValueForm.VALUE, "UNDEF");

  static TypedExpression of(ValueForm form, String format, Object... arguments) {
    return new TypedExpression(CodeBlock.of(format, arguments), form, "", null);
  }

  static TypedExpression compound(ValueForm form, String format, Object... arguments) {
    return new TypedExpression(CodeBlock.of(format, arguments), form, "?", null);
  }

  static TypedExpression infix(
      ValueForm form, TypedExpression a, String operator, TypedExpression b) {
    int level = level(operator);
    boolean chains =
        level(a.operator) == level && (level > 1 || (level == 0 && a.operator.equals(operator)));
    CodeBlock left = level >= 0 && (chains || level(a.operator) > level) ? a.code : a.operand();
    CodeBlock right = level >= 0 && level(b.operator) > level ? b.code : b.operand();
    return new TypedExpression(
        CodeBlock.of("$L$W$L $L", left, operator, right), form, operator, null);
  }

  private static int level(String operator) {
    return IntStream.range(0, LEVELS.size())
        .filter(level -> LEVELS.get(level).contains(operator))
        .findFirst()
        .orElse(-1);
  }

  static TypedExpression whole(long number) {
    ValueForm form = ValueForm.whole(number, number);
    return new TypedExpression(
        CodeBlock.of(form.sort() == Sort.INT ? "$L" : "$LL", number),
        form,
        number < 0 ? "?" : "",
        null);
  }

  static TypeName typeOf(ValueForm form) {
    return switch (form.sort()) {
      case INT, SYMBOL -> TypeName.INT;
      case LONG -> TypeName.LONG;
      case REAL -> TypeName.DOUBLE;
      case TRUTH -> TypeName.BOOLEAN;
      case VALUE -> ClassName.OBJECT;
    };
  }

  /** The type of a field, which must have room for undef. */
  static TypeName wordTypeOf(ValueForm form) {
    return form.sort() == Sort.TRUTH ? TypeName.INT : typeOf(form);
  }

  static String undefWord(ValueForm form) {
    return switch (form.sort()) {
      case INT, SYMBOL, TRUTH -> "NO_INT";
      case LONG -> "NO_LONG";
      case REAL -> "NO_NUMBER";
      case VALUE -> "UNDEF";
    };
  }

  Sort sort() {
    return form.sort();
  }

  TypedExpression withWord(CodeBlock unchecked) {
    return new TypedExpression(code, form, operator, unchecked);
  }

  CodeBlock operand() {
    return operator.isEmpty() ? code : CodeBlock.of("($L)", code);
  }

  /** Comparing code would write it out, so the one literal is told by identity. */
  @SuppressWarnings("ReferenceEquality")
  boolean isUndef() {
    return this == UNDEF;
  }

  /** The expression as a word of the state, which for a location may be undef. */
  CodeBlock asWord() {
    return word != null ? word : sort() == Sort.TRUTH ? CodeBlock.of("bit($L)", code) : code;
  }

  /** The expression where an {@code Object} is expected. A location may then be undef. */
  CodeBlock boxed() {
    String format =
        switch (sort()) {
          case INT, LONG -> word != null ? "wholeOrUndef($L)" : "value($L)";
          case REAL -> word != null ? "box($L)" : "value($L)";
          case TRUTH -> word != null ? "truthOrUndef($L)" : "$L";
          case SYMBOL -> word != null ? "elementOrUndef($L)" : "element($L)";
          case VALUE -> "$L";
        };
    return CodeBlock.of(format, word != null ? word : code);
  }

  /** The expression in a form that {@code wanted} holds. What is not sure is checked. */
  TypedExpression as(ValueForm wanted) {
    if (wanted.holds(form)) {
      return this;
    }
    return switch (wanted.sort()) {
      case VALUE ->
          new TypedExpression(
              boxed(), wanted, word == null && sort() == Sort.TRUTH ? operator : "", null);
      case TRUTH -> of(wanted, "truth($L)", boxed());
      case SYMBOL -> of(wanted, "declared($L)", boxed());
      case REAL -> form.isWhole() ? asReal() : of(wanted, "real($L)", boxed());
      case INT, LONG ->
          form.isWhole()
              ? narrowed(wanted)
              : of(ValueForm.EXACT, "whole($L)", sort() == Sort.REAL ? code : boxed()).as(wanted);
    };
  }

  /**
   * Whether this is a literal that is not negative. Only that is sure neither to fail nor to
   * choose.
   */
  boolean isNumeral() {
    // The text of a block ends where a line may be broken, so the operator is asked first.
    return operator.isEmpty()
        && sort() == Sort.INT
        && code.toString().matches("\\d+")
        && form.least() == form.most();
  }

  private TypedExpression asReal() {
    return isNumeral()
        ? of(ValueForm.REAL, "$L.0", code)
        : of(ValueForm.REAL, "(double) $L", operand());
  }

  private TypedExpression narrowed(ValueForm wanted) {
    if (wanted.sort() == Sort.LONG) {
      return of(ValueForm.LARGE, "large($L)", code);
    }
    return wanted.equals(ValueForm.SMALL)
        ? of(wanted, "small($L)", code)
        : of(wanted, "within($L, $L, $L)", code, wanted.least(), wanted.most());
  }

  /** The expression as an {@code int}, such as an array takes. */
  TypedExpression asInt() {
    return sort() == Sort.INT ? this : as(ValueForm.SMALL);
  }

  /** As {@link #asWord}, to compare it. */
  TypedExpression compared() {
    return word != null || sort() == Sort.TRUTH ? of(form, "$L", asWord()) : this;
  }

  TypedExpression negated() {
    return of(ValueForm.TRUTH, "!$L", operand());
  }
}
