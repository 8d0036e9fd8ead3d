package dev.entente.compiler.internal.javasource;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the constants of a specification as Java expressions. */
public final class JavaLiterals {
  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int LONGEST_STRING = 20_000;

  private static final int MEMBERS_NAMED = 3;

  private JavaLiterals() {}

  /** An expression that makes a constant, and refers to no field. */
  public static CodeBlock creation(@Nullable Object value) {
    if (value instanceof Element element) {
      return CodeBlock.of("new $T($L, $S)", Element.class, element.id(), element.label());
    } else if (value instanceof RuleValue rule) {
      return CodeBlock.of(
          "new $T($L, $S, $L)", RuleValue.class, rule.index(), rule.name(), rule.arity());
    } else if (value instanceof FunctionValue function) {
      return CodeBlock.of("new $T($S)", FunctionValue.class, function.name());
    } else if (value instanceof Enumerable collection) {
      return CodeBlock.of(
          "$T.of($L)",
          value.getClass(),
          CodeBlock.join(
              Stream.of(collection.toArray()).map(JavaLiterals::creation).toList(), ",$W"));
    } else if (value instanceof Double number && number.isInfinite()) {
      return CodeBlock.of(number > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY");
    }
    return value instanceof String text ? string(text) : CodeBlock.of("$L", value);
  }

  public static CodeBlock string(String text) {
    if (text.length() <= LONGEST_STRING) {
      return CodeBlock.of("$S", text);
    }
    List<CodeBlock> pieces = new ArrayList<>();
    for (int from = 0; from < text.length(); from += LONGEST_STRING) {
      pieces.add(
          CodeBlock.of("$S", text.substring(from, Math.min(text.length(), from + LONGEST_STRING))));
    }
    return CodeBlock.of("String.join(\"\",$W$L)", CodeBlock.join(pieces, ",$W"));
  }

  /** A name for the field that holds a constant, such as {@code setOfViewEdit}. */
  public static String nameFor(Object value) {
    if (value instanceof Enumerable collection) {
      String kind = value instanceof ValueSet ? "Set" : "List";
      String members =
          Stream.of(collection.toArray())
              .limit(MEMBERS_NAMED)
              .map(
                  member ->
                      Values.text(member).replaceAll("^-", "Minus").replaceAll("[^A-Za-z0-9]", ""))
              .filter(word -> !word.isEmpty())
              .map(JavaNames::capitalized)
              .collect(joining("And"));
      return collection.size() == 0
          ? "empty" + kind
          : kind.toLowerCase(Locale.ROOT)
              + "Of"
              + members
              + (collection.size() > MEMBERS_NAMED ? "AndMore" : "");
    }
    return value instanceof RuleValue rule
        ? rule.name() + "Rule"
        : value instanceof FunctionValue function ? function.name() + "Function" : value.toString();
  }
}
