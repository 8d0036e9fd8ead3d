package dev.entente.state;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a specification has gained since a state was saved, and how the state catches up. */
final class Additions {
  private final Signature now;
  private final Set<String> functions;

  /** The declared elements that the saved signature has in no enum or universe. */
  private final Set<Element> elements = new HashSet<>();

  /** For each enum and universe of the saved signature, the members that it has gained. */
  private final Map<String, List<Element>> members = new HashMap<>();

  /**
   * Compares two signatures.
   *
   * @throws BadStateException if anything was removed, renamed or given another type
   */
  Additions(Signature saved, Signature now) throws BadStateException {
    this.now = now;
    requireNothingLost(saved, now);
    functions = new HashSet<>(now.functions());
    functions.removeAll(saved.functions());
    Map<String, Element> declared = now.elements();
    Map<String, Signature.Domain> domains = now.domains();
    Set<String> known = new HashSet<>(Set.of(""));
    saved
        .domains()
        .forEach(
            (name, domain) -> {
              known.addAll(domain.members());
              members.put(
                  name,
                  requireNonNull(domains.get(name)).members().stream()
                      .filter(member -> !domain.members().contains(member))
                      .map(member -> requireNonNull(declared.get(member)))
                      .toList());
            });
    declared.keySet().removeAll(known);
    elements.addAll(declared.values());
  }

  private static void requireNothingLost(Signature saved, Signature now) throws BadStateException {
    SortedSet<String> lost = new TreeSet<>(saved.declarations());
    SortedSet<String> gained = new TreeSet<>(now.declarations());
    lost.removeAll(now.declarations());
    gained.removeAll(saved.declarations());
    Map<String, Signature.Domain> domains = now.domains();
    saved
        .domains()
        .forEach(
            (name, old) -> {
              Signature.Domain grown = domains.get(name);
              if (grown != null
                  && grown.isEnum() == old.isEnum()
                  && grown.members().containsAll(old.members())) {
                lost.remove(old.line());
                gained.remove(grown.line());
              }
            });
    if (!lost.isEmpty()) {
      throw new BadStateException(
          "it is from a specification with another signature"
              + only("the file", lost)
              + only("this specification", gained)
              + "\n  hint: a state survives additions, but no removal, new name or new type");
    }
  }

  private static String only(String holder, Set<String> lines) {
    return lines.stream()
        .limit(3)
        .map(line -> "\n  only " + holder + " has: " + line)
        .collect(joining());
  }

  /**
   * Gives a saved state the initial value of each location that it cannot have known: those of new
   * functions, and those at new elements. A universe gains its newly declared members.
   */
  void fillIn(SortedMap<Location, Object> state, Map<Location, Object> initial)
      throws BadStateException {
    long firstFresh = now.elements().size();
    for (Map.Entry<Location, Object> entry : initial.entrySet()) {
      Location at = entry.getKey();
      if (functions.contains(at.function()) || mentions(at.arguments(), elements::contains)) {
        if (mentions(ValueList.of(at.arguments(), entry.getValue()), e -> e.id() >= firstFresh)) {
          throw new BadStateException(
              "it lacks " + at + ", whose initial value creates an element and so cannot be added");
        }
        state.put(at, entry.getValue());
      }
    }
    members.forEach(
        (universe, added) ->
            state.computeIfPresent(
                Location.of(universe),
                (at, old) ->
                    old instanceof ValueSet set && !added.isEmpty()
                        ? ValueSet.of(
                            Stream.concat(Stream.of(set.toArray()), added.stream()).toArray())
                        : old));
  }

  private static boolean mentions(@Nullable Object value, Predicate<Element> wanted) {
    if (value instanceof Enumerable parts && !(value instanceof Range)) {
      return Stream.of(parts.toArray()).anyMatch(part -> mentions(part, wanted));
    }
    return value instanceof Element element && wanted.test(element);
  }

  /**
   * Runs each {@code @rebuilds} rule that fills a new function, on a machine that was just
   * restored. That counts as no step, and uses up no choices.
   */
  void rebuild(Machine machine, Image restored) throws BadStateException {
    boolean ran = false;
    for (Map.Entry<RuleValue, List<String>> rule : now.rebuilders().entrySet()) {
      if (!Collections.disjoint(rule.getValue(), functions)) {
        try {
          machine.call(rule.getKey());
          ran = true;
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
    if (ran) {
      machine.restore(
          new Image(
              restored.steps(),
              machine.nextElement(),
              restored.choices(),
              restored.movedThisRound(),
              machine.state()));
    }
  }
}
