package dev.entente.xacml.document;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An XACML rule. It gives its id as advice, which is how a decision is traced back to it. */
public record RuleElement(
    String id,
    String effect,
    String description,
    List<List<List<Expr>>> target,
    @Nullable Expr condition) {
  public static RuleElement of(
      String id, Decision effect, String description, Condition condition) {
    Targets split = new Targets(condition);
    return new RuleElement(
        id,
        effect.toString(),
        PolicyElement.printable(description),
        split.anyOfs,
        Conditions.isTrue(split.rest) ? null : Expressions.of(split.rest));
  }

  /**
   * The rule that denies a request in which {@code attribute} is not as the manifest describes it.
   */
  public static RuleElement denyingMalformed(
      String policyId, Attribute attribute, Map<Attribute, Set<DataType>> tested) {
    String fault =
        Attribute.IDS.contains(attribute)
            ? "missing or doubled"
            : attribute.many() ? "of a wrong type" : "doubled, of a wrong type, or not finite";
    return new RuleElement(
        policyId + ":malformed:" + Vocabulary.escaped(attribute.name()),
        Decision.DENY.toString(),
        PolicyElement.printable("Deny if the attribute " + attribute + " is " + fault + "."),
        List.of(),
        Expressions.malformed(
            attribute, tested.getOrDefault(attribute, EnumSet.copyOf(attribute.types()))));
  }
}
