package dev.entente.compiler.interpret;

import dev.entente.runtime.internal.value.Location;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A state: the values set here, over those of the state that it continues. */
final class State {
  private final @Nullable State earlier;
  private final Map<Location, @Nullable Object> values = new HashMap<>();

  State(@Nullable State earlier) {
    this.earlier = earlier;
  }

  @Nullable Object get(Location location) {
    State state = this;
    while (state.earlier != null && !state.values.containsKey(location)) {
      state = state.earlier;
    }
    return state.values.get(location);
  }

  void set(Location location, @Nullable Object value) {
    if (value == null && earlier == null) {
      values.remove(location);
    } else {
      values.put(location, value);
    }
  }

  /** The locations of a function that are not undef. */
  Map<Location, Object> locationsOf(String function) {
    Map<Location, Object> found = earlier == null ? new HashMap<>() : earlier.locationsOf(function);
    values.forEach(
        (location, value) -> {
          if (location.function().equals(function)) {
            found.compute(location, (same, old) -> value);
          }
        });
    return found;
  }

  Map<Location, @Nullable Object> own() {
    return Collections.unmodifiableMap(values);
  }
}
