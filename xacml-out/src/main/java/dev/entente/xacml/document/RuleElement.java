package dev.entente.xacml.document;

import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.ObligationExpression;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An XACML rule. It gives its id as advice, which is how a decision is traced back to it. */
public record RuleElement(
    String id,
    String effect,
    String description,
    List<List<List<Expr>>> target,
    @Nullable Expr condition,
    List<ObligationElement> obligations) {
  /** An obligation, with an expression for each assignment. */
  public record ObligationElement(String id, List<Assigned> assignments) {}

  /** What one parameter of an obligation is given. */
  public record Assigned(String name, Expr value) {}

  public RuleElement(
      String id,
      String effect,
      String description,
      List<List<List<Expr>>> target,
      @Nullable Expr condition) {
    this(id, effect, description, target, condition, List.of());
  }

  public static RuleElement of(
      String id, Decision effect, String description, Condition condition) {
    return of(id, effect, description, condition, Set.of(), Designators.PLAIN);
  }

  static RuleElement of(
      String id,
      Decision effect,
      String description,
      Condition condition,
      Set<ObligationExpression> obligations,
      Designators designators) {
    Targets split = new Targets(condition, designators);
    Expressions expressions = new Expressions(designators);
    return new RuleElement(
        id,
        effect.toString(),
        PolicyElement.printable(description),
        split.anyOfs,
        Conditions.isTrue(split.rest) ? null : expressions.of(split.rest),
        obligations.stream()
            .map(
                obligation ->
                    new ObligationElement(
                        obligation.id(),
                        obligation.assignments().stream()
                            .map(
                                one ->
                                    new Assigned(
                                        Vocabulary.escaped(one.name()),
                                        expressions.assigned(one.source())))
                            .toList()))
            .toList());
  }
}
