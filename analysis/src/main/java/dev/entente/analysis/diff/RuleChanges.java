package dev.entente.analysis.diff;

import dev.entente.analysis.crosscheck.Disagreement;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.ObligationExpression;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes between two policies for any request, whatever its attributes. */
public final class RuleChanges {
  private final Version before;
  private final Version after;
  private final Map<Attribute, Attribute> common = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final List<Change> obligations = new ArrayList<>();
  private final List<String> undecided = new ArrayList<>();

  public RuleChanges(Version before, Version after) {
    this.before = before;
    this.after = after;
    Stream.of(before, after)
        .flatMap(version -> version.policy().attributes().stream())
        .forEach(attribute -> common.merge(attribute, attribute, this::joined));
    for (boolean gained : List.of(true, false)) {
      Policy giving = (gained ? after : before).policy();
      Policy other = (gained ? before : after).policy();
      compare(
          giving,
          other,
          resource -> excesses(giving, other, resource),
          (where, example) -> changes.add(confirmed(new Change(gained, where, example))));
      for (ObligationExpression obligation :
          giving.sections().values().stream()
              .flatMap(List::stream)
              .flatMap(clause -> clause.obligations().stream())
              .distinct()
              .toList()) {
        compare(
            giving,
            other,
            resource -> unmatched(obligation, giving, other, resource),
            (where, example) ->
                obligations.add(new Change(gained, obligation + " on " + where, example)));
      }
    }
  }

  public List<Change> changes() {
    return List.copyOf(changes);
  }

  /**
   * The obligations that are added, which counts as gained, or dropped where the decision stays the
   * same.
   */
  public List<Change> obligations() {
    return List.copyOf(obligations);
  }

  /** The cases that may or may not be changes, each with the reason. */
  public List<String> undecided() {
    return List.copyOf(undecided);
  }

  private Attribute joined(Attribute a, Attribute b) {
    if (a.many() != b.many()) {
      undecided.add("requests with several values of " + a + ", which only one version allows");
    }
    if (a.wire() != b.wire()) {
      undecided.add(
          "requests that give " + a + ", whose type on the wire differs between the versions");
    }
    List<DataType> types =
        Stream.concat(a.types().stream(), b.types().stream()).distinct().toList();
    return new Attribute(
        a.id(),
        a.name(),
        a.category(),
        a.many() && b.many(),
        types,
        a.split(),
        false,
        a.wire() == b.wire() ? a.wire() : Doc.Wire.STANDARD);
  }

