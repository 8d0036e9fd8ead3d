package dev.entente.xacml.document;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import java.util.List;
import java.util.stream.Stream;

/**
 * An XACML expression.
 *
 * @param name the function's id, the attribute's id, or the value's text
 */
public record Expr(
    String element, String name, String type, String category, List<Expr> arguments) {
  static Expr apply(String function, Expr... arguments) {
    return apply(function, List.of(arguments));
  }

  static Expr apply(String function, List<Expr> arguments) {
    return new Expr(
        "Apply", "urn:oasis:names:tc:xacml:1.0:function:" + function, "", "", arguments);
  }

  /** A string, a Boolean, a double, or an {@code Integer}. */
  public static Expr value(Object value) {
    String text = value.toString().replace("Infinity", "INF");
    if (value instanceof String string && !string.codePoints().allMatch(Vocabulary::isXml)) {
      throw new UnwritableText(string, "XML");
    }
    String type =
        value instanceof Integer
            ? Vocabulary.SCHEMA + "integer"
            : Vocabulary.dataType(DataType.of(value));
    return new Expr(
        "AttributeValue", value instanceof String string ? string : text, type, "", List.of());
  }

  /** The bag of an attribute's values of one type, which is given by its short name. */
  static Expr bag(Attribute attribute, String type) {
    String id =
        Stream.of(DataType.values())
            .filter(known -> Vocabulary.shortName(known).equals(type))
            .map(attribute::idFor)
            .findFirst()
            .orElse(attribute.id());
    return new Expr(
        "AttributeDesignator",
        id,
        Vocabulary.SCHEMA + type,
        Vocabulary.category(attribute.category()),
        List.of());
  }

  /** Several operands under {@code function}; one stands for itself. */
  static Expr joined(String function, List<Expr> operands) {
    return operands.size() == 1 ? operands.get(0) : apply(function, operands);
  }
}
