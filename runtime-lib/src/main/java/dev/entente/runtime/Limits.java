package dev.entente.runtime;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
  public static final Limits STANDARD = new Limits(Map.of());

  private final Map<Limit, Long> changed;

  private Limits(Map<Limit, Long> changed) {
    this.changed = changed;
  }

  public long get(Limit limit) {
    return changed.getOrDefault(limit, limit.standard());
  }

  /** These limits with {@code limit} at {@code value}, which must be positive. */
  public Limits with(Limit limit, long value) {
    if (value < 1) {
      throw new IllegalArgumentException("the limit '" + limit.key() + "' must be at least 1");
    }
    Map<Limit, Long> copy = new EnumMap<>(Limit.class);
    copy.putAll(changed);
    copy.put(limit, value);
    return new Limits(copy);
  }

  /** These limits with the one called {@code key} at {@code value}. */
  public Limits with(String key, long value) {
    for (Limit limit : Limit.values()) {
      if (limit.key().equals(key)) {
        return with(limit, value);
      }
    }
    throw new IllegalArgumentException(
        "there is no limit '%s'; the limits are %s"
            .formatted(key, Stream.of(Limit.values()).map(Limit::key).collect(joining(", "))));
  }

  @Override
  public String toString() {
    return changed.toString();
  }
}
