package dev.entente.xacml.bundle;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.runtime.internal.step.Text;
import dev.entente.xacml.internal.text.JsonText;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Entente's JSON files. Each names its format and version, and is the same bytes on every system.
 */
public final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  public static ObjectNode document(String format, int version) {
    return MAPPER.createObjectNode().put("format", format).put("version", version);
  }

  /** Strings, numbers, Booleans, lists, maps and records as JSON. */
  public static JsonNode of(Object value) {
    return MAPPER.valueToTree(value);
  }

  public static String pretty(JsonNode document) {
    return JsonText.pretty(document);
  }

  /**
   * Reads a document, or throws with the reason why the file is not one of that format and version.
   */
  public static JsonNode read(Path file, String format, int version) throws IOException {
    return checked(parse(file, Text.decode(Files.readAllBytes(file)), 0), file, format, version);
  }

  /**
   * As {@link #read}, for a file with one document on each line, of which the first is the heading.
   */
  public static List<JsonNode> readLines(Path file, String format, int version) throws IOException {
    List<JsonNode> documents = new ArrayList<>();
    List<String> lines = Text.decode(Files.readAllBytes(file)).lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      if (!lines.get(index).isBlank()) {
        documents.add(parse(file, lines.get(index), index));
      }
    }
    checked(documents.isEmpty() ? MAPPER.missingNode() : documents.get(0), file, format, version);
    return documents;
  }

  private static JsonNode parse(Path file, String text, int linesBefore) throws IOException {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      String line =
          e.getLocation() == null ? "" : " at line " + (linesBefore + e.getLocation().getLineNr());
      throw new FileSystemException(file.toString(), null, "it stops being JSON" + line);
    }
  }

  private static JsonNode checked(JsonNode document, Path file, String format, int version)
      throws IOException {

    if (!document.path("format").asText().equals(format)) {
      throw new FileSystemException(file.toString(), null, "its format is not " + format);
    } else if (document.path("version").asInt() != version) {
      throw new FileSystemException(
          file.toString(),
          null,
          "it has format version "
              + document.path("version")
              + ", and this release reads version "
              + version);
    }
    return document;
  }
}
