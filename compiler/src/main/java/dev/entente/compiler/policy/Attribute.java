package dev.entente.compiler.policy;

import dev.entente.compiler.model.Doc;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that a request tells.
 *
 * @param name what people call it, such as {@code Trust:Alice}
 * @param many whether it is a bag of values; otherwise a request gives at most one
 * @param split whether each type of value has an id of its own. That is needed where a policy tests
 *     several, because AuthzForce forgets an attribute once it is asked for under another type.
 * @param required whether a request without it is denied
 * @param wire how a request writes its numbers
 */
public record Attribute(
    String id,
    String name,
    Category category,
    boolean many,
    List<DataType> types,
    boolean split,
    boolean required,
    Doc.Wire wire) {
  /** The id of the standard attribute that a PDP fills from its own clock. */
  public static final String CLOCK_ID = "urn:oasis:names:tc:xacml:1.0:environment:current-dateTime";

  public static final Attribute SUBJECT =
      text("urn:oasis:names:tc:xacml:1.0:subject:subject-id", "subject", Category.SUBJECT);
  public static final Attribute COALITION =
      text("urn:entente:coalition-id", "coalition", Category.RESOURCE);
  public static final Attribute RESOURCE =
      text("urn:oasis:names:tc:xacml:1.0:resource:resource-id", "resource", Category.RESOURCE);
  public static final Attribute ACTION =
      text("urn:oasis:names:tc:xacml:1.0:action:action-id", "action", Category.ACTION);

  /** The four that every request has, in the order of the decision rule's parameters. */
  public static final List<Attribute> IDS = List.of(SUBJECT, COALITION, RESOURCE, ACTION);

  /** The parts of a request. */
  public enum Category {
    SUBJECT,
    RESOURCE,
    ACTION,
    ENVIRONMENT
  }

  /** An attribute that a request may leave out, and whose numbers are doubles. */
  public Attribute(
      String id,
      String name,
      Category category,
      boolean many,
      List<DataType> types,
      boolean split) {
    this(id, name, category, many, types, split, false, Doc.Wire.STANDARD);
  }

  /** Whether the PDP supplies it from its own clock where a request does not. */
  public boolean isClock() {
    return id.equals(CLOCK_ID) && category == Category.ENVIRONMENT;
  }

  private static Attribute text(String id, String name, Category category) {
    return new Attribute(id, name, category, false, List.of(DataType.STRING), false);
  }

  /** The id under which a request gives values of a type. */
  public String idFor(DataType type) {
    return split ? id + ":" + type.name().toLowerCase(Locale.ROOT) : id;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Attribute attribute
        && attribute.id.equals(id)
        && attribute.category == category;
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
