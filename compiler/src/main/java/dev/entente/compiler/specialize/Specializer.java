package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Policy;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compiles a decision rule, in the state of a snapshot, to a policy. */
public final class Specializer {
  private final Snapshot snapshot;
  private final Symbol.NamedRule rule;

  private Specializer(Snapshot snapshot, Symbol.NamedRule rule) {
    this.snapshot = snapshot;
    this.rule = rule;
  }

  /**
   * The policy that decides as {@code rule} does.
   *
   * @throws Rejection if no policy can
   */
  public static Policy specialize(Snapshot snapshot, Symbol.NamedRule rule) {
    Specializer specializer = new Specializer(snapshot, rule);
    while (true) {
      snapshot.blanks.forget();
      try {
        Policy policy = specializer.policy();
        policy
            .testedTypes()
            .forEach(
                (attribute, types) -> {
                  if (types.size() > 1) {
                    snapshot.attributes.noteSeveralTypes(attribute);
                  }
                });
        if (!mustRepeat(snapshot, rule)) {
          return policy;
        }
      } catch (Rejection rejection) {
        if (!mustRepeat(snapshot, rule)) {
          throw rejection;
        }
      }
    }
  }

  private static boolean mustRepeat(Snapshot snapshot, Symbol.NamedRule rule) {
    if (snapshot.attributes.takeStale()) {
      return true;
    }
    snapshot.attributes.settleBearers(
        snapshot.typeOf(Attribute.SUBJECT, rule), snapshot.typeOf(Attribute.RESOURCE, rule));
    return snapshot.attributes.takeStale();
  }

  private Policy policy() {
    Map<String, Residue> resources = range(Attribute.RESOURCE);
    Map<String, Residue> actions = range(Attribute.ACTION);
    SortedMap<String, List<Clause>> sections = new TreeMap<>();
    Set<Attribute> attributes =
        new TreeSet<>(Comparator.comparing(Attribute::category).thenComparing(Attribute::id));
    Map<List<Clause>, List<Clause>> ordered = new HashMap<>();
    resources.forEach(
        (name, resource) -> {
          Map<String, List<Clause>> byAction = new LinkedHashMap<>();
          actions.forEach(
              (verb, action) -> {
                List<Residue> request =
                    List.of(open(Attribute.SUBJECT), open(Attribute.COALITION), resource, action);
                Trial trial = new Trial(snapshot, rule, request);
                List<Clause> clauses = ordered.computeIfAbsent(trial.run(), Clauses::ordered);
                byAction.put(verb, clauses.stream().map(trial.sources::attachTo).toList());
              });
          List<Clause> clauses = Clauses.merged(byAction);
          clauses.forEach(clause -> attributes.addAll(clause.condition().attributes()));
          if (!clauses.isEmpty()) {
            sections.put(name, clauses);
          }
        });
    Attribute.IDS.forEach(attributes::remove);
    return new Policy(
        snapshot.specification.name(),
        rule.name(),
        rule.position(),
        isListed(Attribute.ACTION) ? List.copyOf(actions.keySet()) : null,
        !isListed(Attribute.RESOURCE),
        sections,
        List.copyOf(attributes));
  }

  private boolean isListed(Attribute id) {
    return snapshot.typeOf(id, rule) instanceof Type.Named;
  }

  private Residue open(Attribute id) {
    return new Residue.Text(id, snapshot.typeOf(id, rule));
  }

  /** The members of an enum or a universe by name; any other type stays open, as one case. */
  private Map<String, Residue> range(Attribute id) {
    if (!(snapshot.typeOf(id, rule) instanceof Type.Named type)) {
      return Map.of("", open(id));
    }
    Directory directory = snapshot.directory;
    for (Object member : directory.members(type.name())) {
      if (!Element.INIT_AGENT.equals(member) && directory.name(member).isEmpty()) {
        throw directory.badName(
            "a member of " + type.name() + " has no name, so no request can ask for it");
      }
    }
    Map<String, Residue> range = new LinkedHashMap<>();
    directory.known(type).entrySet().stream()
        .sorted((a, b) -> Values.compare(a.getValue(), b.getValue()))
        .forEach(known -> range.put(known.getKey(), new Residue.Known(known.getValue())));
    return range;
  }
}
