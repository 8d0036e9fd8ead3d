package dev.entente.server.internal.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** A whole response. */
@SuppressWarnings("ArrayRecordComponent")
public record HttpAnswer(int status, String contentType, Map<String, String> headers, byte[] body) {
  public static HttpAnswer json(int status, JsonNode body) {
    try {
      return new HttpAnswer(status, JsonBody.TYPE, Map.of(), JsonBody.JSON.writeValueAsBytes(body));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same with one more header. */
  public HttpAnswer with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new HttpAnswer(status, contentType, more, body);
  }
}
