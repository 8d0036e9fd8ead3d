package dev.entente.state.internal;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.Outcome;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.state.BadStateException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a newly built machine go on from a state that an earlier model may have saved. */
public final class StateUpgrade {
  private final Machine machine;
  private final Signature now;
  private final Map<String, RuleValue> migrations;
  private final ModelChange change;

  /**
   * Compares the machine's signature with the saved one.
   *
   * @throws BadStateException if something is lost that no {@code @migrates} rule deals with
   */
  public StateUpgrade(Signature saved, Machine machine) throws BadStateException {
    this.machine = machine;
    this.now = machine.signature();
    this.migrations = now.migrations();
    this.change = new ModelChange(saved, now);
  }

  /**
   * Restores an image, whose state it uses up. A failure leaves the machine as it was.
   *
   * @param image as decoded by a codec that knows the saved signature
   */
  public void restore(Image image) throws BadStateException {
    Image initial = machine.image();
    boolean random = machine.context.draws() > 0;
    SortedMap<Location, Object> state = image.state();
    try {
      LostMembers members = new LostMembers(change.lostMembers, machine);
      Map<String, SortedMap<Location, Object>> migrated = new HashMap<>();
      change.lostNames.forEach(name -> migrated.put(name, extract(name, state)));
      members.replaceIn(state);
      fillIn(state, initial.state());
      for (String name : random ? Set.<String>of() : now.staticFunctions()) {
        SortedMap<Location, Object> declared = entries(name, initial.state());
        if (!entries(name, state).equals(declared)) {
          requireMigration(name, entries(name, state), declared);
          migrated.put(name, extract(name, state));
          state.putAll(declared);
        }
      }
      machine.restore(image);
      state.clear();
      migrate(migrated, members);
      rebuild();
      machine.resume(
          new Counters(
              image.steps(), machine.nextElement(), image.choices(), image.movedThisRound()));
    } catch (BadStateException | RuntimeException e) {
      machine.restore(initial);
      if (e instanceof IllegalArgumentException) {
        throw new BadStateException(String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private static SortedMap<Location, Object> entries(
      String function, SortedMap<Location, Object> state) {
    return state.subMap(Location.of(function), Location.of(function + '\0'));
  }

  private static SortedMap<Location, Object> extract(
      String function, SortedMap<Location, Object> state) {
    SortedMap<Location, Object> entries = new TreeMap<>(entries(function, state));
    entries(function, state).clear();
    return entries;
  }

  /** A saved state would otherwise undo an edit of a static function without a word. */
  private void requireMigration(
      String name, Map<Location, Object> saved, Map<Location, Object> declared)
      throws BadStateException {
    if (!migrations.containsKey(name)) {
      Location at =
          Stream.concat(saved.keySet().stream(), declared.keySet().stream())
              .sorted()
              .filter(either -> !Objects.equals(saved.get(either), declared.get(either)))
              .findFirst()
              .orElseThrow();
      throw new BadStateException(
          "its value of the static "
              + at.show(Values::text)
              + " is not the one that the specification now declares"
              + "\n  hint: a rule marked @migrates \""
              + name
              + "\" accepts the new values");
    }
  }

  /**
   * Gives a saved state the initial value of each location that it cannot have known: those of new
   * functions, and those at new elements. A universe gains its newly declared members.
   */
  private void fillIn(SortedMap<Location, Object> state, Map<Location, Object> initial)
      throws BadStateException {
    long firstFresh = now.elements().size();
    for (Map.Entry<Location, Object> entry : initial.entrySet()) {
      Location at = entry.getKey();
      if (!state.containsKey(at)
          && (change.newFunctions.contains(at.function())
              || NestedValues.find(at.arguments(), change.newElements::contains) != null)) {
        if (NestedValues.find(
                ValueList.of(at.arguments(), entry.getValue()),
                part -> part instanceof Element element && element.id() >= firstFresh)
            != null) {
          throw new BadStateException(
              "it lacks " + at + ", whose initial value creates an element and so cannot be added");
        }
        state.put(at, entry.getValue());
      }
    }
    change.newMembers.forEach(
        (universe, added) ->
            state.computeIfPresent(
                Location.of(universe),
                (at, old) ->
                    old instanceof ValueSet set ? set.union(ValueSet.copyOf(added)) : old));
  }

  /**
   * Calls a rule with the arguments and the value of each old location, or without parameters once.
   */
  private void migrate(Map<String, SortedMap<Location, Object>> migrated, LostMembers members)
      throws BadStateException {
    for (Map.Entry<String, RuleValue> migration : migrations.entrySet()) {
      RuleValue rule = migration.getValue();
      SortedMap<Location, Object> old = migrated.get(migration.getKey());
      if (old != null && rule.arity() == 0) {
        call(rule);
      } else if (old != null) {
        for (Map.Entry<Location, Object> entry : old.entrySet()) {
          ValueList arguments = entry.getKey().arguments().with(entry.getValue(), false);
          if (arguments.size() != rule.arity()) {
            throw new BadStateException(
                "the rule %s must take the arguments and the value of %s, which are %s, or nothing"
                    .formatted(rule.name(), entry.getKey(), arguments.size()));
          }
          call(rule, ((ValueList) requireNonNull(members.forRule(arguments))).toArray());
        }
      }
    }
  }

  private void call(RuleValue rule, @Nullable Object... arguments) throws BadStateException {
    Machine.Reply reply =
        (Machine.Reply) requireNonNull(attempt(rule, () -> machine.call(rule, arguments)));
    Optional<String> refusal = new Outcome(reply.printed()).refusal();
    if (refusal.isPresent()) {
      throw new BadStateException(
          "the rule " + rule.name() + " refused to migrate it: " + refusal.get());
    }
  }

  static @Nullable Object attempt(RuleValue rule, Supplier<@Nullable Object> call)
      throws BadStateException {
    try {
      return call.get();
    } catch (StepFailure failure) {
      throw new BadStateException(
          "the rule " + rule.name() + " failed to migrate it: " + failure.getMessage());
    }
  }

  /** Runs each {@code @rebuilds} rule that fills a new function. */
  private void rebuild() throws BadStateException {
    for (Map.Entry<RuleValue, List<String>> rule : now.rebuilders().entrySet()) {
      if (!Collections.disjoint(rule.getValue(), change.newFunctions)) {
        try {
          machine.call(rule.getKey());
        } catch (StepFailure failure) {
          throw new BadStateException(
              "it lacks %s, and the rule %s failed to rebuild that: %s"
                  .formatted(
                      String.join(", ", rule.getValue()),
                      rule.getKey().name(),
                      failure.getMessage()));
        }
      }
    }
  }
}
