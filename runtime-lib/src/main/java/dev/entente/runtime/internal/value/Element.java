package dev.entente.runtime.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * A value that has only its identity: an agent, an item, a member of an enum.
 *
 * @param id its place in the order of creation
 * @param label the name that the specification declares it under, or null if a run created it
 */
public record Element(long id, @Nullable String label) {
  /** The agent that runs the init rule. Declared elements follow it, then fresh ones. */
  public static final Element INIT_AGENT = new Element(0, "InitAgent");

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Element element && element.id == id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return label != null ? label : "Element" + id;
  }
}
