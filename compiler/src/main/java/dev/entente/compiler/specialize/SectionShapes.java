package dev.entente.compiler.specialize;

import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a resource the rules of an earlier one of the same shape, with other names in them. */
final class SectionShapes {
  /** So many are tried for a resource, the most recently used first. */
  private static final int MOST = 128;

  private record Shape(Footprint footprint, List<Clause> clauses) {}

  private final List<Shape> shapes = new ArrayList<>();

  void add(Footprint footprint, List<Clause> clauses) {
    if (footprint.isUsable()) {
      shapes.add(0, new Shape(footprint, clauses));
      shapes.subList(Math.min(MOST, shapes.size()), shapes.size()).clear();
    }
  }

  Optional<List<Clause>> find(Object resource) {
    for (int index = 0; index < shapes.size(); index++) {
      Optional<Map<String, String>> names = shapes.get(index).footprint().renamingFor(resource);
      if (names.isPresent()) {
        shapes.add(0, shapes.remove(index));
        return Optional.of(
            shapes.get(0).clauses().stream()
                .map(
                    clause ->
                        clause.withCondition(
                            Conditions.replace(
                                clause.condition(), test -> renamed(test, names.get()))))
                .toList());
      }
    }
    return Optional.empty();
  }

  private static Condition renamed(Condition.Test test, Map<String, String> names) {
    return test instanceof Condition.Is is
        ? Conditions.is(
            is.attribute(),
            ValueSet.of(
                Stream.of(is.values().toArray())
                    .map(
                        value ->
                            value instanceof String name ? names.getOrDefault(name, name) : value)
                    .toArray()))
        : test;
  }
}
