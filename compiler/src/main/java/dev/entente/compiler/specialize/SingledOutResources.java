package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.value.Enumerable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * With open facts, the resources that get rules of their own: those of which the decision rule
 * finds something in the state. One list of rules serves all others, whether the state has them or
 * not.
 */
final class SingledOutResources {
  private final Snapshot snapshot;
  private final Type type;
  private final NavigableMap<String, Object> resources = new TreeMap<>();
  private final Set<List<Object>> surveyed = new HashSet<>();

  SingledOutResources(Snapshot snapshot, Type type) {
    this.snapshot = snapshot;
    this.type = type;
  }

  SortedMap<String, Object> resources() {
    return resources;
  }

  /**
   * Notes that a stored function is read with the resource as the argument number {@code index}.
   */
  void noteRead(String function, int index) {
    if (surveyed.add(List.of(function, index))) {
      snapshot
          .tables
          .getOrDefault(function, Map.of())
          .forEach(
              (key, value) -> {
                if (key.size() > index
                    && !(value instanceof Enumerable members && members.size() == 0)) {
                  snapshot
                      .directory
                      .text(key.get(index), type)
                      .filter(name -> !name.isEmpty())
                      .ifPresent(name -> resources.put(name, requireNonNull(key.get(index))));
                }
              });
    }
  }

  boolean contains(@Nullable Object value) {
    return snapshot.directory.text(value, type).filter(resources::containsKey).isPresent();
  }
}
