package dev.entente.server.internal.admin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.server.internal.http.JsonBody;
import dev.entente.toolchain.Toolchain;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Describes a service in OpenAPI 3.1: the routes that all have, and its model's operations. */
public final class OpenApiDescription {
  private final Specification specification;

  private OpenApiDescription(Specification specification) {
    this.specification = specification;
  }

  public static ObjectNode of(Specification specification) {
    ObjectNode root;
    try (InputStream in =
        requireNonNull(OpenApiDescription.class.getResourceAsStream("openapi.json"))) {
      root = (ObjectNode) new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    root.withObjectProperty("info")
        .put("title", specification.name())
        .put("description", specification.doc().text())
        .put("version", Toolchain.version());
    ObjectNode paths = root.withObjectProperty("paths");
    JsonNode pattern = paths.remove(OperationRoute.PREFIX + "RULE");
    if (specification.decision().isEmpty()) {
      paths
          .properties()
          .removeIf(path -> path.getKey().matches("/(access/.*|bundle|\\.well-known/.*)"));
    }
    OpenApiDescription description = new OpenApiDescription(specification);
    OperationRoute.offeredBy(specification)
        .forEach(
            (name, rule) ->
                paths.set(
                    OperationRoute.PREFIX + name, description.operation(rule, pattern.deepCopy())));
    return root;
  }

  private ObjectNode operation(Symbol.NamedRule rule, ObjectNode path) {
    ObjectNode post =
        path.withObjectProperty("post")
            .put("operationId", rule.name())
            .put("description", rule.doc().text());
    ObjectNode schema =
        post.putObject("requestBody")
            .put("required", !rule.parameters().isEmpty())
            .putObject("content")
            .putObject(JsonBody.TYPE)
            .putObject("schema");
    schema.put("type", "object").put("additionalProperties", false);
    for (Variable parameter : rule.parameters()) {
      schema.withArrayProperty("required").add(parameter.name());
      schema
          .withObjectProperty("properties")
          .set(parameter.name(), schema(specification.types().of(parameter)));
    }
    return path;
  }

  private ObjectNode schema(Type type) {
    ObjectNode schema = JsonBody.object();
    if (type instanceof Type.Named named) {
      schema.put("type", "string").put("description", "The name of " + type.phrase() + ".");
      if (named.isEnum()) {
        specification
            .domain(named.name())
            .members()
            .forEach(member -> schema.withArrayProperty("enum").add(member.toString()));
      }
    } else if (type instanceof Type.Many many) {
      schema.put("type", "array").set("items", schema(many.member()));
    } else {
      switch ((Type.Basic) type) {
        case NUMBER -> schema.put("type", "number");
        case STRING -> schema.put("type", "string");
        case BOOLEAN -> schema.put("type", "boolean");
        case MAP -> schema.put("type", "object");
        default ->
            schema.put(
                "description",
                "A string, a number, a Boolean, an array for a set, or {\"element\": NAME}.");
      }
    }
    return schema;
  }
}
