package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the elements that have a name, without a search through all of them. */
final class NameIndex {
  private final Table names;

  /**
   * The elements that have had each name. Those that have lost it are dropped when it is next asked
   * for. Nearly every name has one, in a set that is small and cannot change.
   */
  private final Map<Object, Set<@Nullable Object>> bearers = new HashMap<>();

  /** How many more notes may come before the names that nobody has any longer are dropped. */
  private long credit;

  NameIndex(Table names) {
    this.names = names;
    rebuild();
  }

  private void rebuild() {
    Map<Location, Object> entries = new HashMap<>();
    names.copyInto(entries);
    bearers.clear();
    entries.forEach((at, name) -> note(at.arguments().toArray(), name));
    credit = 1_024 + 2L * entries.size();
  }

  /** Notes the name that a cell of the table now holds. */
  void note(Cell cell) {
    note(cell.arguments, cell.value);
    if (--credit < 0) {
      rebuild();
    }
  }

  private void note(@Nullable Object[] arguments, @Nullable Object name) {
    if (arguments.length != 1 || name == null) {
      return;
    }
    Set<@Nullable Object> known = bearers.get(name);
    if (known == null) {
      bearers.put(name, Collections.singleton(arguments[0]));
    } else if (known instanceof LinkedHashSet) {
      known.add(arguments[0]);
    } else if (!known.contains(arguments[0])) {
      Set<@Nullable Object> several = new LinkedHashSet<>(known);
      several.add(arguments[0]);
      bearers.put(name, several);
    }
  }

  List<@Nullable Object> find(String name) {
    Set<@Nullable Object> found = bearers.getOrDefault(name, Set.of());
    if (found instanceof LinkedHashSet) {
      found.removeIf(element -> !name.equals(names.get(element)));
    } else if (!found.isEmpty() && !name.equals(names.get(found.iterator().next()))) {
      bearers.remove(name);
      return List.of();
    }
    return new ArrayList<>(found);
  }
}
