package dev.entente.compiler.policy;

import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a decision rule once the state is known.
 *
 * @param rule the name of that rule
 * @param actions the actions that the policy applies to; null if it applies to any
 * @param anyResource whether resources are left open, so that the one section has the name ""
 * @param sections the rules for each resource that has any
 * @param attributes all that the sections read, apart from the four ids
 */
public record Policy(
    String name,
    String rule,
    Position origin,
    @Nullable List<String> actions,
    boolean anyResource,
    SortedMap<String, List<Clause>> sections,
    List<Attribute> attributes) {

  /** That the request is for one of some resources. */
  public Condition resourceScope(List<String> resources) {
    return anyResource
        ? Conditions.TRUE
        : Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(resources));
  }

  /** That the request's action is one that the policy applies to. */
  public Condition actionScope() {
    return actions == null
        ? Conditions.TRUE
        : Conditions.is(Attribute.ACTION, ValueSet.copyOf(actions));
  }

  /** For each attribute, the types of value that the policy looks for. */
  public Map<Attribute, Set<DataType>> testedTypes() {
    Map<Attribute, Set<DataType>> types = new HashMap<>();
    Consumer<Condition.Test> note =
        test ->
            test.reads()
                .forEach(
                    attribute ->
                        types
                            .computeIfAbsent(attribute, a -> EnumSet.noneOf(DataType.class))
                            .addAll(test.types()));
    sections
        .values()
        .forEach(clauses -> clauses.forEach(clause -> clause.condition().forEachTest(note)));
    return types;
  }

  /** The clauses for a resource. The first whose condition holds decides. */
  public List<Clause> clauses(String resource) {
    return sections.getOrDefault(anyResource ? "" : resource, List.of());
  }

  /** When clause number {@code index} of a section is the one that decides. */
  public Condition reaching(String resource, int index) {
    List<Clause> clauses = clauses(resource);
    List<Condition> parts =
        new ArrayList<>(
            List.of(
                resourceScope(List.of(resource)), actionScope(), clauses.get(index).condition()));
    clauses.subList(0, index).forEach(earlier -> parts.add(Conditions.not(earlier.condition())));
    return Conditions.join(true, parts);
  }

  /** When a request for a resource is permitted. */
  public Condition permitting(String resource) {
    List<Clause> clauses = clauses(resource);
    Condition permits = Conditions.FALSE;
    for (int index = clauses.size() - 1; index >= 0; index--) {
      Condition condition = clauses.get(index).condition();
      boolean permit = clauses.get(index).decision() == Decision.PERMIT;
      permits =
          Conditions.join(
              !permit, List.of(permit ? condition : Conditions.not(condition), permits));
    }
    return Conditions.join(true, List.of(resourceScope(List.of(resource)), actionScope(), permits));
  }
}
