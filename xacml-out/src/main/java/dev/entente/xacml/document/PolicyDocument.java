package dev.entente.xacml.document;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.OmittedAttributes;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.source.Position;
import java.util.ArrayList;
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
      checkedForAll.addAll(policy.attributes());
    }
  }

  public static PolicyElement of(Policy policy) {
    PolicyDocument document = new PolicyDocument(policy);
    List<String> resources = List.copyOf(policy.sections().keySet());
    Ranges ranges =
        new Ranges(
            Attribute.RESOURCE,
            Vocabulary.id(policy.name()),
            PolicyElement.Combining.FIRST_APPLICABLE,
            document::policies);
    List<PolicyElement> children = new ArrayList<>(ranges.of(resources));

    children.add(document.checks.policy(policy.name(), document.checkedForAll));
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
    alike.forEach((clauses, its) -> policies.add(policy(its, clauses)));
    return policies;
  }

  private PolicyElement policy(List<String> resources, List<Clause> clauses) {
    String id =
        policy.anyResource()
            ? Vocabulary.id(policy.name(), "policy")
            : Vocabulary.id(policy.name(), "policy", resources.get(0));
    List<RuleElement> rules = new ArrayList<>();
    clauses.stream()
        .flatMap(clause -> clause.condition().attributes().stream())
        .distinct()
        .filter(
            attribute -> !checkedForAll.contains(attribute) && !Attribute.IDS.contains(attribute))
        .forEach(attribute -> checks.rule(id, attribute).ifPresent(rules::add));
    int number = 0;
    for (Clause clause : clauses) {
      Position place = clause.sources().isEmpty() ? clause.origin() : clause.sources().get(0);
      String ruleId =
          id
              + ":rule-"
              + ++number
              + ":"
              + Vocabulary.escaped(place.file().name())
              + ":"
              + place.line();
      rules.add(
          RuleElement.of(
              ruleId,
              clause.decision() == Decision.PERMIT ? Decision.PERMIT : Decision.DENY,
              describe(clause),
              clause.condition()));
    }
    String subject = policy.anyResource() ? "any resource" : String.join(", ", resources);
    return PolicyElement.policy(
        id,
        "Access to " + subject + ". The first rule that applies decides.",
        policy.resourceScope(resources),
        rules);
  }

  private static String describe(Clause clause) {
    String effect = clause.decision() == Decision.PERMIT ? "Permit" : "Deny";
    String when =
        Conditions.isTrue(clause.condition()) ? " otherwise" : " if " + clause.condition();
    String sources = clause.sources().stream().map(Position::fileAndLine).collect(joining(", "));
    return effect
        + when
        + (clause.decision() == Decision.INDETERMINATE
            ? ". The decision rule fails at "
            : ". Decided at ")
        + clause.origin().fileAndLine()
        + (sources.isEmpty() ? "." : ", by what is set up at " + sources + ".");
  }
}
