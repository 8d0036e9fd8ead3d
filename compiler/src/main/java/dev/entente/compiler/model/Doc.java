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

  /** What {@code @attribute} says. The id is null where the default applies. */
  public record Attribute(Category category, @Nullable String id) {}

  /** The quoted texts that follow a tag. */
  public List<String> quoted(Tag tag) {
    return quotes.getOrDefault(tag, List.of());
  }

  /** What an attribute describes. */
  public enum Category {
    SUBJECT,
    RESOURCE,
    ENVIRONMENT;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
