package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Built-in functions on lists, whose positions count from 1. */
final class ListFunctions {
  private ListFunctions() {}

  static @Nullable Object nth(ValueList list, int position) {
    return position >= 1 && position <= list.size() ? list.get(position - 1) : null;
  }

  static @Nullable Object last(ValueList list) {
    return nth(list, list.size());
  }

  static Object setNth(BuiltinCall call) {
    @Nullable Object[] members = call.list(0).toArray();
    int position = call.whole(1, 1);
    if (position > members.length) {
      throw call.wrong(1, "a position from 1 to " + members.length);
    }
    members[position - 1] = call.get(2);
    return ValueList.of(members);
  }

  static Object reverse(BuiltinCall call) {
    @Nullable Object[] members = call.list(0).toArray();
    Collections.reverse(Arrays.asList(members));
    return ValueList.of(members);
  }

  static Object indexes(BuiltinCall call) {
    ValueList list = call.list(0);
    return ValueList.of(
        IntStream.range(0, list.size())
            .filter(index -> Objects.equals(list.get(index), call.get(1)))
            .mapToObj(index -> Values.number(index + 1))
            .toArray());
  }

  /** Pairs, or with a third argument the results of that function. */
  static Object zip(BuiltinCall call) {
    ValueList a = call.list(0);
    ValueList b = call.list(1);
    @Nullable Object[] zipped = new Object[Math.min(a.size(), b.size())];
    for (int i = 0; i < zipped.length; i++) {
      zipped[i] =
          call.count() == 3 ? call.apply(2, a.get(i), b.get(i)) : ValueList.of(a.get(i), b.get(i));
    }
    return ValueList.of(zipped);
  }

  static Object replicate(BuiltinCall call) {
    int count = call.whole(1, 0);
    call.context.reserve(count, call.site);
    return ValueList.copyOf(Collections.nCopies(count, call.get(0)));
  }

  static Object flatten(BuiltinCall call) {
    List<@Nullable Object> leaves = new ArrayList<>();
    collectLeaves(call.list(0), leaves);
    return ValueList.copyOf(leaves);
  }

  private static void collectLeaves(ValueList list, List<@Nullable Object> leaves) {
    for (Object member : list) {
      if (member instanceof ValueList inner) {
        collectLeaves(inner, leaves);
      } else {
        leaves.add(member);
      }
    }
  }
}
