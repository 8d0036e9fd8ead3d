package dev.entente.xacml.document;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.xacml.internal.text.RuleWording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One policy for many resources. Rules that differ only in the names that they look for become one
 * rule, which looks those names up by the resource.
 */
public final class RuleTable {
  /** So many resources share a table. A policy with no more than these keeps a rule for each. */
  public static final int RESOURCES = 64;

  private static final String SEPARATOR = "|";

  /** About what the functions and designators around a group take, in lines of one value. */
  private static final int LINES_OF_A_GROUP = 10;

  /**
   * What rules must have in common: the clause without its tests for names, and the attributes that
   * those read.
   */
  private record Form(Clause rest, List<Attribute> lookups, Designators designators) {}

  /** For each resource, the values that an attribute is to have. */
  private record Lookup(
      Attribute attribute, Map<String, ValueSet> values, Designators designators) {}

  private record Row(Form form, List<String> resources, List<Lookup> lookups) {}

  private final String specification;
  private final List<Row> rows = new ArrayList<>();
  private final Map<RuleElement, List<String>> checks = new LinkedHashMap<>();

  public RuleTable(String specification) {
    this.specification = specification;
  }

  /**
   * Adds the rules of a resource, of which the first that applies decides. They read no attribute
   * of several types.
   */
  public void add(String resource, List<Clause> clauses) {
    add(resource, clauses, Designators.PLAIN);
  }

  void add(String resource, List<Clause> clauses, Designators designators) {
    int next = 0;
    for (Clause clause : clauses) {
      Map<Boolean, List<Condition>> parts =
          Conditions.parts(true, clause.condition()).stream()
              .collect(Collectors.partitioningBy(RuleTable::isTestForNames));
      List<Condition.Is> tests =
          requireNonNull(parts.get(true)).stream().map(Condition.Is.class::cast).toList();
      Form form =
          new Form(
              clause.withCondition(Conditions.all(requireNonNull(parts.get(false)))),
              tests.stream().map(Condition.Is::attribute).toList(),
              designators);
      // A resource's rules must keep their order; those of different resources never meet.
      int place = next;
      while (place < rows.size() && !rows.get(place).form().equals(form)) {
        place++;
      }
      if (place == rows.size()) {
        place = next;
        rows.add(
            place,
            new Row(
                form,
                new ArrayList<>(),
                tests.stream()
                    .map(test -> new Lookup(test.attribute(), new LinkedHashMap<>(), designators))
                    .toList()));
      }
      Row row = rows.get(place);
      row.resources().add(resource);
      for (int index = 0; index < tests.size(); index++) {
        row.lookups().get(index).values().put(resource, tests.get(index).values());
      }
      next = place + 1;
    }
  }

  private static boolean isTestForNames(Condition condition) {
    return condition instanceof Condition.Is is && is.types().equals(Set.of(DataType.STRING));
  }

  /** Adds a rule without a target, which comes before all others of a resource. */
  void addCheck(String resource, RuleElement check) {
    checks.computeIfAbsent(check, key -> new ArrayList<>()).add(resource);
  }

  public PolicyElement policy(String id, String description) {
    List<RuleElement> rules = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    checks.forEach(
        (check, resources) ->
            rules.add(
                new RuleElement(
                    unique(check.id(), ids),
                    check.effect(),
                    check.description(),
                    List.of(),
                    Expr.apply("and", isAmong(resources), requireNonNull(check.condition())))));
    Map<Lookup, Long> uses =
        rows.stream()
            .flatMap(row -> row.lookups().stream())
            .filter(RuleTable::varies)
            .collect(
                Collectors.groupingBy(lookup -> lookup, LinkedHashMap::new, Collectors.counting()));
    Map<String, Expr> variables = new LinkedHashMap<>();
    Map<Lookup, Expr> lookups = new HashMap<>();
    uses.forEach(
        (lookup, count) -> {
          String name = "listed-" + (variables.size() + 1);
          lookups.put(lookup, count > 1 ? Expr.variable(name) : expression(lookup));
          if (count > 1) {
            variables.put(name, expression(lookup));
          }
        });
    rows.forEach(row -> rules.add(rule(row, lookups, ids)));
    return new PolicyElement(
        "Policy",
        id,
        PolicyElement.Combining.FIRST_APPLICABLE.id("rule"),
        PolicyElement.printable(description),
        List.of(),
        rules,
        List.of(),
        variables);
  }

