package dev.entente.analysis.explore;

import static java.util.stream.Collectors.joining;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the page calls each value. An element keeps the last name that it had, all through the run.
 */
final class DisplayNames {
  private static final int LONGEST = 1_000;

  private final Specification specification;
  private final Map<Object, String> names = new HashMap<>();
  private final Map<String, Set<Object>> universes = new HashMap<>();

  DisplayNames(Specification specification, List<Step> steps) {
    this.specification = specification;
    String naming = specification.nameFunction().map(Symbol::name).orElse("");
    for (Step step : steps) {
      for (Step.Change change : step.changes()) {
        Location location = change.location();
        if (location.function().equals(naming)
            && change.after() instanceof String name
            && location.arguments().get(0) instanceof Element element) {
          names.put(element, name);
        } else if (specification.domains().containsKey(location.function())
            && change.after() instanceof ValueSet members) {
          ValueSet added =
              change.before() instanceof ValueSet before ? members.diff(before) : members;
          added.forEach(
              universes.computeIfAbsent(location.function(), name -> new LinkedHashSet<>())::add);
        }
      }
    }
  }

  /** All that were ever members of a universe, or are of an enum. */
  Collection<?> everIn(String domain) {
    return universes.containsKey(domain)
        ? universes.get(domain)
        : specification.domain(domain).members();
  }

  /** Whether a value is something that agents deal with, and not one who acts. */
  boolean isThing(@Nullable Object value) {
    return value instanceof Element && !everIn(Machine.AGENTS).contains(value);
  }

  /** A value as the specification would write it. */
  String value(@Nullable Object value) {
    String text =
        Values.quoteWhole(value, element -> names.getOrDefault(element, element.toString()));
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
  }

  /** As {@link #value}, but a string stands for itself. */
  String name(@Nullable Object value) {
    return value instanceof String text ? text : value(value);
  }

  /** A value in a sentence. */
  String words(@Nullable Object value) {
    if (value instanceof ValueSet members) {
      return members.size() == 0
          ? "none"
          : Stream.of(members.toArray())
              .limit(12)
              .map(this::name)
              .collect(joining(", ", "", members.size() > 12 ? ", …" : ""));
    }
    return name(value);
  }
}
