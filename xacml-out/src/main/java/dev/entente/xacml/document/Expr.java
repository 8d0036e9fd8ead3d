package dev.entente.xacml.document;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;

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

  /** An application of a function that a later version of XACML brought, such as "3.0". */
  static Expr applySince(String version, String function, Expr... arguments) {
    return new Expr(
        "Apply",
        "urn:oasis:names:tc:xacml:" + version + ":function:" + function,
        "",
        "",
        List.of(arguments));
  }

  /**
   * A string, a Boolean, a double, an {@code Integer} or {@code BigInteger}, or an {@code Instant}.
   */
  public static Expr value(Object value) {
    if (value instanceof String string && !string.codePoints().allMatch(Vocabulary::isXml)) {
      throw new UnwritableText(string, "XML");
    }
    String type =
        value instanceof Integer || value instanceof BigInteger
            ? "integer"
            : value instanceof Instant ? "dateTime" : Vocabulary.shortName(DataType.of(value));
    return value(
        value instanceof Double ? value.toString().replace("Infinity", "INF") : value.toString(),
        type);
  }

  static Expr value(String text, String type) {
    return new Expr("AttributeValue", text, Vocabulary.SCHEMA + type, "", List.of());
  }

  /** The bag of the values of one type that a request gives under an id. */
  static Expr designator(Attribute attribute, String id, String type) {
    return new Expr(
        "AttributeDesignator",
        id,
        Vocabulary.SCHEMA + type,
        Vocabulary.category(attribute.category()),
        List.of());
  }

  static Expr variable(String id) {
    return new Expr("VariableReference", id, "", "", List.of());
  }

  /** Several operands under {@code function}; one stands for itself. */
  static Expr joined(String function, List<Expr> operands) {
    return operands.size() == 1 ? operands.get(0) : apply(function, operands);
  }
}
