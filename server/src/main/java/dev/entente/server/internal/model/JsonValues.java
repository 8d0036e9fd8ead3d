package dev.entente.server.internal.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.server.internal.http.HttpError;
import dev.entente.toolchain.internal.files.Sha256;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values of a specification from JSON, and as JSON. An element goes by its name. */
public final class JsonValues {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final ObjectMapper SORTED =
      new ObjectMapper().configure(JsonNodeFeature.WRITE_PROPERTIES_SORTED, true);
  private static final double LARGEST_EXACT = 0x1p53;

  private JsonValues() {}

  /**
   * The value of a type that some JSON stands for; null gives {@code undef}.
   *
   * @param what names the value in a message
   * @throws HttpError if the JSON is of another type, or names no element
   */
  public static @Nullable Object read(JsonNode node, Type type, StateView view, String what) {
    if (node.isNull()) {
      return null;
    } else if (type instanceof Type.Named named) {
      return member(node, named.name(), view, what);
    } else if (type instanceof Type.Many many) {
      return collection(node, many, view, what);
    } else if (type == Type.Basic.MAP) {
      return map(node, view, what);
    } else if (type == Type.Basic.ANY || type == Type.Basic.NOTHING) {
      return untyped(node, view, what);
    } else if ((type == Type.Basic.NUMBER && node.isNumber())
        || (type == Type.Basic.STRING && node.isTextual())
        || (type == Type.Basic.BOOLEAN && node.isBoolean())) {
      return scalar(node, what);
    }
    throw HttpError.badRequest(what + " must be " + type.phrase());
  }

  private static Object scalar(JsonNode node, String what) {
    if (node.isTextual() && node.textValue().codePoints().anyMatch(JsonValues::isNoText)) {
      throw HttpError.badRequest(what + " holds a control character, or half of a surrogate pair");
    } else if (!node.isNumber()) {
      return node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
    } else if (!Double.isFinite(node.doubleValue())
        || (node.isIntegralNumber() && node.bigIntegerValue().abs().bitLength() > 53)) {
      throw HttpError.badRequest(what + " is too large to be held exactly");
    }
    return Values.number(node.doubleValue());
  }

  /** What XML cannot hold would keep the bundle from being built. */
  private static boolean isNoText(int c) {
    return (c < ' ' && "\t\n\r".indexOf(c) < 0)
        || Character.getType(c) == Character.SURROGATE
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  private static Object member(JsonNode node, String domain, StateView view, String what) {
    if (!node.isTextual()) {
      throw HttpError.badRequest(what + " must be the name of a member of " + domain);
    }
    return only(
        view.lookup().membersCalled(domain, node.textValue()), "member of " + domain, node, what);
  }

  private static Object only(List<?> found, String kind, JsonNode name, String what) {
    if (found.size() != 1) {
      throw HttpError.badRequest(
          "%s: %s %s is called %s"
              .formatted(
                  what,
                  found.isEmpty() ? "no" : "more than one",
                  kind,
                  Values.quote(name.textValue(), Element::toString)));
    }
    return found.get(0);
  }

  private static Object collection(JsonNode node, Type.Many type, StateView view, String what) {
    if (!node.isArray()) {
      throw HttpError.badRequest(what + " must be an array, for " + type.phrase());
    }
    Object[] members = new Object[node.size()];
    for (int index = 0; index < members.length; index++) {
      members[index] = present(node.get(index), type.member(), view, what + "[" + index + "]");
    }
    return switch (type.form()) {
      case SET -> ValueSet.of(members);
      case BAG -> ValueBag.of(members);
      case LIST, RANGE, COLLECTION -> ValueList.of(members);
    };
  }

  private static Object present(JsonNode node, Type type, StateView view, String what) {
    Object value = read(node, type, view, what);
    if (value == null) {
      throw HttpError.badRequest(what + " must not be null");
    }
    return value;
  }

  private static ValueMap map(JsonNode node, StateView view, String what) {
    if (!node.isObject()) {
      throw HttpError.badRequest(what + " must be an object, for a map");
    }
    ValueMap map = ValueMap.EMPTY;
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      map =
          map.with(
              entry.getKey(),
              present(entry.getValue(), Type.Basic.ANY, view, what + "." + entry.getKey()));
    }
    return map;
  }

  private static Object untyped(JsonNode node, StateView view, String what) {
    if (node.isValueNode()) {
      return scalar(node, what);
    } else if (node.isArray()) {
      return collection(node, new Type.Many(Type.Form.SET, Type.Basic.ANY), view, what);
    } else if (node.size() == 1 && node.path("element").isTextual()) {
      return only(
          view.lookup().bearers(node.path("element").textValue()),
          "element",
          node.path("element"),
          what);
    }
    throw HttpError.badRequest(
        what
            + " must be a string, a number, a Boolean, an array for a set, or {\"element\": NAME}");
  }

  /** A {@linkplain StateView#plain plain} value as JSON, with whole numbers as such. */
  public static JsonNode write(@Nullable Object value) {
    if (value instanceof List<?> members) {
      ArrayNode array = JSON.arrayNode();
      members.forEach(member -> array.add(write(member)));
      return array;
    } else if (value instanceof Double number) {
      return Values.isWhole(number) && Math.abs(number) <= LARGEST_EXACT
          ? JSON.numberNode(number.longValue())
          : JSON.numberNode(number);
    } else if (value instanceof Boolean truth) {
      return JSON.booleanNode(truth);
    }
    return value == null ? JSON.nullNode() : JSON.textNode(value.toString());
  }

  /** Adds a decision's effect, and its obligations if it has any. */
  public static void describe(Decision decision, ObjectNode target) {
    target.put(
        "effect",
        switch (decision.effect()) {
          case PERMIT -> "Permit";
          case DENY -> "Deny";
          case NOT_APPLICABLE -> "NotApplicable";
        });
    for (Decision.Obligation obligation : decision.obligations()) {
      ObjectNode assignments =
          target
              .withArrayProperty("obligations")
              .addObject()
              .put("id", obligation.id())
              .putObject("assignments");
      obligation.assignments().forEach((name, value) -> assignments.set(name, write(value)));
    }
  }

  /** A hash of some JSON that does not depend on the order of its keys. */
  public static String hash(JsonNode node) {
    try {
      return Sha256.of(SORTED.writeValueAsBytes(node));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
