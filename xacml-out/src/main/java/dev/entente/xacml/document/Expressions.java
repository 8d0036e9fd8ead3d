package dev.entente.xacml.document;

import static dev.entente.xacml.document.Expr.apply;
import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.internal.InstantForm;
import dev.entente.compiler.policy.internal.PortablePattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes conditions with standard functions only, so that no expression is ever Indeterminate. */
final class Expressions {
  private final Designators designators;

  Expressions(Designators designators) {
    this.designators = designators;
  }

  Expr of(Condition condition) {
    if (condition instanceof Condition.Junction junction) {
      return apply(
          junction.isAll() ? "and" : "or", junction.parts().stream().map(this::of).toList());
    } else if (condition instanceof Condition.Not not) {
      return apply("not", of(not.operand()));
    } else if (condition instanceof Condition.Is is) {
      return Expr.joined(
          "or",
          byType(is).entrySet().stream()
              .map(its -> is(is.attribute(), its.getKey(), its.getValue()))
              .toList());
    } else if (condition instanceof Condition.Has has) {
      return apply(
          "integer-greater-than",
          designators.count(has.attribute(), List.of(has.type())),
          Expr.value(0));
    } else if (condition instanceof Condition.Exceeds exceeds) {
      return apply("not", apply("string-subset", strings(exceeds.one()), strings(exceeds.other())));
    } else if (condition instanceof Condition.Shares shares) {
      return apply("string-at-least-one-member-of", strings(shares.one()), strings(shares.other()));
    } else if (condition instanceof Condition.Matches matches) {
      return apply(
          "and",
          designators.hasOne(matches.attribute(), DataType.STRING),
          apply(
              "string-regexp-match",
              Expr.value(new PortablePattern(matches.pattern()).text()),
              designators.only(matches.attribute(), DataType.STRING)));
    }
    Condition.Compare compare = (Condition.Compare) condition;
    return InstantForm.readsInstant(compare.left()) || InstantForm.readsInstant(compare.right())
        ? new InstantExpressions(designators).of(InstantForm.test(compare).orElseThrow())
        : compare(compare);
  }

  private Expr strings(Attribute attribute) {
    return designators.bag(attribute, DataType.STRING);
  }

  private static Map<DataType, List<Expr>> byType(Condition.Is is) {
    Map<DataType, List<Expr>> values = new LinkedHashMap<>();
    for (Object value : is.values()) {
      values
          .computeIfAbsent(DataType.of(requireNonNull(value)), type -> new ArrayList<>())
          .add(Expr.value(value));
    }
    return values;
  }

  private Expr is(Attribute attribute, DataType type, List<Expr> values) {
    String name = Vocabulary.shortName(type);
    return values.size() == 1
        ? apply(name + "-is-in", values.get(0), designators.bag(attribute, type))
        : apply(
            name + "-at-least-one-member-of",
            designators.bag(attribute, type),
            apply(name + "-bag", values));
  }

  /** The values of an obligation's parameter. An instant or an integer keeps its type. */
  Expr assigned(Object source) {
    if (source instanceof Attribute attribute) {
      return strings(attribute);
    } else if (!(source instanceof Quantity)) {
      return Expr.value(source);
    }
    Quantity quantity = (Quantity) source;
    return InstantForm.readsInstant(quantity)
        ? new InstantExpressions(designators)
            .after(
                quantity.attributes().findFirst().orElseThrow(),
                InstantForm.offset(quantity).orElseThrow())
        : quantity instanceof Quantity.Of of
            ? designators.only(of.attribute(), DataType.NUMBER)
            : number(quantity);
  }

  /** XACML's {@code and} stops at the first false operand, so the checks guard the comparison. */
  private Expr compare(Condition.Compare compare) {
    List<Expr> parts = new ArrayList<>();
    compare.reads().forEach(attribute -> parts.add(designators.hasOne(attribute, DataType.NUMBER)));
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
            function(compare.relation(), "double"),
            side(compare.left(), mayMeetZero),
            side(compare.right(), mayMeetZero)));
    return apply("and", parts);
  }

  /** Some engines put -0 below 0. Adding 0 makes it 0. */
  private Expr side(Quantity quantity, boolean mayMeetZero) {
    return mayMeetZero && !(quantity instanceof Quantity.Constant)
        ? apply("double-add", number(quantity), Expr.value(0.0))
        : number(quantity);
  }

  private void guardDivisors(Quantity quantity, List<Expr> guards) {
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

  Expr number(Quantity quantity) {
    if (quantity instanceof Quantity.Computed computed) {
      String name = computed.operation().name().toLowerCase(Locale.ROOT);
      return apply(
          computed.operation() == Quantity.Operation.FLOOR ? name : "double-" + name,
          computed.operands().stream().map(this::number).toList());
    }
    if (quantity instanceof Quantity.Of of) {
      Expr value = designators.only(of.attribute(), DataType.NUMBER);
      return of.attribute().wire() == Doc.Wire.INTEGER ? apply("integer-to-double", value) : value;
    }
    return Expr.value(((Quantity.Constant) quantity).value());
  }

  static String function(Condition.Relation relation, String type) {
    return type
        + switch (relation) {
          case LESS -> "-less-than";
          case AT_MOST -> "-less-than-or-equal";
          case EQUAL -> "-equal";
          case AT_LEAST -> "-greater-than-or-equal";
          case GREATER -> "-greater-than";
        };
  }
}
