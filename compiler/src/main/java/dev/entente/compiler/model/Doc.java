package dev.entente.compiler.model;

import dev.entente.compiler.source.Position;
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
    String text, Map<Tag, Position> tags, @Nullable Attribute attribute, @Nullable RbacPart rbac, @Nullable TroposPart tropos, @Nullable Diagram diagram) {
  public static final Doc NONE = new Doc("", Map.of(), null, null, null, null);

  public boolean has(Tag tag) {
    return tags.containsKey(tag);
  }

  /** What {@code @attribute} says. The id is null where the default applies. */
  public record Attribute(Category category, @Nullable String id) {}

  /** What {@code @diagram} says. The label is null where the default applies. */
public record Diagram(String title, @Nullable String label) {}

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