  /**
   * Tells {@code found} of each difference that some request shows, in words and with that request.
   */
  private void compare(
      Policy giving,
      Policy other,
      Function<String, List<Condition>> differences,
      BiConsumer<String, Request> found) {
    Map<Condition, List<String>> alike = new LinkedHashMap<>();
    SortedSet<String> named =
        new TreeSet<>((giving.anyResource() ? other : giving).sections().keySet());
    named.removeIf(resource -> giving.anyResource() && other.anyResource());
    for (String resource : named) {
      for (Condition excess : differences.apply(resource)) {
        Condition rest = Conditions.replace(excess, test -> forResource(test, resource));
        alike.computeIfAbsent(rest, key -> new ArrayList<>()).add(resource);
      }
    }
    alike.forEach(
        (rest, resources) ->
            report(found, Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(resources)), rest));
    if (giving.anyResource()) {
      Condition unnamed = Conditions.not(Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(named)));
      differences.apply("").forEach(excess -> report(found, unnamed, excess));
    }
  }

  /** For each rule that permits, when it decides and the other policy does not permit. */
  private List<Condition> excesses(Policy giving, Policy other, String resource) {
    Condition permitted = other.permitting(resource);
    List<Clause> clauses = giving.clauses(resource);
    return giving.permitting(resource).equals(permitted)
        ? List.of()
        : IntStream.range(0, clauses.size())
            .filter(index -> clauses.get(index).decision() == Decision.PERMIT)
            .mapToObj(
                index ->
                    Conditions.and(giving.reaching(resource, index), Conditions.not(permitted)))
            .map(excess -> Conditions.replace(excess, this::overCommon))
            .toList();
  }

  /** For each decision, when both policies give it and only the first with an obligation. */
  private List<Condition> unmatched(
      ObligationExpression obligation, Policy giving, Policy other, String resource) {
    return Stream.of(Decision.PERMIT, Decision.DENY)
        .map(
            decision ->
                Conditions.and(
                    giving.deciding(
                        resource,
                        clause ->
                            clause.decision() == decision
                                && clause.obligations().contains(obligation)),
                    other.deciding(
                        resource,
                        clause ->
                            clause.decision() == decision
                                && !clause.obligations().contains(obligation))))
        .filter(both -> !Conditions.isFalse(both))
        .map(both -> Conditions.replace(both, this::overCommon))
        .toList();
  }

  private static Condition forResource(Condition.Test test, String resource) {
    return test instanceof Condition.Is is && is.attribute().equals(Attribute.RESOURCE)
        ? Conditions.of(is.values().contains(resource))
        : test;
  }

  /** The test over attributes that have the types of both versions. */
  private Condition overCommon(Condition.Test test) {
    if (test instanceof Condition.Is is) {
      return new Condition.Is(common(is.attribute()), is.values());
    } else if (test instanceof Condition.Has has) {
      return new Condition.Has(common(has.attribute()), has.type());
    } else if (test instanceof Condition.Matches matches) {
      return new Condition.Matches(common(matches.attribute()), matches.pattern());
    } else if (test instanceof Condition.Exceeds exceeds) {
      return new Condition.Exceeds(common(exceeds.one()), common(exceeds.other()));
    } else if (test instanceof Condition.Shares shares) {
      return new Condition.Shares(common(shares.one()), common(shares.other()));
    }
    Condition.Compare compare = (Condition.Compare) test;
    return new Condition.Compare(
        common(compare.left()), compare.relation(), common(compare.right()));
  }

  private Quantity common(Quantity quantity) {
    if (quantity instanceof Quantity.Computed computed) {
      return new Quantity.Computed(
          computed.operation(), computed.operands().stream().map(this::common).toList());
    }
    return quantity instanceof Quantity.Of of ? new Quantity.Of(common(of.attribute())) : quantity;
  }

  private Attribute common(Attribute attribute) {
    return common.getOrDefault(attribute, attribute);
  }

  private void report(BiConsumer<String, Request> found, Condition scope, Condition rest) {
    Condition whole = Conditions.and(scope, rest);
    try {
      example(whole)
          .map(this::withAllIds)
          .ifPresent(example -> found.accept("requests where " + trimmed(whole), example));
    } catch (Undecided reason) {
      undecided.add("requests where " + whole + ": " + reason.getMessage());
    }
  }

  private static Optional<Request> example(Condition condition) {
    Optional<Request> found = Witnesses.find(condition);
    if (found.isPresent() || Witnesses.isImpossible(condition)) {
      return found;
    }
    try {
      return Solver.solve(condition);
    } catch (LinkageError missing) {
      throw new Undecided(
          "this needs Z3, which belongs in lib/ beside the jar, and did not load: " + missing);
    }
  }

  /** The condition without the conjuncts that the others imply. */
  private static Condition trimmed(Condition condition) {
    List<Condition> parts = new ArrayList<>(Conditions.parts(true, condition));
    for (int index = parts.size() - 1; index >= 0; index--) {
      Condition part = parts.remove(index);
      if (!Witnesses.isImpossible(Conditions.and(Conditions.all(parts), Conditions.not(part)))) {
        parts.add(index, part);
      }
    }
    return Conditions.all(parts);
  }

  private Request withAllIds(Request partial) {
    Request request = partial;
    for (Attribute id : Attribute.IDS) {
      request = request.get(id).isEmpty() ? request.with(id, List.of(Witnesses.STRANGER)) : request;
    }
    return request;
  }

  private Change confirmed(Change change) {
    if (after.permits(change.example()) != change.gained()
        || before.permits(change.example()) == change.gained()) {
      throw new Disagreement(
          "the decision rules do not differ as their policies do on the request "
              + change.example());
    }
    return change;
  }
}
