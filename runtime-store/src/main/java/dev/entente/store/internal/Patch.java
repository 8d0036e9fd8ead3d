package dev.entente.store.internal;

import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.state.BadStateException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one or more steps have done to a location: a new value, or changes to its set. */
final class Patch {
  private @Nullable Object value;

  /** Whether each member is in the set afterwards; null once a whole value has been assigned. */
  private @Nullable Map<@Nullable Object, Boolean> members = new HashMap<>();

  void assign(@Nullable Object newValue) {
    value = newValue;
    members = null;
  }

  void change(@Nullable Object member, boolean present) throws BadStateException {
    if (members != null) {
      members.put(member, present);
    } else {
      value = changed(value, member, present);
    }
  }

  /** The value of a location that held {@code old}. */
  @Nullable Object applyTo(@Nullable Object old) throws BadStateException {
    if (members == null) {
      return value;
    }
    Object result = old;
    for (Map.Entry<@Nullable Object, Boolean> change : members.entrySet()) {
      result = changed(result, change.getKey(), change.getValue());
    }
    return result;
  }

  private static ValueSet changed(@Nullable Object old, @Nullable Object member, boolean present)
      throws BadStateException {
    if (old instanceof ValueSet set) {
      return present ? set.with(member) : set.without(member);
    }
    throw new BadStateException("it is damaged: its journal changes a set where there is none");
  }
}
