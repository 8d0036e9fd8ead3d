package dev.entente.server.internal.authzen;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import dev.entente.server.internal.authzen.AccessRequest.Part;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.http.JsonBody;
import dev.entente.server.internal.model.JsonValues;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where in a request the values of one monitored attribute function stand. */
final class AttributeSource {
  private static final String CLOCK = "urn:oasis:names:tc:xacml:1.0:environment:current-dateTime";

  private final Symbol.Stored function;
  private final Doc.Attribute mark;

  /** Null for the context. */
  private final @Nullable Part part;

  private final boolean isEntityType;

  AttributeSource(Symbol.Stored function, Doc.Attribute mark) {
    this.function = function;
    this.mark = mark;
    this.part =
        switch (mark.category()) {
          case SUBJECT -> Part.SUBJECT;
          case RESOURCE -> Part.RESOURCE;
          case ACTION -> Part.ACTION;
          case ENVIRONMENT -> null;
        };
    this.isEntityType =
        part != null && part != Part.ACTION && (isFedBy("type") || isFedBy(part.key + "Type"));
  }

  private boolean isFedBy(String property) {
    return property.equalsIgnoreCase(function.name()) || property.equals(mark.id());
  }

  boolean isClock() {
    return CLOCK.equals(mark.id());
  }

  /** Whether a request speaks of a location: it says nothing about the attributes of others. */
  boolean covers(ValueList arguments, AccessRequest request, StateView view) {
    return part == null
        || arguments.size() == 0
        || request.id(part).equals(view.plain(arguments.get(0)));
  }

  /**
   * The value that a request gives a location that it {@linkplain #covers covers}.
   *
   * @throws HttpError if it is of a wrong type
   */
  @Nullable Object read(ValueList arguments, AccessRequest request, StateView view) {
    JsonNode node =
        isEntityType ? request.entity(requireNonNull(part)).path("type") : property(request);
    int first = part == null ? 0 : 1;
    for (int index = first; index < arguments.size(); index++) {
      String key = Values.text(view.plain(arguments.get(index)));
      if (index == arguments.size() - 1
          && function.range() == Type.Basic.BOOLEAN
          && !node.isObject()) {
        return lists(node, key);
      } else if (!node.isObject() && !isAbsent(node)) {
        throw HttpError.badRequest(
            what() + " must be an object, with a value for each further argument");
      }
      node = node.path(key);
    }
    return isAbsent(node) ? null : value(node, view);
  }

  private static boolean isAbsent(JsonNode node) {
    return node.isMissingNode() || node.isNull();
  }

  private JsonNode property(AccessRequest request) {
    JsonNode properties =
        part == null ? request.context() : request.entity(part).path("properties");
    List<JsonNode> found =
        properties.properties().stream()
            .filter(one -> isFedBy(one.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    if (found.size() > 1) {
      throw HttpError.badRequest(what() + " is given twice");
    }
    return found.isEmpty() ? JsonNodeFactory.instance.missingNode() : found.get(0);
  }

  /** A Boolean function with a further argument is sent as the arguments for which it holds. */
  private boolean lists(JsonNode node, String key) {
    boolean found = false;
    for (JsonNode member : isAbsent(node) || node.isArray() ? node : List.of(node)) {
      if (!member.isTextual() && !member.isNumber()) {
        throw HttpError.badRequest(what() + " must be an array of names");
      }
      found |=
          key.equals(member.isNumber() ? Values.text(member.doubleValue()) : member.textValue());
    }
    return found;
  }

  private @Nullable Object value(JsonNode node, StateView view) {
    if (mark.wire() == Doc.Wire.DATE_TIME) {
      try {
        Instant instant = OffsetDateTime.parse(node.asText()).toInstant();
        return Values.number((double) instant.getEpochSecond() + instant.getNano() / 1e9);
      } catch (DateTimeParseException e) {
        throw HttpError.badRequest(
            what() + " must be a date and time with a zone, such as 2026-03-01T09:30:00Z");
      }
    } else if (mark.wire() == Doc.Wire.INTEGER
        && !(node.isNumber() && Values.isWhole(node.doubleValue()))) {
      throw HttpError.badRequest(what() + " must be a whole number");
    } else if (function.range() instanceof Type.Many && !node.isArray()) {
      return JsonValues.read(
          JsonNodeFactory.instance.arrayNode().add(node), function.range(), view, what());
    } else if (function.range() == Type.Basic.ANY
        && node.isTextual()
        && !view.lookup().bearers(node.textValue()).isEmpty()) {
      return JsonValues.read(JsonBody.object().set("element", node), Type.Basic.ANY, view, what());
    }
    return JsonValues.read(node, function.range(), view, what());
  }

  private String what() {
    return "the " + mark.category().word() + " attribute " + function.name();
  }
}
