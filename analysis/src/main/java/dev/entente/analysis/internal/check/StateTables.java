package dev.entente.analysis.internal.check;

import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where each stored function of one state is defined. */
final class StateTables {
  private final Map<String, List<ValueList>> keys = new HashMap<>();

  StateTables(Set<Location> defined) {
    defined.forEach(
        at -> keys.computeIfAbsent(at.function(), f -> new ArrayList<>()).add(at.arguments()));
  }

  List<ValueList> keys(String function) {
    return keys.getOrDefault(function, List.of());
  }
}
