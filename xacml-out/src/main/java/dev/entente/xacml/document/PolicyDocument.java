package dev.entente.xacml.document;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.OmittedAttributes;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.xacml.internal.text.RuleWording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lays a policy out as one XACML policy set, with a policy for each group of resources that are
 * treated alike.
 */
public final class PolicyDocument {

  /**
   * Up to so many attributes are checked for every request; with more, each policy checks its own.
   */
  private static final int CHECKED_AT_ONCE = 32;

  private final Policy policy;
  private final RequestChecks checks;
  private final Set<Attribute> checkedForAll = new LinkedHashSet<>();

  private PolicyDocument(Policy policy) {
    this.policy = policy;
    this.checks = new RequestChecks(policy.testedTypes(), OmittedAttributes.rewarded(policy));
    if (policy.attributes().size() <= CHECKED_AT_ONCE) {
      policy.attributes().stream()
          .filter(attribute -> !attribute.split())
          .forEach(checkedForAll::add);
    }
  }

  public static PolicyElement of(Policy policy) {
    PolicyDocument document = new PolicyDocument(policy);
    List<String> resources =
        policy.sections().keySet().stream()
            .filter(name -> !policy.anyResource() || !name.isEmpty())
            .toList();
    boolean isLarge = resources.size() > RuleTable.RESOURCES;
    Ranges ranges =
        new Ranges(
            Attribute.RESOURCE,
            Vocabulary.id(policy.name()),
            PolicyElement.Combining.FIRST_APPLICABLE,
            isLarge ? document::table : document::policies);
    List<PolicyElement> children =
        new ArrayList<>(isLarge ? ranges.of(resources, RuleTable.RESOURCES) : ranges.of(resources));
    if (policy.anyResource() && !policy.clauses("").isEmpty()) {
      children.add(document.forAllOthers(resources));
      if (children.size() > 1) {
        children =
            new ArrayList<>(
                List.of(
                    PolicyElement.set(
                        Vocabulary.id(policy.name(), "resources"),
                        PolicyElement.Combining.FIRST_APPLICABLE,
                        "The resources that rules name, then all others.",
                        Conditions.TRUE,
                        children)));
      }
    }

    children.add(
        document.checks.policy(policy.name(), document.checkedForAll, policy.requiredScope()));
    return PolicyElement.set(
        Vocabulary.id(policy.name()),
        PolicyElement.Combining.DENY_OVERRIDES,
        "The access policy of %s, compiled by Entente from the rule %s (%s). Only Permit grants access."
            .formatted(policy.name(), policy.rule(), policy.origin().fileAndLine()),
        policy.actionScope(),
        children);
  }

  private List<PolicyElement> policies(List<String> resources) {
    Map<List<Clause>, List<String>> alike = new LinkedHashMap<>();
    resources.forEach(
        resource ->
            alike
                .computeIfAbsent(policy.clauses(resource), clauses -> new ArrayList<>())
                .add(resource));
    List<PolicyElement> policies = new ArrayList<>();
    alike.forEach(
        (clauses, its) ->
            policies.add(
                policy(
                    Vocabulary.id(policy.name(), "policy", its.get(0)),
                    its.get(0),
                    String.join(", ", its),
                    policy.resourceScope(its),
                    Conditions.TRUE)));
    return policies;
  }

  private List<PolicyElement> table(List<String> resources) {
    String id = Vocabulary.id(policy.name(), "policy", resources.get(0));
    RuleTable table = new RuleTable(policy.name());
    for (String resource : resources) {
      Designators designators = Designators.of(policy, resource);
      ownChecks(id, policy.clauses(resource), designators)
          .forEach(check -> table.addCheck(resource, check));
      table.add(resource, policy.clauses(resource), designators);
    }
    return List.of(
        table.policy(
            id,
            "Access to " + resources.size() + " resources. The first rule that applies decides."));
  }

  /**
   * The rules against malformed values of the attributes that are not checked for every request.
   */
  private List<RuleElement> ownChecks(String id, List<Clause> clauses, Designators designators) {
    List<RuleElement> rules = new ArrayList<>();
    Policy.testedTypes(clauses)
        .forEach(
            (attribute, types) -> {
              if (!checkedForAll.contains(attribute) && !Attribute.IDS.contains(attribute)) {
                checks.rule(id, attribute, types, designators).ifPresent(rules::add);
              }
            });
    return rules;
  }

  /**
   * A target cannot leave names out, so the rules do that, for those resources whose own policy may
   * let a request through to them.
   */
  private PolicyElement forAllOthers(List<String> singledOut) {
    Map<List<Clause>, Boolean> letsThrough = new HashMap<>();
    List<String> excluded =
        singledOut.stream()
            .filter(
                name ->
                    letsThrough.computeIfAbsent(
                        policy.clauses(name),
                        own ->
                            !Witnesses.isImpossible(
                                Conditions.and(
                                    applies(policy.clauses("")), Conditions.not(applies(own))))))
            .toList();
    return policy(
        Vocabulary.id(policy.name(), "policy"),
        "",
        singledOut.isEmpty() ? "any resource" : "any other resource",
        Conditions.TRUE,
        Conditions.not(Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(excluded))));
  }

  private static Condition applies(List<Clause> clauses) {
    return Conditions.any(clauses.stream().map(Clause::condition).toList());
  }

  private PolicyElement policy(
      String id, String section, String subject, Condition scope, Condition proviso) {
    List<Clause> clauses = policy.clauses(section);
    Designators designators = Designators.of(policy, section);
    List<RuleElement> rules = ownChecks(id, clauses, designators);
    for (Clause clause : clauses) {
      rules.add(
          RuleElement.of(
              Vocabulary.id(policy.name(), RuleWording.idParts(clause)),
              RuleWording.effect(clause),
              RuleWording.description(clause),
              Conditions.and(clause.condition(), proviso),
              clause.obligations(),
              designators));
    }

    return PolicyElement.policy(
        id, "Access to " + subject + ". The first rule that applies decides.", scope, rules);
  }
}
