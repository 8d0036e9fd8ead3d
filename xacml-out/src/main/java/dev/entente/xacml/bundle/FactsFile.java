package dev.entente.xacml.bundle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The file with the names and attribute values of the exported state. */
final class FactsFile {
  static final String FILE = "facts.json";
  private static final String FORMAT = "entente-facts";
  private static final int VERSION = 1;

  private FactsFile() {}

  static String render(Facts facts) {
    ObjectNode root = Json.document(FORMAT, VERSION);
    ObjectNode names = root.putObject("names");
    Attribute.IDS.forEach(id -> names.set(id.name(), Json.of(facts.names(id))));
    ObjectNode subjects = root.putObject("subjects");
    facts.subjects().forEach((name, values) -> write(values, subjects.putObject(name)));
    ObjectNode resources = root.putObject("resources");
    facts.resources().forEach((name, values) -> write(values, resources.putObject(name)));
    if (!facts.actions().isEmpty()) {
      ObjectNode actions = root.putObject("actions");
      facts.actions().forEach((name, values) -> write(values, actions.putObject(name)));
    }
    write(facts.common(), root.putObject("common"));
    return Json.pretty(root);
  }

  private static void write(Request values, ObjectNode target) {
    values.values().forEach((attribute, its) -> target.set(attribute.name(), Json.of(its)));
  }

  static Facts read(Path folder, Manifest manifest) throws IOException {
    Path file = folder.resolve(FILE);
    JsonNode root = Json.read(file, FORMAT, VERSION);
    Map<String, Attribute> attributes = new HashMap<>();
    manifest.attributes().forEach(attribute -> attributes.put(attribute.name(), attribute));
    Map<Attribute, List<String>> names = new HashMap<>();
    Attribute.IDS.forEach(
        id ->
            names.put(
                id,
                root.path("names").path(id.name()).valueStream().map(JsonNode::asText).toList()));
    return new Facts(
        names,
        bearers(root.path("subjects"), attributes, file),
        bearers(root.path("resources"), attributes, file),
        values(root.path("common"), attributes, file),
        bearers(root.path("actions"), attributes, file));
  }

  private static Map<String, Request> bearers(
      JsonNode node, Map<String, Attribute> attributes, Path file) throws IOException {
    Map<String, Request> bearers = new TreeMap<>();
    for (Map.Entry<String, JsonNode> bearer : node.properties()) {
      bearers.put(bearer.getKey(), values(bearer.getValue(), attributes, file));
    }
    return bearers;
  }

  private static Request values(JsonNode node, Map<String, Attribute> attributes, Path file)
      throws IOException {
    Map<Attribute, List<Object>> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      Attribute attribute = attributes.get(entry.getKey());
      if (attribute == null || !entry.getValue().isArray()) {
        throw new FileSystemException(
            file.toString(),
            null,
            entry.getKey() + " is not an attribute of the manifest with a list of values");
      }
      values.put(attribute, entry.getValue().valueStream().map(FactsFile::value).toList());
    }
    return new Request(values);
  }

  private static Object value(JsonNode node) {
    return node.isNumber()
        ? (Object) node.doubleValue()
        : node.isBoolean() ? (Object) node.booleanValue() : node.asText();
  }
}
