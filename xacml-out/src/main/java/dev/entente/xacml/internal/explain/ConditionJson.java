package dev.entente.xacml.internal.explain;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Conditions as JSON: each is a list of a word and its operands. Attributes go by their names. */
final class ConditionJson {
  private final Map<String, Attribute> attributes = new HashMap<>();

  ConditionJson(List<Attribute> known) {
    Stream.concat(known.stream(), Attribute.IDS.stream())
        .forEach(attribute -> attributes.put(key(attribute), attribute));
  }

  /** A function may be called like one of the four ids. */
  private static String key(Attribute attribute) {
    return (Attribute.IDS.contains(attribute) ? "#" : "") + attribute.name();
  }

  static List<Object> write(Condition condition) {
    if (condition instanceof Condition.Junction junction) {
      return List.of(
          junction.isAll() ? "all" : "any",
          junction.parts().stream().map(ConditionJson::write).toList());
    } else if (condition instanceof Condition.Not not) {
      return List.of("not", write(not.operand()));
    } else if (condition instanceof Condition.Is is) {
      return List.of("is", key(is.attribute()), List.of(is.values().toArray()));
    } else if (condition instanceof Condition.Has has) {
      return List.of("has", key(has.attribute()), has.type().name());
    } else if (condition instanceof Condition.Matches matches) {
      return List.of("matches", key(matches.attribute()), matches.pattern());
    } else if (condition instanceof Condition.Compare compare) {
      return List.of(
          "compare", write(compare.left()), compare.relation().name(), write(compare.right()));
    }
    List<Attribute> two = ((Condition.Test) condition).reads();
    return List.of(
        condition instanceof Condition.Shares ? "shares" : "exceeds",
        key(two.get(0)),
        key(two.get(1)));
  }

  private static Object write(Quantity quantity) {
    if (quantity instanceof Quantity.Computed computed) {
      return List.of(
          computed.operation().name(),
          computed.operands().stream().map(ConditionJson::write).toList());
    }
    return quantity instanceof Quantity.Of of
        ? List.of("of", key(of.attribute()))
        : ((Quantity.Constant) quantity).value();
  }

  /** Reads a condition, or throws an {@link IllegalArgumentException}. */
  Condition read(JsonNode node) {
    JsonNode first = node.path(1);
    JsonNode second = node.path(2);
    return switch (node.path(0).asText()) {
      case "all" -> Conditions.all(first.valueStream().map(this::read).toList());
      case "any" -> Conditions.any(first.valueStream().map(this::read).toList());
      case "not" -> Conditions.not(read(first));
      case "is" ->
          Conditions.is(
              attribute(first),
              ValueSet.of(
                  second
                      .valueStream()
                      .map(value -> value.isBoolean() ? value.booleanValue() : value.asText())
                      .toArray()));
      case "has" -> new Condition.Has(attribute(first), DataType.valueOf(second.asText()));
      case "matches" -> new Condition.Matches(attribute(first), second.asText());
      case "shares" -> new Condition.Shares(attribute(first), attribute(second));
      case "exceeds" -> new Condition.Exceeds(attribute(first), attribute(second));
      case "compare" ->
          new Condition.Compare(
              quantity(first), Condition.Relation.valueOf(second.asText()), quantity(node.path(3)));
      default -> throw new IllegalArgumentException(node + " is no condition");
    };
  }

  private Quantity quantity(JsonNode node) {
    if (!node.isArray()) {
      return new Quantity.Constant(Double.parseDouble(node.asText()));
    }
    return node.path(0).asText().equals("of")
        ? new Quantity.Of(attribute(node.path(1)))
        : new Quantity.Computed(
            Quantity.Operation.valueOf(node.path(0).asText()),
            node.path(1).valueStream().map(this::quantity).toList());
  }

  private Attribute attribute(JsonNode name) {
    Attribute attribute = attributes.get(name.asText());
    if (attribute == null) {
      throw new IllegalArgumentException("the manifest has no attribute " + name);
    }
    return attribute;
  }
}
