package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-in functions that tags are lowered to. */
final class TagFunctions {
  private TagFunctions() {}

  static @Nullable Object endRow(BuiltinCall call) {
    call.context.rows().endRow();
    return null;
  }

  static @Nullable Object oblige(BuiltinCall call) {
    List<String> names = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (int index = 1; index < call.count(); index += 2) {
      names.add(Values.text(call.get(index)));
      values.add(call.get(index + 1));
    }
    call.context.oblige(
        Values.text(call.get(0)), List.copyOf(names), ValueList.copyOf(values), call.site);
    return null;
  }
}