  private static boolean varies(Lookup lookup) {
    return new HashSet<>(lookup.values().values()).size() > 1;
  }

  private RuleElement rule(Row row, Map<Lookup, Expr> lookups, Set<String> ids) {
    List<Expr> parts = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<Condition> shared = new ArrayList<>();
    for (Lookup lookup : row.lookups()) {
      if (lookups.containsKey(lookup)) {
        parts.add(lookups.get(lookup));
        words.add(
            lookup.attribute()
                + (lookup.attribute().many() ? " includes one" : " is one")
                + " that is listed for the resource");
      } else {
        shared.add(Conditions.is(lookup.attribute(), lookup.values().values().iterator().next()));
      }
    }
    if (parts.isEmpty()) {
      parts.add(isAmong(row.resources()));
      words.add(Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(row.resources())).toString());
    }
    shared.add(row.form().rest().condition());
    Clause clause = row.form().rest().withCondition(Conditions.all(shared));
    if (!Conditions.isTrue(clause.condition())) {
      parts.add(new Expressions(row.form().designators()).of(clause.condition()));
      words.add(clause.condition().toString());
    }
    RuleElement plain =
        RuleElement.of(
            "",
            RuleWording.effect(clause),
            "",
            Conditions.TRUE,
            clause.obligations(),
            row.form().designators());
    String id =
        Vocabulary.id(specification, RuleWording.idParts(row.form().rest(), row.form().lookups()));
    return new RuleElement(
        unique(id, ids),
        plain.effect(),
        PolicyElement.printable(
            RuleWording.opening(clause, true)
                + String.join(" and ", words)
                + RuleWording.closing(clause)),
        List.of(),
        Expr.joined("and", parts),
        plain.obligations());
  }

  private static String unique(String id, Set<String> taken) {
    String free = id;
    for (int number = 2; !taken.add(free); number++) {
      free = id + "-" + number;
    }
    return free;
  }

  private static Expr isAmong(List<String> resources) {
    return new Expressions(Designators.PLAIN)
        .of(Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(resources)));
  }

  /**
   * Whichever is shorter: a test for each group of resources with the same values, or one bag of
   * all pairs.
   */
  private static Expr expression(Lookup lookup) {
    Map<ValueSet, List<String>> groups = new LinkedHashMap<>();
    List<String> pairs = new ArrayList<>();
    lookup
        .values()
        .forEach(
            (resource, values) -> {
              groups.computeIfAbsent(values, key -> new ArrayList<>()).add(resource);
              values.forEach(value -> pairs.add(resource + SEPARATOR + value));
            });
    long lines =
        lookup.values().size()
            + groups.keySet().stream().mapToLong(values -> values.size() + LINES_OF_A_GROUP).sum();
    // With just one separator in each pair, no request can split one in another way.
    if (Attribute.IDS.contains(lookup.attribute())
        && pairs.size() < lines
        && pairs.stream()
            .allMatch(pair -> pair.indexOf(SEPARATOR) == pair.lastIndexOf(SEPARATOR))) {
      Expr asked =
          Expr.applySince(
              "2.0",
              "string-concatenate",
              Designators.PLAIN.only(Attribute.RESOURCE, DataType.STRING),
              Expr.value(SEPARATOR),
              Designators.PLAIN.only(lookup.attribute(), DataType.STRING));
      return Expr.apply(
          "string-is-in",
          asked,
          Expr.apply("string-bag", pairs.stream().map(Expr::value).toList()));
    }
    Expressions expressions = new Expressions(lookup.designators());
    return Expr.apply(
        "or",
        groups.entrySet().stream()
            .map(
                group ->
                    Expr.apply(
                        "and",
                        isAmong(group.getValue()),
                        expressions.of(Conditions.is(lookup.attribute(), group.getKey()))))
            .toList());
  }
}
