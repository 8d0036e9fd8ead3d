package dev.entente.xacml.bundle;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.runtime.internal.step.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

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
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return MAPPER.writer(printer).writeValueAsString(document) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a document, or throws with the reason why the file is not one of that format and version.
   */
  public static JsonNode read(Path file, String format, int version) throws IOException {
    JsonNode document;
    try {
      document = MAPPER.readTree(Text.decode(Files.readAllBytes(file)));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new FileSystemException(file.toString(), null, "it stops being JSON" + line);
    }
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
