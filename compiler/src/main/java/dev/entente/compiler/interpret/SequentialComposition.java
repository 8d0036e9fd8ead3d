package dev.entente.compiler.interpret;

import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueBag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Update sets fired one after another, and the one update set that has the same effect. */
final class SequentialComposition {
  /** The state after the parts so far. */
  final State after;

  private final State before;
  private final Map<Location, Update> assignments = new LinkedHashMap<>();
  private final Map<Location, Map<@Nullable Object, Update>> partials = new LinkedHashMap<>();

  SequentialComposition(State before) {
    this.before = before;
    this.after = new State(before);
  }

  void then(List<Update> part) {
    UpdateSet.effect(part, after).forEach(after::set);
    for (Update update : part) {
      if (update.partial()) {
        partials
            .computeIfAbsent(update.location(), location -> new LinkedHashMap<>())
            .put(update.value(), update);
      } else {
        assignments.put(update.location(), update);
      }
    }
  }

  /** A location that was ever assigned is assigned. Otherwise its updates stay partial. */
  List<Update> updates() {
    List<Update> updates = new ArrayList<>();
    assignments.forEach(
        (location, last) ->
            updates.add(
                Update.assignment(location, after.get(location), last.site(), last.calls())));
    partials.forEach(
        (location, byMember) -> {
          if (!assignments.containsKey(location)) {
            byMember.values().forEach(last -> updates.add(net(last)));
          }
        });
    return updates;
  }

  /** For a set the last word on a member counts; for a bag, the difference that was made. */
  private Update net(Update last) {
    Location location = last.location();
    return before.get(location) instanceof ValueBag old
            && after.get(location) instanceof ValueBag now
        ? new Update(
            location,
            last.value(),
            true,
            now.count(last.value()) - old.count(last.value()),
            last.site(),
            last.calls())
        : last;
  }
}
