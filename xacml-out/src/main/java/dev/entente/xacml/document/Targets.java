package dev.entente.xacml.document;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Doc;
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

  private final Designators designators;

  Targets(Condition condition, Designators designators) {
    this.designators = designators;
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

  private @Nullable List<List<Expr>> anyOf(Condition condition) {
    List<List<Expr>> allOfs = new ArrayList<>();
    for (Condition alternative : Conditions.parts(false, condition)) {
      List<List<Expr>> options =
          Conditions.parts(true, alternative).stream().map(this::matches).toList();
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
  private List<Expr> matches(Condition condition) {
    List<Expr> matches = new ArrayList<>();
    if (condition instanceof Condition.Is is) {
      for (Object value : is.values()) {
        DataType type = DataType.of(requireNonNull(value));
        for (Expr bag : designators.each(is.attribute(), type)) {
          matches.add(Expr.apply(Vocabulary.shortName(type) + "-equal", Expr.value(value), bag));
        }
      }
    } else if (condition instanceof Condition.Compare compare
        && compare.left() instanceof Quantity.Of of
        && of.attribute().wire() == Doc.Wire.STANDARD
        && compare.right() instanceof Quantity.Constant bound
        && bound.value() != 0) {
      // A match puts its constant first.
      for (Expr bag : designators.each(of.attribute(), DataType.NUMBER)) {
        matches.add(
            Expr.apply(
                Expressions.function(compare.relation().converse(), "double"),
                Expr.value(bound.value()),
                bag));
      }
    }
    return matches;
  }
}
