package dev.entente.server.internal.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** Reads the JSON object of a request. A key that stands twice is refused, and not chosen from. */
public final class JsonBody {
  public static final String TYPE = "application/json";

  /** How deeply a body may nest. */
  public static final int DEEPEST = 32;

  static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .build())
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

  private static final ObjectReader TREES = JSON.readerFor(JsonNode.class);

  private JsonBody() {}

  public static ObjectNode object() {
    return JSON.createObjectNode();
  }

  public static ObjectNode of(HttpCall call) {
    String type = requireNonNullElse(call.header("Content-Type"), "");
    int end = type.indexOf(';');
    if (!(end < 0 ? type : type.substring(0, end)).strip().equalsIgnoreCase(TYPE)) {
      throw HttpError.badRequest("the Content-Type must be " + TYPE);
    }
    try {
      if (TREES.readTree(call.body()) instanceof ObjectNode object) {
        return object;
      }
      throw HttpError.badRequest("the body must be a JSON object");
    } catch (StreamConstraintsException e) {
      throw HttpError.badRequest(
          "the body nests more than "
              + DEEPEST
              + " levels deep, or has a key or a number of excessive length");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw HttpError.badRequest(
          "the body is not valid JSON"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": "
              + e.getOriginalMessage()
                  .replaceFirst("(?s) (\\((start marker|of type|for )|for `ObjectNode`).*", ""));
    } catch (IOException e) {
      throw HttpError.badRequest("the body is not text in UTF-8");
    }
  }
}
