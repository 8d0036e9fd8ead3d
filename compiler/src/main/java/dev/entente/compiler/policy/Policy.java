package dev.entente.compiler.policy;

import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a decision rule once the state is known.
 *
 * @param rule the name of that rule
 * @param actions the actions that the policy applies to; null if it applies to any
 * @param anyResource whether resources are left open: the section "" is then for all that have none
 *     of their own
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
    return anyResource && resources.contains("")
        ? Conditions.not(
            Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(sections.keySet()).without("")))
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
    return testedTypes(sections.values().stream().distinct().flatMap(List::stream).toList());
  }

  /**
   * For each attribute that some clauses read, in their order, the types of value that they look
   * for.
   */
  public static Map<Attribute, Set<DataType>> testedTypes(List<Clause> clauses) {
    Map<Attribute, Set<DataType>> types = new LinkedHashMap<>();
    clauses.forEach(
        clause ->
            clause.forEachTest(
                test ->
                    test.reads()
                        .forEach(
                            attribute ->
                                types
                                    .computeIfAbsent(attribute, a -> EnumSet.noneOf(DataType.class))
                                    .addAll(test.types()))));
    return types;
  }

  /** That the request has each required attribute. Any other request is denied. */
  public Condition requiredScope() {
    List<Condition> given = new ArrayList<>();
    for (Attribute attribute : attributes) {
      if (attribute.required()) {
        List<Condition> forms = new ArrayList<>();
        attribute.types().forEach(type -> forms.add(new Condition.Has(attribute, type)));
        blankOf(attribute).ifPresent(blank -> forms.add(Conditions.is(blank, true)));
        given.add(Conditions.join(false, forms));
      }
    }
    return Conditions.join(true, given);
  }

  /**
   * The attribute by which a request tells that a bag is empty and not undef, if the policy has
   * one.
   */
  public Optional<Attribute> blankOf(Attribute bag) {
    return !bag.many()
        ? Optional.empty()
        : attributes.stream()
            .filter(
                other ->
                    other.category() == bag.category()
                        && other.id().startsWith(bag.id())
                        && List.of(":defined", ":false")
                            .contains(other.id().substring(bag.id().length())))
            .findFirst();
  }

  /** The clauses for a resource. The first whose condition holds decides. */
  public List<Clause> clauses(String resource) {
    return sections.getOrDefault(
        anyResource && !sections.containsKey(resource) ? "" : resource, List.of());
  }

  /** When clause number {@code index} of a section is the one that decides. */
  public Condition reaching(String resource, int index) {
    List<Clause> clauses = clauses(resource);
    List<Condition> parts =
        new ArrayList<>(
            List.of(
                resourceScope(List.of(resource)),
                actionScope(),
                requiredScope(),
                clauses.get(index).condition()));
    clauses.subList(0, index).forEach(earlier -> parts.add(Conditions.not(earlier.condition())));
    return Conditions.join(true, parts);
  }

  /** When a request for a resource is permitted. */
  public Condition permitting(String resource) {
    return deciding(resource, clause -> clause.decision() == Decision.PERMIT);
  }

  /** When a request for a resource is decided by a clause that meets {@code test}. */
  public Condition deciding(String resource, Predicate<Clause> test) {
    List<Clause> clauses = clauses(resource);
    Condition permits = Conditions.FALSE;
    for (int index = clauses.size() - 1; index >= 0; index--) {
      Condition condition = clauses.get(index).condition();
      boolean permit = test.test(clauses.get(index));
      permits =
          Conditions.join(
              !permit, List.of(permit ? condition : Conditions.not(condition), permits));
    }
    return Conditions.join(
        true, List.of(resourceScope(List.of(resource)), actionScope(), requiredScope(), permits));
  }
}
