package dev.entente.server.internal.authzen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.http.JsonBody;
import org.jspecify.annotations.Nullable;

/**
 * The entities of an AuthZEN request, each as it was sent.
 *
 * @param context a missing node if there is none
 */
record AccessRequest(JsonNode subject, JsonNode resource, JsonNode action, JsonNode context) {
  /** The entities that can be searched for. */
  enum Part {
    SUBJECT("subject", "id", 0),
    RESOURCE("resource", "id", 2),
    ACTION("action", "name", 3);

    final String key;
    final String idKey;

    /** Its place among the parameters of a decision rule. */
    final int position;

    Part(String key, String idKey, int position) {
      this.key = key;
      this.idKey = idKey;
      this.position = position;
    }
  }

  /**
   * Takes each entity whole from {@code own}, or if it is not there from {@code defaults}.
   *
   * @param sought the entity that needs no id, if any
   * @throws HttpError if a field is missing, or of a wrong type
   */
  static AccessRequest of(JsonNode own, JsonNode defaults, @Nullable Part sought) {
    if (!own.isObject()) {
      throw HttpError.badRequest("an evaluation must be an object");
    }
    JsonNode context = own.hasNonNull("context") ? own.path("context") : defaults.path("context");
    requireObjectOrNone(context, "context");
    return new AccessRequest(
        entity(Part.SUBJECT, own, defaults, sought),
        entity(Part.RESOURCE, own, defaults, sought),
        entity(Part.ACTION, own, defaults, sought),
        context);
  }

  private static JsonNode entity(
      Part part, JsonNode own, JsonNode defaults, @Nullable Part sought) {
    if (part == Part.ACTION && part == sought) {
      return JsonBody.object();
    }
    JsonNode entity = own.hasNonNull(part.key) ? own.path(part.key) : defaults.path(part.key);
    if (!entity.isObject()) {
      throw HttpError.badRequest(
          part.key + (entity.isMissingNode() ? " is missing" : " must be an object"));
    }
    if (part != Part.ACTION) {
      requireText(entity, part, "type");
    }
    if (part != sought) {
      requireText(entity, part, part.idKey);
    }
    if (entity.has("properties")) {
      requireObjectOrNone(entity.path("properties"), part.key + ".properties");
    }
    return entity;
  }

  private static void requireText(JsonNode entity, Part part, String field) {
    if (!entity.path(field).isTextual()) {
      throw HttpError.badRequest(
          part.key + "." + field + (entity.has(field) ? " must be a string" : " is missing"));
    }
  }

  static void requireObjectOrNone(JsonNode node, String what) {
    if (!node.isObject() && !node.isMissingNode() && !node.isNull()) {
      throw HttpError.badRequest(what + " must be an object");
    }
  }

  JsonNode entity(Part part) {
    return switch (part) {
      case SUBJECT -> subject;
      case RESOURCE -> resource;
      case ACTION -> action;
    };
  }

  String id(Part part) {
    return entity(part).path(part.idKey).asText();
  }

  /** The same request about one candidate of a search. */
  AccessRequest with(Part part, String id) {
    ObjectNode entity =
        JsonBody.object().<ObjectNode>setAll((ObjectNode) entity(part)).put(part.idKey, id);
    return new AccessRequest(
        part == Part.SUBJECT ? entity : subject,
        part == Part.RESOURCE ? entity : resource,
        part == Part.ACTION ? entity : action,
        context);
  }
}
