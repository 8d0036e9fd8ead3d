package dev.entente.xacml.bundle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.xacml.document.Vocabulary;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a bundle was made from, and what a request to it must carry.
 *
 * @param baked whether the attributes' values are folded into the policies
 * @param attributes those beside the four ids
 */
public record Manifest(
    String specification,
    String sourceHash,
    long seed,
    long steps,
    boolean baked,
    List<Attribute> attributes) {
  static final String FILE = "manifest.json";
  private static final String FORMAT = "entente-xacml-bundle";
  private static final int VERSION = 1;

  String render() {
    ObjectNode root =
        Json.document(FORMAT, VERSION)
            .put("specification", specification)
            .put("sourceSha256", sourceHash);
    root.put("seed", seed).put("steps", steps).put("facts", baked ? "baked" : "request");
    ArrayNode list = root.putArray("attributes");
    for (Attribute attribute :
        Stream.concat(Attribute.IDS.stream(), attributes.stream()).toList()) {
      ObjectNode entry =
          list.addObject()
              .put("name", attribute.name())
              .put("id", attribute.id())
              .put("category", Vocabulary.category(attribute.category()));
      attribute.types().stream()
          .map(Vocabulary::dataType)
          .forEach(entry.putArray("dataTypes")::add);
      if (attribute.split()) {
        ObjectNode ids = entry.putObject("idByDataType");
        attribute
            .types()
            .forEach(type -> ids.put(Vocabulary.dataType(type), attribute.idFor(type)));
      }
      entry.put("required", Attribute.IDS.contains(attribute)).put("multiple", attribute.many());
    }
    return Json.pretty(root);
  }

  static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    JsonNode root = Json.read(file, FORMAT, VERSION);
    List<Attribute> attributes = new ArrayList<>();
    for (JsonNode entry : root.path("attributes")) {
      List<String> typeIds = entry.path("dataTypes").valueStream().map(JsonNode::asText).toList();
      Attribute.Category category =
          Stream.of(Attribute.Category.values())
              .filter(known -> Vocabulary.category(known).equals(entry.path("category").asText()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new FileSystemException(
                          file.toString(), null, "an attribute has an unknown category"));
      List<DataType> types =
          Stream.of(DataType.values())
              .filter(type -> typeIds.contains(Vocabulary.dataType(type)))
              .toList();
      attributes.add(
          new Attribute(
              entry.path("id").asText(),
              entry.path("name").asText(),
              category,
              entry.path("multiple").asBoolean(),
              types,
              entry.has("idByDataType")));
    }
    attributes.removeAll(Attribute.IDS);
    return new Manifest(
        root.path("specification").asText(),
        root.path("sourceSha256").asText(),
        root.path("seed").asLong(),
        root.path("steps").asLong(),
        root.path("facts").asText().equals("baked"),
        attributes);
  }
}
