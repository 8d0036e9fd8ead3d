package dev.entente.runtime.internal.builtin;

import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Built-in functions that take or give text. */
final class StringFunctions {
  private StringFunctions() {}

  static @Nullable Object length(BuiltinCall call) {
    return call.get(0) instanceof String text ? Values.number(text.length()) : null;
  }

  static @Nullable Object substring(BuiltinCall call) {
    if (call.get(0) instanceof String text
        && call.get(1) instanceof Double from
        && call.get(2) instanceof Double to
        && Values.isWhole(from)
        && Values.isWhole(to)
        && from >= 0
        && from <= to
        && to <= text.length()) {
      return to - from == 1
          ? Values.character(text.charAt(from.intValue()))
          : text.substring(from.intValue(), to.intValue());
    }
    return null;
  }

  static Object matches(BuiltinCall call) {
    try {
      return call.get(0) instanceof String text
          && call.get(1) instanceof String pattern
          && Pattern.matches(
              pattern, new MeteredText(text, call.context.limit(Limit.MATCH), call.site));
    } catch (PatternSyntaxException malformed) {
      throw call.wrong(1, "a regular expression");
    }
  }

  static @Nullable Object input(BuiltinCall call) {
    return call.context.input(call.count() == 0 ? "" : Values.text(call.get(0)), call.site);
  }

  static Object readFile(BuiltinCall call) {
    String name = call.as(String.class, 0, "the name of a file");
    return ValueList.copyOf(call.context.readFile(name, call.site));
  }

  static @Nullable Object debug(BuiltinCall call) {
    call.context.debug(Values.text(call.get(0)));
    return null;
  }
}
