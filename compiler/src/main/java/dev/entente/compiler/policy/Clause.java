package dev.entente.compiler.policy;

import dev.entente.compiler.source.Position;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One rule of a policy.
 *
 * @param decision permit or deny; indeterminate where the decision rule fails
 * @param origin where the specification gives that decision, or fails
 * @param sources where it sets up the rules of its own that this one stems from
 * @param statement the tests that lead to the origin, in the words of the user's source; may be
 *     empty
 */
public record Clause(
    Condition condition,
    Decision decision,
    Position origin,
    List<Position> sources,
    Set<ObligationExpression> obligations,
    String statement) {
  public Clause(Condition condition, Decision decision, Position origin, List<Position> sources) {
    this(condition, decision, origin, sources, Set.of(), "");
  }

  public Clause(Condition condition, Decision decision, Position origin) {
    this(condition, decision, origin, List.of());
  }

  public Clause withCondition(Condition other) {
    return new Clause(other, decision, origin, sources, obligations, statement);
  }

  /**
   * Visits each test of the condition, and a test for each attribute that an obligation passes on.
   */
  public void forEachTest(Consumer<Condition.Test> action) {
    condition.forEachTest(action);
    obligations.forEach(
        obligation -> obligation.assignments().forEach(one -> one.reads().forEach(action)));
  }
}
