package dev.entente.xacml.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.stream.Stream;

/** The identifiers of the XACML 3.0 standard, and those that Entente makes. */
public final class Vocabulary {
  static final String SCHEMA = "http://www.w3.org/2001/XMLSchema#";

  private Vocabulary() {}

  public static String category(Attribute.Category category) {
    return category == Attribute.Category.SUBJECT
        ? "urn:oasis:names:tc:xacml:1.0:subject-category:access-subject"
        : "urn:oasis:names:tc:xacml:3.0:attribute-category:"
            + category.name().toLowerCase(Locale.ROOT);
  }

  /** The type's name as XACML's functions start with it. */
  static String shortName(DataType type) {
    return type == DataType.NUMBER ? "double" : type.name().toLowerCase(Locale.ROOT);
  }

  public static String dataType(DataType type) {
    return SCHEMA + shortName(type);
  }

  /** An id below that of a specification, with each part made safe for a URI. */
  public static String id(String specification, String... parts) {
    return "urn:entente:"
        + Stream.concat(Stream.of(specification), Stream.of(parts))
            .map(Vocabulary::escaped)
            .collect(joining(":"));
  }

  static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8)
        .replace("+", "%20")
        .replace("*", "%2A")
        .replace("%2F", "/");
  }

  /** Whether XML 1.0 can hold the character in any form. */
  static boolean isXml(int c) {
    return c == '\t'
        || c == '\n'
        || c == '\r'
        || (c >= ' ' && c < 0xD800)
        || (c >= 0xE000 && c <= 0xFFFD)
        || c > 0xFFFF;
  }
}
