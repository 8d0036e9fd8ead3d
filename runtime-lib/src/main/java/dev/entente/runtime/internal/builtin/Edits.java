package dev.entente.runtime.internal.builtin;

import static java.util.Objects.requireNonNullElse;

import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What {@code add}, {@code remove} and initial values do to a value, in any engine. */
public final class Edits {
  private Edits() {}

  /** Whether {@code add} and {@code remove} are partial updates, which combine in parallel. */
  public static boolean isPartial(@Nullable Object collection) {
    return collection instanceof ValueSet || collection instanceof ValueBag;
  }

  /**
   * A list or map after {@code add value}, or for a negative {@code delta} after {@code remove}.
   */
  public static Object edited(
      Location location,
      @Nullable Object collection,
      int delta,
      @Nullable Object value,
      String site) {
    if (collection instanceof ValueList list) {
      return delta > 0 ? list.with(value, false) : list.without(value);
    }
    if (!(collection instanceof ValueMap map)) {
      throw Fault.error(
          site,
          "cannot " + (delta > 0 ? "add to" : "remove from") + " {}: it holds {}, not a collection",
          location,
          collection);
    }
    return delta > 0 ? withEntries(map, value, site) : withoutEntries(map, value);
  }

  private static ValueMap withEntries(ValueMap map, @Nullable Object value, String site) {
    if (!(value instanceof ValueMap entries)) {
      throw Fault.error(site, "only a map can be added to a map, not {}", value);
    }
    ValueMap result = map;
    for (int i = 0; i < entries.size(); i++) {
      result = result.with(entries.get(i).get(0), entries.get(i).get(1));
    }
    return result;
  }

  /** Removes the entries of a map, the keys in a set or list, or one key. */
  private static ValueMap withoutEntries(ValueMap map, @Nullable Object value) {
    ValueMap result = map;
    if (value instanceof ValueMap entries) {
      for (int i = 0; i < entries.size(); i++) {
        if (map.contains(entries.get(i))) {
          result = result.without(entries.get(i).get(0));
        }
      }
    } else if (value instanceof Enumerable keys) {
      for (int i = 0; i < map.size(); i++) {
        if (keys.contains(map.get(i).get(0))) {
          result = result.without(map.get(i).get(0));
        }
      }
    } else {
      result = map.without(value);
    }
    return result;
  }

  /**
   * A collection as the function that it is: a list from positions to members, a set from members
   * to true, a bag from members to counts. Null for any other value.
   */
  static @Nullable ValueMap asTable(@Nullable Object value) {
    if (!(value instanceof Enumerable members) || value instanceof Range) {
      return null;
    } else if (value instanceof ValueMap map) {
      return map;
    }
    ValueMap table = ValueMap.EMPTY;
    int position = 0;
    for (Object member : members) {
      table =
          value instanceof ValueList
              ? table.with(Values.number(++position), member)
              : table.with(
                  member, value instanceof ValueBag bag ? Values.number(bag.count(member)) : true);
    }
    return table;
  }

  /**
   * Spreads the initial value of a function over its locations. A function with parameters starts
   * from {@link #asTable}, whose keys are lists if it has several; as in CoreASM, any other value
   * sets nothing.
   */
  public static void spread(
      int arity,
      @Nullable Object initial,
      String site,
      BiConsumer<ValueList, @Nullable Object> store) {
    if (arity == 0) {
      store.accept(ValueList.EMPTY, initial);
    } else {
      requireNonNullElse(asTable(initial), ValueMap.EMPTY)
          .forEachEntry(
              (key, value) -> {
                if (arity == 1) {
                  store.accept(ValueList.of(key), value);
                } else if (key instanceof ValueList arguments && arguments.size() == arity) {
                  store.accept(arguments, value);
                } else {
                  throw Fault.error(
                      site, "the key {} is not a list of " + arity + " arguments", key);
                }
              });
    }
  }
}
