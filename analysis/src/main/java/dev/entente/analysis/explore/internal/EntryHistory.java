package dev.entente.analysis.explore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Entries that change over a run. Each key is stored once, and each step holds only its changes.
 */
final class EntryHistory {
  private final Map<List<Object>, Integer> numbers = new LinkedHashMap<>();
  private final Map<Integer, String> current = new HashMap<>();
  private final SortedMap<Integer, List<List<@Nullable Object>>> changes = new TreeMap<>();

  /** Gives an entry a value from a step on, or with null takes it away. */
  void set(int step, List<Object> key, @Nullable String value) {
    Integer number =
        value == null ? numbers.get(key) : numbers.computeIfAbsent(key, fresh -> numbers.size());
    if (number != null
        && !Objects.equals(
            value == null ? current.remove(number) : current.put(number, value), value)) {
      changes.computeIfAbsent(step, at -> new ArrayList<>()).add(Arrays.asList(number, value));
    }
  }

  /** Sets the entries of {@code now}, and takes away the others of {@code before}. */
  void replace(int step, Map<List<Object>, String> before, Map<List<Object>, String> now) {
    before.keySet().stream()
        .filter(key -> !now.containsKey(key))
        .forEach(key -> set(step, key, null));
    now.forEach((key, value) -> set(step, key, value));
  }

  Map<String, Object> asJson() {
    return new TreeMap<>(Map.of("keys", List.copyOf(numbers.keySet()), "changes", changes));
  }
}
