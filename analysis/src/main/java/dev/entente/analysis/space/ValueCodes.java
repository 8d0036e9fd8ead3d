package dev.entente.analysis.space;

import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers values: undef is 0, small whole numbers are odd, and the rest are even. */
final class ValueCodes {
  private static final int SMALL = 1 << 29;

  private final Map<Object, Integer> codes = new HashMap<>();
  private final List<@Nullable Object> values = new ArrayList<>(Collections.singleton(null));

  int of(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Double number
        && number >= 0
        && number < SMALL
        && number == number.intValue()) {
      return 2 * number.intValue() + 1;
    }
    Integer known = codes.get(value);
    if (known == null) {
      known = 2 * values.size();
      values.add(value);
      codes.put(value, known);
    }
    return known;
  }

  @Nullable Object value(int code) {
    return (code & 1) == 1 ? Values.number(code >>> 1) : values.get(code >>> 1);
  }
}
