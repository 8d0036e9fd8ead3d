package dev.entente.xacml.internal.text;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.internal.Instants;
import dev.entente.runtime.internal.value.Values;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.Locale;

/** Values in the types of XML Schema. */
public final class WireValues {
  public static final String SCHEMA = "http://www.w3.org/2001/XMLSchema#";

  private WireValues() {}

  /**
   * The name of the type in which an attribute's values of one kind travel, as XACML's functions
   * start with it.
   */
  public static String typeName(Attribute attribute, DataType type) {
    return type != DataType.NUMBER
        ? type.name().toLowerCase(Locale.ROOT)
        : attribute.wire() == Doc.Wire.STANDARD ? "double" : attribute.wire().word();
  }

  /**
   * A value in the Java type that stands for its type on the wire. One that does not fit stays as
   * it is.
   */
  public static Object typed(Attribute attribute, Object value) {
    if (!(value instanceof Double number) || !Double.isFinite(number)) {
      return value;
    }
    return switch (attribute.wire()) {
      case STANDARD -> value;
      case INTEGER -> Values.isWhole(number) ? BigDecimal.valueOf(number).toBigInteger() : value;
      case DATE_TIME -> Instants.isWritable(number) ? Instants.of(number) : value;
    };
  }

  /** The value that a text of some type stands for. Integers become doubles, as in the model. */
  public static Object parse(String type, String text) {
    return switch (type.substring(type.indexOf('#') + 1)) {
      case "double", "integer" -> Double.parseDouble(text.replace("INF", "Infinity")) + 0.0;
      case "boolean" -> Boolean.valueOf(text);
      case "dateTime" -> OffsetDateTime.parse(text).toInstant();
      default -> text;
    };
  }
}
