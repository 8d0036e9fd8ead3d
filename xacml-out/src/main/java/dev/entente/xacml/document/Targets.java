package dev.entente.xacml.document;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says in a target what a target can say: all of some choices between conjunctions of matches. */
final class Targets {
  final List<List<List<Expr>>> anyOfs = new ArrayList<>();

  /** What is left for a condition. */
  final Condition rest;

  Targets(Condition condition) {
    List<Condition> left = new ArrayList<>();
    for (Condition conjunct : Conditions.parts(true, condition)) {
      List<List<Expr>> anyOf = anyOf(conjunct);
      if (anyOf == null) {
        left.add(conjunct);
      } else {
        anyOfs.add(anyOf);
      }
    }
    rest = Conditions.all(left);
  }

  private static @Nullable List<List<Expr>> anyOf(Condition condition) {
    List<List<Expr>> allOfs = new ArrayList<>();
    for (Condition alternative : Conditions.parts(false, condition)) {
      List<List<Expr>> options =
          Conditions.parts(true, alternative).stream().map(Targets::matches).toList();
      if (options.size() == 1 && !options.get(0).isEmpty()) {
        options.get(0).forEach(match -> allOfs.add(List.of(match)));
      } else if (options.stream().allMatch(matches -> matches.size() == 1)) {
        allOfs.add(options.stream().map(matches -> matches.get(0)).toList());
      } else {
        return null;
      }
    }
    return allOfs.isEmpty() ? null : allOfs;
  }

  /** Matches of which one holds just if the condition does; none if there are no such matches. */
  private static List<Expr> matches(Condition condition) {
    List<Expr> matches = new ArrayList<>();
    if (condition instanceof Condition.Is is) {
      for (Object value : is.values()) {
        String type = Vocabulary.shortName(DataType.of(requireNonNull(value)));
        matches.add(Expr.apply(type + "-equal", Expr.value(value), Expr.bag(is.attribute(), type)));
      }
    } else if (condition instanceof Condition.Compare compare
        && compare.left() instanceof Quantity.Of of
        && compare.right() instanceof Quantity.Constant bound
        && bound.value() != 0) {
      // A match puts its constant first.
      matches.add(
          Expr.apply(
              Expressions.function(compare.relation().converse()),
              Expr.value(bound.value()),
              Expr.bag(of.attribute(), "double")));
    }
    return matches;
  }
}
