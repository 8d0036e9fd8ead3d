package dev.entente.xacml.bundle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.xacml.document.Vocabulary;
import dev.entente.xacml.internal.text.WireValues;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a bundle was made from, and what a request to it must carry.
 *
 * @param baked whether the attributes' values are folded into the policies
 * @param attributes those beside the four ids
 * @param open whether the policy answers also for items that the state lacks
 * @param tested the types that the policy looks for in an attribute; all that it may have, if it
 *     has no entry
 * @param obligations the ids of those that a decision may carry
 */
public record Manifest(
    String specification,
    String sourceHash,
    long seed,
    long steps,
    boolean baked,
    List<Attribute> attributes,
    boolean open,
    Map<Attribute, Set<DataType>> tested,
    List<String> obligations) {
  static final String FILE = "manifest.json";
  private static final String FORMAT = "entente-xacml-bundle";
  private static final int VERSION = 1;

  public Manifest(
      String specification,
      String sourceHash,
      long seed,
      long steps,
      boolean baked,
      List<Attribute> attributes) {
    this(specification, sourceHash, seed, steps, baked, attributes, false, Map.of(), List.of());
  }

  /** The types of an attribute that count. A value of any other is as good as none. */
  public List<DataType> countedTypes(Attribute attribute) {
    return attribute.types().stream()
        .filter(type -> !tested.containsKey(attribute) || tested.get(attribute).contains(type))
        .toList();
  }

  String render() {
    ObjectNode root =
        Json.document(FORMAT, VERSION)
            .put("specification", specification)
            .put("sourceSha256", sourceHash);
    root.put("seed", seed)
        .put("steps", steps)
        .put("facts", baked ? "baked" : open ? "open" : "request");
    ArrayNode list = root.putArray("attributes");
    for (Attribute attribute :
        Stream.concat(Attribute.IDS.stream(), attributes.stream()).toList()) {
      ObjectNode entry =
          list.addObject()
              .put("name", attribute.name())
              .put("id", attribute.id())
              .put("category", Vocabulary.category(attribute.category()));
      Function<DataType, String> dataType =
          type -> WireValues.SCHEMA + WireValues.typeName(attribute, type);
      countedTypes(attribute).stream().map(dataType).forEach(entry.putArray("dataTypes")::add);
      if (attribute.split()) {
        ObjectNode ids = entry.putObject("idByDataType");
        attribute.types().forEach(type -> ids.put(dataType.apply(type), attribute.idFor(type)));
      }
      entry
          .put("required", Attribute.IDS.contains(attribute) || attribute.required())
          .put("multiple", attribute.many());
      if (countedTypes(attribute).size() < attribute.types().size()) {
        entry.put("untyped", true);
      }
    }
    if (!obligations.isEmpty()) {
      root.set("obligations", Json.of(obligations));
    }
    return Json.pretty(root);
  }

  static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    JsonNode root = Json.read(file, FORMAT, VERSION);
    List<Attribute> attributes = new ArrayList<>();
    Map<Attribute, Set<DataType>> tested = new HashMap<>();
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
      Doc.Wire wire =
          Stream.of(Doc.Wire.values())
              .filter(known -> typeIds.contains(WireValues.SCHEMA + known.word()))
              .findFirst()
              .orElse(Doc.Wire.STANDARD);
      List<DataType> types =
          Stream.of(DataType.values())
              .filter(
                  type ->
                      typeIds.contains(Vocabulary.dataType(type))
                          || (type == DataType.NUMBER && wire != Doc.Wire.STANDARD))
              .toList();
      Attribute attribute =
          new Attribute(
              entry.path("id").asText(),
              entry.path("name").asText(),
              category,
              entry.path("multiple").asBoolean(),
              entry.has("untyped") ? List.of(DataType.values()) : types,
              entry.has("idByDataType"),
              entry.path("required").asBoolean(),
              wire);
      attributes.add(attribute);
      tested.put(attribute, Set.copyOf(types));
    }
    attributes.removeAll(Attribute.IDS);
    return new Manifest(
        root.path("specification").asText(),
        root.path("sourceSha256").asText(),
        root.path("seed").asLong(),
        root.path("steps").asLong(),
        root.path("facts").asText().equals("baked"),
        attributes,
        root.path("facts").asText().equals("open"),
        tested,
        root.path("obligations").valueStream().map(JsonNode::asText).toList());
  }
}
