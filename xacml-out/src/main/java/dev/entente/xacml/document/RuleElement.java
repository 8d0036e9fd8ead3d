package dev.entente.xacml.document;

import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import java.util.List;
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
}
