package dev.entente.state.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.state.BadStateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values as JSON. Undef, Booleans, strings and finite numbers are themselves; any other value is an
 * object with one field, which names its kind. Declared elements and rules go by name, so a state
 * still fits after declarations have been reordered.
 */
public final class ValueCodec {
  /** Each level takes two of the 1,000 that JSON parsers commonly allow. */
  private static final int DEEPEST = 400;

  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private int depth;
  private boolean lenient;
  private final Map<String, Element> elements;
  private final Map<String, RuleValue> rules;

  private final long firstFresh;

  /** Those decoded last, so that a large state holds an element once and not for each mention. */
  private @Nullable Element[] created = {};

  private boolean metLost;

  public ValueCodec(Signature signature) {
    elements = signature.elements();
    rules = signature.rules();
    firstFresh = elements.size();
  }

  /**
   * A codec that also reads what only {@code saved} declares, and rules that are gone. Each becomes
   * a value that {@link #isLost} knows.
   */
  public ValueCodec(Signature signature, Signature saved) {
    this(signature);
    lenient = true;
    saved.domains().values().stream()
        .flatMap(domain -> domain.members().stream())
        .sorted()
        .forEach(
            member -> elements.putIfAbsent(member, new Element(-1L - elements.size(), member)));
  }

  /** Whether a value stands for a member or a rule that the specification no longer has. */
  public static boolean isLost(@Nullable Object value) {
    return value instanceof Element element
        ? element.id() < 0
        : value instanceof RuleValue rule && rule.index() < 0;
  }

  /** Whether anything decoded so far {@linkplain #isLost is lost}. */
  public boolean metLost() {
    return metLost;
  }

  /** Keeps up to {@code count} created elements for reuse. */
  public void expectCreated(long count) {
    created = new Element[(int) Math.max(0, Math.min(count, 1 << 22))];
  }

  private Element created(long number) {
    if (created.length == 0 || number < 0) {
      return new Element(firstFresh + number, null);
    }
    int slot = (int) (number % created.length);
    Element known = created[slot];
    if (known == null || known.id() != firstFresh + number) {
      known = new Element(firstFresh + number, null);
      created[slot] = known;
    }
    return known;
  }

  /** The id of the first element that a run creates. */
  public long firstFresh() {
    return firstFresh;
  }

  public JsonNode encode(@Nullable Object value) {
    if (value == null) {
      return JSON.nullNode();
    } else if (value instanceof Boolean truth) {
      return JSON.booleanNode(truth);
    } else if (value instanceof String text) {
      return JSON.textNode(text);
    } else if (value instanceof Double number) {
      return Double.isFinite(number)
          ? JSON.numberNode(number)
          : tagged("number", encode(number.toString()));
    } else if (value instanceof Element element) {
      return element.id() >= firstFresh()
          ? tagged("created", JSON.numberNode(element.id() - firstFresh()))
          : tagged(
              "declared", encode(element.equals(Element.INIT_AGENT) ? "" : element.toString()));
    } else if (value instanceof RuleValue rule) {
      return tagged("rule", encode(rule.name()));
    } else if (value instanceof FunctionValue function) {
      return tagged("function", encode(function.name()));
    } else if (value instanceof Range range) {
      return tagged("range", encodeAll(range.bounds()));
    }
    String kind =
        value instanceof ValueSet
            ? "set"
            : value instanceof ValueBag ? "bag" : value instanceof ValueMap ? "map" : "list";
    return tagged(kind, encodeAll((Enumerable) value));
  }

  public ArrayNode encodeAll(Enumerable values) {
    if (++depth > DEEPEST) {
      depth = 0;
      throw new UncheckedIOException(
          new IOException(
              "a value is nested more than "
                  + DEEPEST
                  + " levels deep, which is the most that a saved state holds"));
    }
    ArrayNode array = JSON.arrayNode();
    values.forEach(value -> array.add(encode(value)));
    depth--;
    return array;
  }

  private static JsonNode tagged(String kind, JsonNode content) {
    return JSON.objectNode().set(kind, content);
  }

  public @Nullable Object decode(JsonNode node) throws BadStateException {
    if (node.isNull()) {
      return null;
    } else if (node.isValueNode()) {
      return node.isNumber()
          ? Values.number(node.doubleValue())
          : node.isBoolean() ? (Object) node.booleanValue() : node.asText();
    } else if (!node.isObject() || node.size() != 1) {
      throw new BadStateException("it is damaged: " + node + " is no value");
    }
    String kind = node.fieldNames().next();
    JsonNode content = node.path(kind);
    return switch (kind) {
      case "number" -> content.asDouble(Double.NaN);
      case "created" -> created(content.asLong());
      case "declared" -> known(elements, "element", content.asText());
      case "rule" -> {
        if (lenient) {
          rules.putIfAbsent(
              content.asText(), new RuleValue(-1 - rules.size(), content.asText(), 0));
        }
        yield known(rules, "rule", content.asText());
      }
      case "function" -> new FunctionValue(content.asText());
      case "list" -> ValueList.of(decodeAll(content));
      case "set" -> ValueSet.of(decodeAll(content));
      case "bag" -> ValueBag.of(decodeAll(content));
      case "map" -> map(content);
      case "range" -> new Range(bound(content, 0), bound(content, 1), bound(content, 2));
      default ->
          throw new BadStateException("it is damaged: there are no values of the kind " + kind);
    };
  }

  public @Nullable Object[] decodeAll(JsonNode array) throws BadStateException {
    @Nullable Object[] values = new Object[array.size()];
    for (int index = 0; index < values.length; index++) {
      values[index] = decode(array.path(index));
    }
    return values;
  }

  private double bound(JsonNode bounds, int index) throws BadStateException {
    if (decode(bounds.path(index)) instanceof Double bound) {
      return bound;
    }
    throw new BadStateException("it is damaged: " + bounds + " is no range");
  }

  private ValueMap map(JsonNode pairs) throws BadStateException {
    ValueMap map = ValueMap.EMPTY;
    for (JsonNode pair : pairs) {
      map = map.with(decode(pair.path("list").path(0)), decode(pair.path("list").path(1)));
    }
    return map;
  }

  private Object known(Map<String, ?> names, String kind, String name) throws BadStateException {
    Object value = names.get(name);
    if (value == null) {
      throw new BadStateException(
          "it refers to the " + kind + " " + name + ", which the specification does not have");
    }
    metLost |= isLost(value);
    return value;
  }
}
