package dev.entente.compiler.model;

import dev.entente.compiler.source.Position;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A doc comment.
 *
 * @param text the prose, without annotations
 * @param tags where each annotation stands
 */
public record Doc(
    String text,
    Map<Tag, Position> tags,
    @Nullable Attribute attribute,
    @Nullable RbacPart rbac,
    @Nullable TroposPart tropos,
    Map<Tag, List<String>> quotes) {
  public static final Doc NONE = new Doc("", Map.of(), null, null, null, Map.of());

  public boolean has(Tag tag) {
    return tags.containsKey(tag);
  }

  /**
   * What {@code @attribute} says.
   *
   * @param id null where the default applies
   * @param required whether a request without the attribute is denied
   */
  public record Attribute(Category category, @Nullable String id, boolean required, Wire wire) {
    public Attribute(Category category, @Nullable String id) {
      this(category, id, false, Wire.STANDARD);
    }
  }

  /** How a request writes an attribute that is a number in the model. */
  public enum Wire {
    /** As {@code xs:double}. */
    STANDARD(""),
    INTEGER("integer"),
    /** As {@code xs:dateTime}; the number counts the seconds since 1970 UTC. */
    DATE_TIME("dateTime");

    private final String word;

    Wire(String word) {
      this.word = word;
    }

    /** The word that asks for it after {@code @attribute}. */
    public String word() {
      return word;
    }
  }

  /** The quoted texts that follow a tag. */
  public List<String> quoted(Tag tag) {
    return quotes.getOrDefault(tag, List.of());
  }

  /** What an attribute describes. */
  public enum Category {
    SUBJECT,
    RESOURCE,
    ENVIRONMENT,
    ACTION;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
