package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Policy;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compiles a decision rule, in the state of a snapshot, to a policy. */
public final class Specializer {
  private final Snapshot snapshot;
  private final Symbol.NamedRule rule;
  private final SourceStatements statements;
  private final Map<List<Clause>, List<Clause>> ordered = new HashMap<>();

  private Specializer(Snapshot snapshot, Symbol.NamedRule rule) {
    this.snapshot = snapshot;
    this.rule = rule;
    this.statements = new SourceStatements(snapshot.specification);
  }

  /**
   * The policy that decides as {@code rule} does.
   *
   * @throws Rejection if no policy can
   */
  public static Policy specialize(Snapshot snapshot, Symbol.NamedRule rule) {
    Specializer specializer = new Specializer(snapshot, rule);
    while (true) {
      snapshot.forgetPass();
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
    snapshot.attributes.settleBearers(id -> snapshot.typeOf(id, rule));
    return snapshot.attributes.takeStale();
  }

  private Policy policy() {
    ordered.clear();
    SectionShapes shapes = new SectionShapes();
    Map<String, Residue> actions = range(Attribute.ACTION);
    SortedMap<String, List<Clause>> sections = new TreeMap<>();
    boolean anyResource = snapshot.isOpen() || !isListed(Attribute.RESOURCE);
    if (snapshot.isOpen() && isListed(Attribute.RESOURCE)) {
      SingledOutResources singledOut =
          new SingledOutResources(snapshot, snapshot.typeOf(Attribute.RESOURCE, rule));
      sections.put(
          "",
          section(open(Attribute.RESOURCE), actions, singledOut, new Footprint(snapshot, null)));
      singledOut
          .resources()
          .forEach(
              (name, resource) ->
                  sections.put(name, section(new Residue.Known(resource), actions, shapes)));
    } else {
      range(Attribute.RESOURCE)
          .forEach((name, resource) -> sections.put(name, section(resource, actions, shapes)));
      sections.values().removeIf(List::isEmpty);
    }
    Map<Attribute, Set<DataType>> tested =
        Policy.testedTypes(sections.values().stream().distinct().flatMap(List::stream).toList());
    Set<Attribute> attributes =
        new TreeSet<>(Comparator.comparing(Attribute::category).thenComparing(Attribute::id));
    attributes.addAll(RequiredAttributes.of(snapshot, rule, tested));
    attributes.addAll(tested.keySet());
    Attribute.IDS.forEach(attributes::remove);
    return new Policy(
        snapshot.specification.name(),
        rule.name(),
        rule.position(),
        isListed(Attribute.ACTION) ? List.copyOf(actions.keySet()) : null,
        anyResource,
        sections,
        List.copyOf(attributes));
  }

  /** The rules for a resource, taken from one of the same shape if there has been any. */
  private List<Clause> section(
      Residue resource, Map<String, Residue> actions, SectionShapes shapes) {
    Object element = resource instanceof Residue.Known known ? known.value() : null;
    return Optional.ofNullable(element)
        .flatMap(shapes::find)
        .orElseGet(
            () -> {
              Footprint footprint = new Footprint(snapshot, element);
              List<Clause> clauses = section(resource, actions, null, footprint);
              shapes.add(footprint, clauses);
              return clauses;
            });
  }

  /** The rules for one resource, or for all that are left open. */
  private List<Clause> section(
      Residue resource,
      Map<String, Residue> actions,
      @Nullable SingledOutResources singledOut,
      Footprint footprint) {
    Map<String, List<Clause>> byAction = new LinkedHashMap<>();
    actions.forEach(
        (verb, action) -> {
          SymbolicEvaluation evaluation =
              new SymbolicEvaluation(
                  snapshot,
                  rule,
                  List.of(open(Attribute.SUBJECT), open(Attribute.COALITION), resource, action),
                  singledOut,
                  footprint);
          List<Clause> clauses =
              ordered.computeIfAbsent(
                  evaluation.run(),
                  results ->
                      ClauseOrdering.ordered(results).stream().map(statements::attachTo).toList());
          byAction.put(verb, clauses.stream().map(evaluation.sources::attachTo).toList());
        });
    return ClauseOrdering.merged(byAction);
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
    directory.covered(type).entrySet().stream()
        .sorted((a, b) -> Values.compare(a.getValue(), b.getValue()))
        .forEach(known -> range.put(known.getKey(), new Residue.Known(known.getValue())));
    return range;
  }
}
