package dev.entente.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.server.internal.http.Endpoint;
import dev.entente.toolchain.Toolchain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A service on a free port of loopback, and a client for it. JSON is written with single quotes.
 */
final class Served implements AutoCloseable {
  static final String DECIDE = "Bearer may-decide";
  static final String ADMIN = "Bearer may-all";

  private static final HttpClient PLAIN =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Service service;
  HttpClient client = PLAIN;

  record Answer(int status, HttpResponse<byte[]> response) {
    String text() {
      return new String(response.body(), UTF_8).replace('"', '\'');
    }

    JsonNode json() {
      try {
        return new ObjectMapper().readTree(response.body());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }
  }

  Served(Path specification, Path store) {
    this(specification, store, null, Endpoint.loopback(0));
  }

  Served(Path specification, Path store, String coalition, Endpoint endpoint) {
    Toolchain toolchain = new Toolchain(Limits.STANDARD, warning -> {});
    Tokens tokens =
        Tokens.find(Map.of(Tokens.DECIDE, "may-decide", Tokens.ADMIN, "may-all"), Path.of(""));
    service =
        Service.start(
            toolchain.load(specification),
            new ServiceOptions(
                store.toString(),
                endpoint,
                tokens,
                coalition,
                false,
                new ServiceOptions.FirstState(0, null, null),
                LiveOptions.STANDARD.withEnforcedInvariants(),
                Duration.ofMinutes(1),
                Limits.STANDARD,
                Path.of(System.getenv("ENTENTE_CACHE")),
                line -> {}));
  }

  /** A null body makes it a GET. The headers are names and values in turn. */
  Answer send(String path, String body, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(service.url() + path));
    if (body != null) {
      request
          .POST(BodyPublishers.ofString(body.replace('\'', '"')))
          .header("Content-Type", "application/json");
    }
    for (int index = 0; index < headers.length; index += 2) {
      request.setHeader(headers[index], headers[index + 1]);
    }
    HttpResponse<byte[]> response =
        client.sendAsync(request.build(), BodyHandlers.ofByteArray()).join();
    return new Answer(response.statusCode(), response);
  }

  Answer access(String route, String body) {
    return send("/access/v1/" + route, body, "Authorization", DECIDE);
  }

  Answer operate(String rule, String body) {
    return send("/operations/" + rule, body, "Authorization", ADMIN);
  }

  Answer get(String path) {
    return send(path, null, "Authorization", ADMIN);
  }

  boolean permits(String body) {
    Answer answer = access("evaluation", body);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    assertThat(answer.header("Content-Type")).isEqualTo("application/json");
    assertThat(answer.json().path("decision").isBoolean()).isTrue();
    return answer.json().path("decision").booleanValue();
  }

  List<Boolean> batch(String body) {
    Answer answer = access("evaluations", body);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    assertThat(answer.json().has("decision")).isFalse();
    return answer
        .json()
        .path("evaluations")
        .valueStream()
        .map(one -> one.get("decision").booleanValue())
        .toList();
  }

  /** Each result as {@code type:id}, or as the name of an action. */
  List<String> search(String entity, String body) {
    Answer answer = access("search/" + entity, body);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer
        .json()
        .get("results")
        .valueStream()
        .map(
            one ->
                one.has("name")
                    ? one.get("name").asText()
                    : one.get("type").asText() + ":" + one.get("id").asText())
        .toList();
  }

  @Override
  public void close() {
    service.close();
  }
}
