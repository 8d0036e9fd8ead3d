package dev.entente.state.internal;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Searches and replaces within values, at any depth. */
final class NestedValues {
  private NestedValues() {}

  /** The first part that passes a test, or null. */
  static @Nullable Object find(@Nullable Object value, Predicate<@Nullable Object> wanted) {
    if (value instanceof Enumerable parts && !(value instanceof Range)) {
      for (Object part : parts) {
        Object found = find(part, wanted);
        if (found != null) {
          return found;
        }
      }
      return null;
    }
    return wanted.test(value) ? value : null;
  }

  /** The value with each element replaced, or null if two keys of a map would become one. */
  static @Nullable Object replace(Object value, Function<Element, Object> replacement) {
    if (value instanceof Element element) {
      return replacement.apply(element);
    } else if (!(value instanceof Enumerable members) || value instanceof Range) {
      return value;
    } else {
      @Nullable Object[] parts = members.toArray();
      for (int index = 0; index < parts.length; index++) {
        Object part = parts[index];
        parts[index] = part == null ? null : replace(part, replacement);
        if (part != null && parts[index] == null) {
          return null;
        }
      }
      return value instanceof ValueMap
          ? map(parts)
          : value instanceof ValueSet
              ? ValueSet.of(parts)
              : value instanceof ValueBag ? ValueBag.of(parts) : ValueList.of(parts);
    }
  }

  private static @Nullable ValueMap map(@Nullable Object[] pairs) {
    ValueMap map = ValueMap.EMPTY;
    for (Object entry : pairs) {
      ValueList pair = (ValueList) requireNonNull(entry);
      map = map.with(pair.get(0), pair.get(1));
    }
    return map.size() == pairs.length ? map : null;
  }
}
