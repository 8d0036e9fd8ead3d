package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Built-in functions on any collection. */
final class CollectionFunctions {
  private CollectionFunctions() {}

  static @Nullable Object size(BuiltinCall call) {
    if (call.get(0) == null) {
      throw call.wrong(0, "a collection");
    }
    return Operators.size(call.get(0), call.site);
  }

  static @Nullable Object subset(BuiltinCall call) {
    Enumerable all = Operators.enumerable(call.get(1));
    if (all == null && call.get(1) != null) {
      throw call.wrong(1, "a collection");
    }
    Enumerable some = call.get(0) == null ? null : call.members(0);
    if (some == null || all == null) {
      return null;
    }
    for (Object member : some) {
      if (!all.contains(member)) {
        return false;
      }
    }
    return true;
  }

  static Object isOfBackground(BuiltinCall call) {
    Object value = call.get(0);
    return switch (Values.text(call.get(1))) {
      case "NUMBER" -> value instanceof Double;
      case "STRING" -> value instanceof String;
      case "LIST" -> value instanceof ValueList;
      case "SET" -> value instanceof ValueSet;
      case "BAG" -> value instanceof ValueBag;
      case "MAP" -> value instanceof ValueMap;
      case "NUMBER_RANGE" -> value instanceof Range;
      case "RULE" -> value instanceof RuleValue;
      case "FUNCTION" -> value instanceof FunctionValue;
      default -> true;
    };
  }

  static @Nullable Object foldLeft(BuiltinCall call) {
    Object result = call.get(2);
    for (Object member : call.members(0)) {
      result = call.apply(1, result, member);
    }
    return result;
  }

  static @Nullable Object foldRight(BuiltinCall call) {
    Enumerable members = call.members(0);
    Object result = call.get(2);
    for (int index = members.size() - 1; index >= 0; index--) {
      result = call.apply(1, members.get(index), result);
    }
    return result;
  }

  static Object map(BuiltinCall call) {
    List<@Nullable Object> images = new ArrayList<>();
    for (Object member : call.members(0)) {
      images.add(call.apply(1, member));
    }
    return likeFirst(call, images);
  }

  static Object filter(BuiltinCall call) {
    List<@Nullable Object> kept = new ArrayList<>();
    for (Object member : call.members(0)) {
      if (Operators.equal(call.apply(1, member), true)) {
        kept.add(member);
      }
    }
    return likeFirst(call, kept);
  }

  private static Object likeFirst(BuiltinCall call, List<@Nullable Object> members) {
    if (call.get(0) instanceof ValueSet) {
      return ValueSet.copyOf(members);
    } else if (call.get(0) instanceof ValueBag) {
      return ValueBag.of(members.toArray());
    }
    ValueList list = ValueList.copyOf(members);
    return call.get(0) instanceof ValueMap ? map(list, call.site) : list;
  }

  /** The map of the given pairs; of two with one key, the later wins. */
  static ValueMap map(Enumerable pairs, String site) {
    ValueMap map = ValueMap.EMPTY;
    for (Object member : pairs) {
      if (!(member instanceof ValueList pair) || pair.size() != 2) {
        throw Fault.error(site, "a map is made of pairs [key, value], not of {}", member);
      }
      map = map.with(pair.get(0), pair.get(1));
    }
    return map;
  }

  static Object toMap(BuiltinCall call) {
    Enumerable pairs = call.members(0);
    ValueMap map = map(pairs, call.site);
    if (map.size() < pairs.size()) {
      throw call.wrong(0, "pairs with different keys");
    }
    return map;
  }

  /** The arguments at which a function is not undef; a list of them where it has several. */
  static @Nullable Object domain(BuiltinCall call) {
    ValueMap table = tableOf(call);
    return table == null ? null : ValueSet.copyOf(column(table, 0));
  }

  static @Nullable Object range(BuiltinCall call) {
    ValueMap table = tableOf(call);
    return table == null ? null : ValueSet.copyOf(column(table, 1));
  }

  private static @Nullable ValueMap tableOf(BuiltinCall call) {
    ValueMap table =
        call.get(0) instanceof FunctionValue function
            ? call.context.tableOf(function.name(), call.site)
            : Edits.asTable(call.get(0));
    if (table != null) {
      call.context.members(table, call.site);
    }
    return table;
  }

  private static List<@Nullable Object> column(ValueMap table, int index) {
    List<@Nullable Object> column = new ArrayList<>();
    table.forEachEntry((key, value) -> column.add(index == 0 ? key : value));
    return column;
  }

  static Object mapToPairs(BuiltinCall call) {
    return ValueSet.of(call.as(ValueMap.class, 0, "a map").toArray());
  }

  static @Nullable Object powerset(BuiltinCall call) {
    if (!(call.get(0) instanceof Enumerable)) {
      return null;
    }
    ValueSet members = ValueSet.of(call.members(0).toArray());
    call.context.reserve(Math.pow(2, members.size()), call.site);
    List<ValueSet> subsets = new ArrayList<>(List.of(ValueSet.EMPTY));
    for (Object member : members) {
      for (int i = subsets.size() - 1; i >= 0; i--) {
        subsets.add(subsets.get(i).with(member));
      }
    }
    return ValueSet.copyOf(subsets);
  }
}
