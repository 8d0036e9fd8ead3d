package dev.entente.compiler.specialize;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Spares asking a predicate about every pair of bearer and member. It is asked once for each member
 * about a stranger. A created element that this evaluation never meets must get the same answer.
 */
final class PredicateCandidateIndex {
  private static final Element STRANGER = new Element(Long.MAX_VALUE, null);

  private final NavigableSet<String> options;
  private final NavigableSet<String> forAnyone = new TreeSet<>();
  private final Map<Element, List<String>> byBearer = new HashMap<>();

  /**
   * Takes the answer that is looked for, and the arguments of the predicate for a bearer and the
   * name of a member.
   */
  PredicateCandidateIndex(
      Snapshot snapshot,
      String predicate,
      boolean wanted,
      NavigableSet<String> options,
      BiFunction<Object, String, @Nullable Object[]> arguments) {
    this.options = options;
    for (String option : options) {
      Set<Element> met = new HashSet<>();
      Interpreter.Lens noting =
          (location, stated) -> {
            Object value = stated.get();
            Values.forEachElement(value, met::add);
            if (snapshot.specification.functions().containsKey(location.function())) {
              Values.forEachElement(location.arguments(), met::add);
            }
            return value;
          };
      @Nullable Object[] asked = arguments.apply(STRANGER, option);
      boolean holds;
      try {
        holds =
            Objects.equals(
                snapshot.machine.through(noting, () -> snapshot.machine.query(predicate, asked)),
                wanted);
      } catch (StepFailure hasNoValue) {
        holds = false;
      }
      if (holds || met.contains(STRANGER)) {
        forAnyone.add(option);
      } else {
        Values.forEachElement(ValueList.of(asked), met::add);
        met.forEach(one -> byBearer.computeIfAbsent(one, e -> new ArrayList<>()).add(option));
      }
    }
  }

  /** The members for which the predicate might give that answer of a bearer. */
  NavigableSet<String> optionsFor(@Nullable Object bearer) {
    if (!(bearer instanceof Element element) || element.label() != null) {
      return options;
    }
    NavigableSet<String> some = new TreeSet<>(forAnyone);
    some.addAll(byBearer.getOrDefault(element, List.of()));
    return some;
  }
}
