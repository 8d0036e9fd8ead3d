package dev.entente.compiler.policy;

import dev.entente.compiler.source.Position;
import java.util.List;

/**
 * One rule of a policy.
 *
 * @param decision permit or deny; indeterminate where the decision rule fails
 * @param origin where the specification gives that decision, or fails
 * @param sources where it sets up the rules of its own that this one stems from
 */
public record Clause(
    Condition condition, Decision decision, Position origin, List<Position> sources) {
  public Clause(Condition condition, Decision decision, Position origin) {
    this(condition, decision, origin, List.of());
  }

  public Clause withCondition(Condition other) {
    return new Clause(other, decision, origin, sources);
  }
}
