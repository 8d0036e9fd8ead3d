package dev.entente.server.internal.authzen;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.java.internal.DecisionRules;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.server.internal.authzen.AccessRequest.Part;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.model.ServedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts AuthZEN requests to a model's decision rule. */
public final class PolicyDecider {
  private static final System.Logger LOG = System.getLogger("dev.entente.server");

  final ServedModel model;
  final DecisionRule rule;
  private final RequestAttributes attributes;
  private final @Nullable String coalition;

  /**
   * Prepares to decide.
   *
   * @param coalition for requests that name none
   */
  public PolicyDecider(
      ServedModel model,
      Symbol.NamedRule decision,
      RequestAttributes attributes,
      @Nullable String coalition) {
    this.model = model;
    this.rule = DecisionRules.describe(model.specification(), decision);
    this.attributes = attributes;
    this.coalition = coalition != null || usesCoalition(decision) ? coalition : "";
  }

  private static boolean usesCoalition(Symbol.NamedRule decision) {
    List<Variable> used = new ArrayList<>();
    decision
        .body()
        .walk(
            node -> {
              if (node instanceof Term.Use use) {
                used.add(use.variable());
              }
            });
    return used.contains(decision.parameters().get(1));
  }

  /** Checks the context, and waits for the step that it asks for. */
  void prepare(AccessRequest request) {
    String unused = coalitionOf(request);
    reach(request.context());
  }

  void reach(JsonNode context) {
    JsonNode step = context.path("min_step");
    if (!step.isMissingNode()
        && !(step.isIntegralNumber() && step.canConvertToLong() && step.longValue() >= 0)) {
      throw HttpError.badRequest("context.min_step must be a whole number, not below 0");
    }
    model.requireCurrent(step.asLong());
  }

  private String coalitionOf(AccessRequest request) {
    JsonNode given = request.context().path("coalition");
    if (given.isTextual()) {
      return given.textValue();
    } else if (!given.isMissingNode()) {
      throw HttpError.badRequest("context.coalition must be a string");
    } else if (coalition == null) {
      throw HttpError.badRequest(
          "context.coalition is missing, and the server was started without --coalition");
    }
    return coalition;
  }

  private Object[] parts(AccessRequest request) {
    return new Object[] {
      request.id(Part.SUBJECT),
      coalitionOf(request),
      request.id(Part.RESOURCE),
      request.id(Part.ACTION)
    };
  }

  /** Decides a prepared request. An attribute of a wrong type denies it. */
  LiveMachine.Verdict decide(AccessRequest request) {
    LiveMachine.Verdict verdict;
    try {
      verdict = attributes.during(request, () -> model.live().decide(rule, parts(request)));
    } catch (HttpError wrongType) {
      return denial(wrongType.reason());
    }
    if (verdict.blamesJournal()) {
      // The problem names the database, which is no business of an enforcement point.
      LOG.log(System.Logger.Level.WARNING, verdict.decision().problem().orElseThrow());
      return denial("this server cannot use its store; its log says why");
    }
    return verdict;
  }

  private LiveMachine.Verdict denial(String reason) {
    return new LiveMachine.Verdict(
        new Decision(Decision.Effect.DENY, List.of(), Optional.of(reason)), model.step(), false);
  }

  /** Whether a prepared request would be permitted. No decision is recorded. */
  boolean permits(AccessRequest request, StateView view) {
    return attributes.during(request, () -> view.decide(rule, parts(request))).permitted();
  }
}
