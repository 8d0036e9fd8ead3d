package dev.entente.runtime.internal.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives values the Java types of a generated API. {@code undef} stays null throughout. */
public final class Exports {
  private Exports() {}

  /** The value as a {@code type}, which the specification declares it to be. */
  public static <T> @Nullable T as(Class<T> type, @Nullable Object value) {
    if (value != null && !type.isInstance(value)) {
      throw new IllegalStateException(
          "the machine holds %s where its signature promises a %s"
              .formatted(Values.quote(value, Element::toString), type.getSimpleName()));
    }
    return type.cast(value);
  }

  /** The handle that {@code wrap} makes for the value. */
  public static <T> @Nullable T handle(@Nullable Object value, Function<Object, T> wrap) {
    return value == null ? null : wrap.apply(value);
  }

  /** An unmodifiable copy of a set, in the machine's order. */
  public static <T extends @Nullable Object> @Nullable Set<T> set(
      @Nullable Object value, Function<@Nullable Object, T> convert) {
    List<T> members = list(value, convert);
    return members == null ? null : Collections.unmodifiableSet(new LinkedHashSet<>(members));
  }

  /** An unmodifiable copy of a map, in the machine's order. */
  public static <T extends @Nullable Object> @Nullable Map<T, T> map(
      @Nullable Object value, Function<@Nullable Object, T> convert) {
    ValueMap map = as(ValueMap.class, value);
    if (map == null) {
      return null;
    }
    Map<T, T> entries = new LinkedHashMap<>();
    map.forEachEntry((key, entry) -> entries.put(convert.apply(key), convert.apply(entry)));
    return Collections.unmodifiableMap(entries);
  }

  /** An unmodifiable copy of a list or bag. */
  public static <T extends @Nullable Object> @Nullable List<T> list(
      @Nullable Object value, Function<@Nullable Object, T> convert) {
    Enumerable collection = as(Enumerable.class, value);
    if (collection == null) {
      return null;
    }
    List<T> members = new ArrayList<>();
    for (Object member : collection) {
      members.add(convert.apply(member));
    }
    return Collections.unmodifiableList(members);
  }
}
