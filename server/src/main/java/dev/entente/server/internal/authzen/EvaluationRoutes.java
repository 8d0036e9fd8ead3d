package dev.entente.server.internal.authzen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.http.JsonBody;
import dev.entente.server.internal.model.JsonValues;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The Access Evaluation and Access Evaluations APIs. */
public final class EvaluationRoutes {
  /** The most evaluations that one request may have. */
  public static final int LARGEST_BATCH = 1_000;

  private final PolicyDecider decider;
  private final Consumer<Decision.Effect> counter;

  public EvaluationRoutes(PolicyDecider decider, Consumer<Decision.Effect> counter) {
    this.decider = decider;
    this.counter = counter;
  }

  public HttpAnswer one(HttpCall call) {
    ObjectNode body = JsonBody.of(call);
    return HttpAnswer.json(200, evaluate(body, body));
  }

  public HttpAnswer many(HttpCall call) {
    ObjectNode body = JsonBody.of(call);
    JsonNode items = body.path("evaluations");
    if (body.hasNonNull("evaluations") && !items.isArray()) {
      throw HttpError.badRequest("evaluations must be an array");
    } else if (items.size() > LARGEST_BATCH) {
      throw new HttpError(413, "a request has at most " + LARGEST_BATCH + " evaluations");
    } else if (items.isEmpty()) {
      return HttpAnswer.json(200, evaluate(body, body));
    }
    for (String key : List.of("subject", "resource", "action", "context", "options")) {
      AccessRequest.requireObjectOrNone(body.path(key), key);
    }
    Optional<Boolean> last = stopsAt(body.path("options").path("evaluations_semantic"));
    // An item's own context replaces this one, but must not lose the step that it asks for.
    decider.reach(body.path("context"));
    ObjectNode answer = JsonBody.object();
    ArrayNode decisions = answer.putArray("evaluations");
    for (JsonNode item : items) {
      ObjectNode decision = evaluateItem(item, body);
      decisions.add(decision);
      if (last.equals(Optional.of(decision.path("decision").booleanValue()))) {
        break;
      }
    }
    return HttpAnswer.json(200, answer);
  }

  /** The decision that ends a batch, if any does. */
  private static Optional<Boolean> stopsAt(JsonNode semantic) {
    return switch (semantic.isMissingNode() ? "execute_all" : semantic.asText()) {
      case "execute_all" -> Optional.empty();
      case "deny_on_first_deny" -> Optional.of(false);
      case "permit_on_first_permit" -> Optional.of(true);
      default ->
          throw HttpError.badRequest(
              "options.evaluations_semantic must be execute_all, deny_on_first_deny or"
                  + " permit_on_first_permit");
    };
  }

  private ObjectNode evaluateItem(JsonNode item, JsonNode defaults) {
    try {
      return evaluate(item, defaults);
    } catch (HttpError error) {
      ObjectNode denial = JsonBody.object().put("decision", false);
      denial
          .putObject("context")
          .putObject("error")
          .put("status", error.status())
          .put("message", error.reason());
      return denial;
    }
  }

  private ObjectNode evaluate(JsonNode item, JsonNode defaults) {
    AccessRequest request = AccessRequest.of(item, defaults, null);
    decider.prepare(request);
    LiveMachine.Verdict verdict = decider.decide(request);
    Decision decision = verdict.decision();
    counter.accept(decision.effect());
    ObjectNode answer = JsonBody.object().put("decision", decision.permitted());
    ObjectNode context = answer.putObject("context");
    JsonValues.describe(decision, context);
    context
        .put("reason", decision.problem().orElseGet(() -> reason(decision.effect())))
        .put("step", verdict.step());
    return answer;
  }

  private String reason(Decision.Effect effect) {
    return "the rule "
        + decider.rule.rule().name()
        + switch (effect) {
          case PERMIT -> " permits it";
          case DENY -> " denies it";
          case NOT_APPLICABLE -> " neither permits nor denies it";
        };
  }
}
