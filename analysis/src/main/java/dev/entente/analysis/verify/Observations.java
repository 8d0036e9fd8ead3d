package dev.entente.analysis.verify;

import static java.util.stream.Collectors.joining;

import dev.entente.analysis.space.Inputs;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the different things that can be observed of states, with elements known by their names.
 */
final class Observations {
  final List<String> functions;
  private final Map<SortedMap<String, String>, Integer> numbers = new HashMap<>();
  private final List<SortedMap<String, String>> all = new ArrayList<>();

  /** Observes what the ground model marks, which the refined one must have too. */
  Observations(Specification ground, Specification refined) {
    functions = ground.tagged(Tag.OBSERVABLE).stream().map(Symbol::name).toList();
    if (functions.isEmpty()) {
      throw new Incomparable(
          ground.name() + " marks nothing @observable, so there is nothing to compare");
    }
    for (String function : functions) {
      if (!refined.functions().containsKey(function) && !refined.deriveds().containsKey(function)) {
        throw new Incomparable(
            "%s has no function %s, which is @observable in %s"
                .formatted(refined.name(), function, ground.name()));
      }
    }
  }

  /** The number of what can be observed of the loaded state. */
  int of(PropertySearch search) {
    SortedMap<String, String> seen = new TreeMap<>();
    Specification specification = search.space.specification();
    for (String function : functions) {
      Symbol.Derived derived = specification.deriveds().get(function);
      Symbol.Derived withDefault =
          specification.deriveds().get(function + Specification.WITH_DEFAULT);
      if (derived != null) {
        List<Type> types = derived.parameters().stream().map(specification.types()::of).toList();
        evaluate(function, derived, types, List.of(), seen, search);
      } else if (withDefault != null) {
        evaluate(
            function,
            withDefault,
            specification.function(function).domain(),
            List.of(),
            seen,
            search);
      } else {
        search.space.entries(function).forEach((at, value) -> note(seen, at, value, search));
      }
    }
    return numbers.computeIfAbsent(
        seen,
        fresh -> {
          all.add(fresh);
          return all.size() - 1;
        });
  }

  private static void evaluate(
      String function,
      Symbol.Derived derived,
      List<Type> types,
      List<?> given,
      Map<String, String> seen,
      PropertySearch search) {
    if (given.size() == derived.parameters().size()) {
      Location at = Location.of(function, given.toArray());
      search.values(derived.name(), given.toArray(), value -> note(seen, at, value, search));
      return;
    }
    Specification specification = search.space.specification();
    Type type = types.get(given.size());
    Iterable<?> options = Inputs.options(type, specification);
    if (type instanceof Type.Named universe && !universe.isEnum()) {
      options =
          search.space.machine().read(Location.of(universe.name())) instanceof ValueSet members
              ? members
              : List.of();
    } else if (!options.iterator().hasNext()) {
      throw new Incomparable(
          "%s: the observable %s is computed, so its parameter %s must be of an enum, a universe or BOOLEAN"
              .formatted(derived.position(), function, given.size() + 1));
    }
    for (Object option : options) {
      evaluate(
          function,
          derived,
          types,
          Stream.concat(given.stream(), Stream.of(option)).toList(),
          seen,
          search);
    }
  }

  private static void note(
      Map<String, String> seen, Location at, @Nullable Object value, PropertySearch search) {
    if (value != null) {
      String location = at.show(argument -> text(argument, at, search));
      String text = text(value, at, search);
      String other = seen.put(location, text);
      if (other != null && !other.equals(text)) {
        throw new Incomparable(
            "in %s the observable %s is both %s and %s in one state; give each element its own name, and make no choice in an observable"
                .formatted(search.space.specification().name(), location, other, text));
      }
    }
  }

  /** A value as text that does not depend on the order in which elements were created. */
  private static String text(@Nullable Object value, Location at, PropertySearch search) {
    if (value instanceof Element element) {
      String name = search.space.machine().nameOf(element);
      if (element.label() == null && name.equals(element.toString())) {
        throw new Incomparable(
            "in %s the observable %s involves an element without a name; name it through a function marked @name"
                .formatted(search.space.specification().name(), at.function()));
      }
      return name;
    } else if (!(value instanceof Enumerable members) || value instanceof Range) {
      return Values.quoteWhole(value, Element::toString);
    } else {
      Stream<String> parts = Stream.of(members.toArray()).map(member -> text(member, at, search));
      return value instanceof ValueList
          ? parts.collect(joining(", ", "[", "]"))
          : (value instanceof ValueBag ? "<<%s>>" : "{%s}")
              .formatted(parts.sorted().collect(joining(", ")));
    }
  }

  /** The locations that differ between two observations, with their values in the second. */
  String change(int before, int after) {
    SortedMap<String, String> old = before < 0 ? new TreeMap<>() : all.get(before);
    SortedSet<String> locations = new TreeSet<>(old.keySet());
    locations.addAll(all.get(after).keySet());
    return locations.stream()
        .filter(at -> !Objects.equals(old.get(at), all.get(after).get(at)))
        .map(at -> at + " = " + all.get(after).getOrDefault(at, "undef"))
        .collect(joining(", "));
  }
}
