package dev.entente.toolchain.internal.play;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.analysis.explore.internal.PageText;
import dev.entente.compiler.model.Specification;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.internal.operation.Guard;
import dev.entente.xacml.bundle.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The page of a play, and the calls that it makes. Other sites in the same browser are kept out
 * three times over: by a secret that only the printed address holds, by {@code Origin}, and,
 * against a name that is made to resolve to this machine, by {@code Host}.
 */
public final class PlayRoutes {

  /** What every answer carries: no other site may embed or frame it. */
  public static final Map<String, String> HEADERS =
      Map.of(
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Content-Security-Policy",
          "frame-ancestors 'none'");

  private static final int MOST_STEPS_AT_ONCE = 100;

  /** An answer, whose body is sent as UTF-8. */
  public record Answer(int status, String contentType, String body) {}

  private final Specification specification;
  private final PlaySession session;
  private final String page = PageText.live();
  private final String secret;

  /** Takes the init step. Compiled machines are kept in {@code cache}, unless that is null. */
  public PlayRoutes(Stage stage, @Nullable Path cache) {
    specification = stage.specification();
    session = Guard.run(specification, () -> new PlaySession(stage, cache));
    byte[] random = new byte[24];
    new SecureRandom().nextBytes(random);
    secret = Base64.getUrlEncoder().withoutPadding().encodeToString(random);
  }

  /** The address to open. A browser sends its fragment nowhere; the page's script reads it. */
  public String address(int port) {
    return "http://127.0.0.1:" + port + "/#" + secret;
  }

  public Answer answer(
      String method,
      String path,
      Function<String, @Nullable String> header,
      Supplier<byte[]> body) {
    String host = Objects.requireNonNullElse(header.apply("Host"), "");
    String origin = header.apply("Origin");
    if (!host.matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")
        || (origin != null && !origin.equals("http://" + host))) {
      return error(403, "only the page of this play may call it");
    } else if (method.equals("GET") && path.equals("/")) {
      return new Answer(200, "text/html; charset=utf-8", page);
    } else if (!MessageDigest.isEqual(
        ("Bearer " + secret).getBytes(StandardCharsets.UTF_8),
        Objects.requireNonNullElse(header.apply("Authorization"), "")
            .getBytes(StandardCharsets.UTF_8))) {
      return error(401, "open the whole address that entente play has printed");
    } else if (!path.matches("/play/(run|do|step|undo|save)")) {
      return error(404, "there is no such route");
    } else if (!method.equals(path.equals("/play/run") ? "GET" : "POST")) {
      return error(405, "this route does not take that method");
    }
    JsonNode call;
    try {
      call = new ObjectMapper().readTree(body.get());
    } catch (IOException notJson) {
      return error(400, "the body is not JSON");
    }
    return dispatch(path.substring("/play/".length()), call);
  }

  /** A refusal is an outcome that the page shows, and so no error of the call. */
  private synchronized Answer dispatch(String verb, JsonNode call) {
    ObjectNode reply = Json.document("entente-play", 1);
    try {
      Guard.run(
          specification,
          () -> {
            try {
              carryOut(verb, call, reply);
            } catch (Refusal | Failure refusal) {
              reply.put(
                  "refused",
                  String.valueOf(refusal.getMessage()).replaceFirst("^(refused|error): ", ""));
            }
            return reply.set("run", session.asJson());
          });
    } catch (Failure failure) {
      return error(500, String.valueOf(failure.getMessage()));
    }
    return json(200, reply);
  }

  private void carryOut(String verb, JsonNode call, ObjectNode reply) {
    if (!verb.equals("run") && call.path("revision").asInt(-1) != session.revision()) {
      throw new Refusal(
          "another page has changed the model, and this one now shows that; try again");
    }
    switch (verb) {
      case "do" -> session.perform(call.path("operation").asText(), call.path("arguments"));
      case "step" ->
          session.step(Math.max(1, Math.min(MOST_STEPS_AT_ONCE, call.path("count").asInt(1))));
      case "undo" -> session.undo();
      case "save" -> {
        Saver.Saved saved =
            session.save(call.path("name").asText(), !call.path("as").asText().equals("scenario"));
        reply.set(
            "saved",
            Json.of(
                Map.of(
                    "file",
                    saved.file().toString(),
                    "text",
                    saved.text(),
                    "notes",
                    saved.notes())));
      }
      default -> {}
    }
  }

  private static Answer error(int status, String message) {
    return json(status, Json.document("entente-play", 1).put("refused", message));
  }

  private static Answer json(int status, JsonNode body) {
    return new Answer(status, "application/json", body.toString());
  }
}
