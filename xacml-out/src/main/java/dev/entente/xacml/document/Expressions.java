package dev.entente.xacml.document;

import static dev.entente.xacml.document.Expr.apply;
import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes conditions with standard functions only, so that no expression is ever Indeterminate. */
final class Expressions {
  private Expressions() {}

  static Expr of(Condition condition) {
    if (condition instanceof Condition.Junction junction) {
      return apply(
          junction.isAll() ? "and" : "or", junction.parts().stream().map(Expressions::of).toList());
    } else if (condition instanceof Condition.Not not) {
      return apply("not", of(not.operand()));
    } else if (condition instanceof Condition.Is is) {
      return Expr.joined(
          "or",
          byType(is).entrySet().stream()
              .map(its -> is(is.attribute(), its.getKey(), its.getValue()))
              .toList());
    } else if (condition instanceof Condition.Has has) {
      return has(has.attribute(), Vocabulary.shortName(has.type()));
    } else if (condition instanceof Condition.Exceeds exceeds) {
      return apply(
          "not",
          apply(
              "string-subset",
              Expr.bag(exceeds.one(), "string"),
              Expr.bag(exceeds.other(), "string")));
    } else if (condition instanceof Condition.Shares shares) {
      return apply(
          "string-at-least-one-member-of",
          Expr.bag(shares.one(), "string"),
          Expr.bag(shares.other(), "string"));
    }
    return compare((Condition.Compare) condition);
  }

  private static Map<String, List<Expr>> byType(Condition.Is is) {
    Map<String, List<Expr>> values = new LinkedHashMap<>();
    for (Object value : is.values()) {
      values
          .computeIfAbsent(
              Vocabulary.shortName(DataType.of(requireNonNull(value))), type -> new ArrayList<>())
          .add(Expr.value(value));
    }
    return values;
  }

  private static Expr is(Attribute attribute, String type, List<Expr> values) {
    return values.size() == 1
        ? apply(type + "-is-in", values.get(0), Expr.bag(attribute, type))
        : apply(
            type + "-at-least-one-member-of",
            Expr.bag(attribute, type),
            apply(type + "-bag", values));
  }

  private static Expr has(Attribute attribute, String type) {
    return apply("integer-greater-than", count(attribute, List.of(type)), Expr.value(0));
  }

  static Expr count(Attribute attribute, List<String> types) {
    return Expr.joined(
        "integer-add",
        types.stream().map(type -> apply(type + "-bag-size", Expr.bag(attribute, type))).toList());
  }

  static Expr hasOne(Attribute attribute, String type) {
    return apply("integer-equal", count(attribute, List.of(type)), Expr.value(1));
  }

  /** XACML's {@code and} stops at the first false operand, so the checks guard the comparison. */
  private static Expr compare(Condition.Compare compare) {
    List<Expr> parts = new ArrayList<>();
    compare.reads().forEach(attribute -> parts.add(hasOne(attribute, "double")));
    for (Quantity side : List.of(compare.left(), compare.right())) {
      guardDivisors(side, parts);
      if (side instanceof Quantity.Computed computed && mayBeNaN(computed)) {
        parts.add(
            apply("double-less-than-or-equal", number(side), Expr.value(Double.POSITIVE_INFINITY)));
      }
    }
    boolean mayMeetZero =
        !(compare.right() instanceof Quantity.Constant constant) || constant.value() == 0;
    parts.add(
        apply(
            function(compare.relation()),
            side(compare.left(), mayMeetZero),
            side(compare.right(), mayMeetZero)));
    return apply("and", parts);
  }

  /** Some engines put -0 below 0. Adding 0 makes it 0. */
  private static Expr side(Quantity quantity, boolean mayMeetZero) {
    return mayMeetZero && !(quantity instanceof Quantity.Constant)
        ? apply("double-add", number(quantity), Expr.value(0.0))
        : number(quantity);
  }

  private static void guardDivisors(Quantity quantity, List<Expr> guards) {
    if (quantity instanceof Quantity.Computed computed) {
      computed.operands().forEach(operand -> guardDivisors(operand, guards));
      if (computed.operation() == Quantity.Operation.DIVIDE
          && !(computed.operands().get(1) instanceof Quantity.Constant)) {
        guards.add(
            apply(
                "double-greater-than",
                apply("double-abs", number(computed.operands().get(1))),
                Expr.value(0.0)));
      }
    }
  }

  /**
   * Attributes and constants are finite, so only an operand that overflows can give NaN, which some
   * engines put on top.
   */
  private static boolean mayBeNaN(Quantity.Computed computed) {
    return computed.operands().stream().anyMatch(Quantity.Computed.class::isInstance);
  }

  static Expr number(Quantity quantity) {
    if (quantity instanceof Quantity.Computed computed) {
      String name = computed.operation().name().toLowerCase(Locale.ROOT);
      return apply(
          computed.operation() == Quantity.Operation.FLOOR ? name : "double-" + name,
          computed.operands().stream().map(Expressions::number).toList());
    }
    return quantity instanceof Quantity.Of of
        ? apply("double-one-and-only", Expr.bag(of.attribute(), "double"))
        : Expr.value(((Quantity.Constant) quantity).value());
  }

  static String function(Condition.Relation relation) {
    return switch (relation) {
      case LESS -> "double-less-than";
      case AT_MOST -> "double-less-than-or-equal";
      case EQUAL -> "double-equal";
      case AT_LEAST -> "double-greater-than-or-equal";
      case GREATER -> "double-greater-than";
    };
  }
}
