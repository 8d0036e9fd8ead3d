package dev.entente.compiler.specialize;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Knowledge;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns results that exclude each other into the short list of rules that a person would write. */
final class ClauseOrdering {
  private ClauseOrdering() {}

  /** Rules of which the first that applies decides, and none where the result is not applicable. */
  static List<Clause> ordered(List<Clause> results) {
    List<Clause> clauses = new ArrayList<>();
    List<Condition> earlier = new ArrayList<>();
    for (Clause result : results) {
      if (result.decision() == Decision.NOT_APPLICABLE) {
        continue;
      }
      Condition open = Conditions.not(Conditions.any(earlier));
      Condition needed = Knowledge.NONE.and(open).reduce(result.condition());
      List<Condition> alternatives = alternatives(trimmed(needed, open));
      for (Condition alternative :
          result.decision() == Decision.INDETERMINATE ? widest(alternatives) : alternatives) {
        Condition rest = Conditions.not(Conditions.any(earlier));
        if (!Witnesses.isImpossible(Conditions.and(rest, alternative))) {
          Condition condition = trimmed(alternative, rest);
          clauses.add(result.withCondition(condition));
          earlier.add(condition);
        }
      }
    }
    return clauses;
  }

  /** The conditions that the others do not cover. */
  private static List<Condition> widest(List<Condition> conditions) {
    List<Condition> kept = new ArrayList<>(conditions);
    for (int i = kept.size() - 1; i >= 0; i--) {
      Condition one = kept.remove(i);
      if (!Witnesses.isImpossible(Conditions.and(one, Conditions.not(Conditions.any(kept))))) {
        kept.add(i, one);
      }
    }
    return kept;
  }

  /** Drops the conjuncts that change nothing among the requests that are still open. */
  private static Condition trimmed(Condition condition, Condition open) {
    List<Condition> kept = new ArrayList<>(Conditions.parts(true, condition));
    for (int i = kept.size() - 1; i >= 0; i--) {
      Condition part = kept.remove(i);
      List<Condition> gained = new ArrayList<>(kept);
      gained.add(Conditions.not(part));
      gained.add(open);
      if (!Witnesses.isImpossible(Conditions.all(gained))) {
        kept.add(i, part);
      }
    }
    return Conditions.all(kept);
  }

  /** Splits on the last disjunction, so that each of the model's own rules gets one of its own. */
  private static List<Condition> alternatives(Condition condition) {
    List<Condition> parts = Conditions.parts(true, condition);
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Condition.Junction any && !any.parts().isEmpty()) {
        List<Condition> alternatives = new ArrayList<>();
        for (Condition option : any.parts()) {
          List<Condition> replaced = new ArrayList<>(parts);
          replaced.set(i, option);
          alternatives.add(Conditions.all(replaced));
        }
        return alternatives;
      }
    }
    return List.of(condition);
  }

  /** One list for all actions, in which a rule that several of them have stands once. */
  static List<Clause> merged(Map<String, List<Clause>> byAction) {
    List<Clause> rules = new ArrayList<>();
    List<List<String>> actions = new ArrayList<>();
    byAction.forEach(
        (action, clauses) -> {
          int next = 0;
          for (Clause clause : clauses) {
            int found = rules.subList(next, rules.size()).indexOf(clause);
            if (found < 0) {
              rules.add(next, clause);
              actions.add(next, new ArrayList<>());
            }
            next += Math.max(found, 0);
            actions.get(next++).add(action);
          }
        });
    List<Clause> merged = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Condition action =
          actions.get(i).size() == byAction.size()
              ? Conditions.TRUE
              : Conditions.is(Attribute.ACTION, ValueSet.copyOf(actions.get(i)));
      merged.add(rules.get(i).withCondition(Conditions.and(rules.get(i).condition(), action)));
    }
    return merged;
  }
}
