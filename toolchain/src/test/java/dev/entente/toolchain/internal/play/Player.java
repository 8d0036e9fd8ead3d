package dev.entente.toolchain.internal.play;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.runtime.Limits;
import dev.entente.toolchain.internal.load.Loading;
import dev.entente.toolchain.internal.operation.Circumstances;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes the calls that the page makes, and picks choices by their labels. */
final class Player {
  static final Loading LOADING =
      new Loading(new Circumstances(Limits.STANDARD, warning -> {}), SourceOptions.STANDARD);
  private static final ObjectMapper JSON = new ObjectMapper();

  final PlayRoutes routes;
  final Map<String, String> headers;
  JsonNode run;

  Player(Stage stage) throws IOException {
    routes = new PlayRoutes(stage, null);
    headers =
        Map.of(
            "Host",
            "127.0.0.1:1",
            "Authorization",
            "Bearer " + URI.create(routes.address(1)).getFragment());
    run =
        JSON.readTree(routes.answer("GET", "/play/run", headers::get, () -> new byte[0]).body())
            .get("run");
  }

  JsonNode post(String verb, Map<String, ?> fields) throws IOException {
    Map<String, Object> call = new HashMap<>(fields);
    call.putIfAbsent("revision", run.at("/play/revision"));
    byte[] body = JSON.writeValueAsBytes(call);
    PlayRoutes.Answer answer = routes.answer("POST", "/play/" + verb, headers::get, () -> body);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    JsonNode reply = JSON.readTree(answer.body());
    run = reply.get("run");
    return reply;
  }

  /** Each line is an operation and its arguments, between bars. Several choices are joined by +. */
  Player does(String lines) throws IOException {
    for (String line : lines.lines().toList()) {
      assertThat(tries(line)).as(line).isEmpty();
    }
    return this;
  }

  /** Why the operation was refused, or empty. */
  String tries(String line) throws IOException {
    String[] words = line.split(" ?\\| ?", -1);
    List<Object> arguments = new ArrayList<>();
    for (JsonNode operation : run.at("/play/operations")) {
      if (operation.get("name").asText().equals(words[0])) {
        for (JsonNode field : operation.get("fields")) {
          arguments.add(answer(field, words[arguments.size() + 1]));
        }
      }
    }
    return post("do", Map.of("operation", words[0], "arguments", arguments))
        .path("refused")
        .asText();
  }

  private Object answer(JsonNode field, String word) {
    String domain = field.get("domain").asText();
    List<String> ids = new ArrayList<>();
    for (JsonNode choice : run.at("/play/choices").path(domain)) {
      if (List.of(word.split("\\+", -1)).contains(choice.get(1).asText())) {
        ids.add(choice.get(0).asText());
      }
    }
    return domain.isEmpty() ? word : field.get("many").asBoolean() ? ids : String.join("", ids);
  }

  /** The decision and the reasons of the last step's request. */
  String asks(String line) throws IOException {
    does(line);
    JsonNode request = run.get("steps").get(run.get("steps").size() - 1).at("/2/0");
    List<String> words = new ArrayList<>(List.of(request.get(1).asText()));
    request.get(2).forEach(reason -> words.add(reason.asText()));
    return String.join("\n", words);
  }

  /** The lines of the policy at the last step, each after its owner. */
  Collection<String> policy() {
    Map<Integer, String> lines = new TreeMap<>();
    for (JsonNode changes : run.at("/policy/changes")) {
      for (JsonNode change : changes) {
        JsonNode key = run.at("/policy/keys").get(change.get(0).asInt());
        lines.compute(
            change.get(0).asInt(),
            (number, old) ->
                change.get(1).isNull()
                    ? null
                    : (key.get(0).asText()
                            + ": "
                            + key.get(2).asText()
                            + " "
                            + change.get(1).asText())
                        .strip());
      }
    }
    return lines.values();
  }

  /** The saved text, or else why it was refused. */
  String saves(String name, String as) throws IOException {
    JsonNode reply = post("save", Map.of("name", name, "as", as));
    assertThat(reply.at("/saved/notes")).isEmpty();
    return reply.has("saved")
        ? reply.at("/saved/text").asText()
        : "refused: " + reply.get("refused").asText();
  }
}
