package dev.entente.compiler.interpret;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What it means to fire updates at once. */
final class UpdateSet {
  private UpdateSet() {}

  /**
   * The values that {@code updates} give their locations in {@code state}. Throws if they clash.
   */
  static Map<Location, @Nullable Object> effect(List<Update> updates, State state) {
    Map<Location, List<Update>> byLocation = new LinkedHashMap<>(2 * updates.size());
    for (Update update : updates) {
      byLocation.computeIfAbsent(update.location(), location -> new ArrayList<>(1)).add(update);
    }
    Map<Location, @Nullable Object> effect = new LinkedHashMap<>(2 * byLocation.size());
    byLocation.forEach((location, its) -> effect.put(location, combine(its, state.get(location))));
    return effect;
  }

  private static @Nullable Object combine(List<Update> updates, @Nullable Object old) {
    for (Update update : updates) {
      if (!update.partial()) {
        return assigned(update, updates, old);
      }
    }
    return old instanceof ValueBag bag
        ? changed(bag, updates)
        : changed((ValueSet) requireNonNull(old), updates);
  }

  /** An assignment stands if every other update of its location says the same. */
  private static @Nullable Object assigned(
      Update assignment, List<Update> updates, @Nullable Object old) {
    for (Update other : updates) {
      boolean agrees =
          other.partial()
              ? old instanceof ValueSet
                  && assignment.value() instanceof ValueSet set
                  && set.contains(other.value()) == (other.delta() > 0)
              : Objects.equals(assignment.value(), other.value());
      if (!agrees) {
        throw assignment.clashWith(other);
      }
    }
    return assignment.value();
  }

  private static ValueSet changed(ValueSet set, List<Update> updates) {
    Map<@Nullable Object, Update> byMember = new HashMap<>();
    ValueSet result = set;
    for (Update update : updates) {
      Update earlier = byMember.putIfAbsent(update.value(), update);
      if (earlier != null && earlier.delta() != update.delta()) {
        throw earlier.clashWith(update);
      }
      result = update.delta() > 0 ? result.with(update.value()) : result.without(update.value());
    }
    return result;
  }

  /** Removals come first, so one of a member that the bag lacks does not undo an addition. */
  private static ValueBag changed(ValueBag bag, List<Update> updates) {
    ValueBag result = bag;
    for (Update update : updates.stream().sorted(Comparator.comparingInt(Update::delta)).toList()) {
      result = result.plus(update.value(), update.delta());
    }
    return result;
  }
}
