package dev.entente.server.internal.admin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.java.internal.ApiMembers;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.value.Location;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.http.JsonBody;
import dev.entente.server.internal.model.JsonValues;
import dev.entente.server.internal.model.ServedModel;
import dev.entente.store.HistoryEntry;
import dev.entente.store.internal.Origin;
import dev.entente.store.internal.RepeatedCall;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the library's operations and the rules marked {@code @api}, with parameters by name. */
public final class OperationRoute {
  public static final String PREFIX = "/operations/";

  private final ServedModel model;
  private final SortedMap<String, Symbol.NamedRule> rules;

  public OperationRoute(ServedModel model) {
    this.model = model;
    this.rules = offeredBy(model.specification());
  }

  /** Unlike a generated class, a server never offers an unmarked rule of the user's. */
  static SortedMap<String, Symbol.NamedRule> offeredBy(Specification specification) {
    SortedMap<String, Symbol.NamedRule> offered = new TreeMap<>();
    for (Symbol symbol : ApiMembers.of(specification)) {
      if (symbol instanceof Symbol.NamedRule rule
          && (rule.doc().has(Tag.API) || isLibraryOperation(rule))) {
        offered.put(rule.name(), rule);
      }
    }
    return offered;
  }

  private static boolean isLibraryOperation(Symbol.NamedRule rule) {
    return ApiMembers.isShipped(rule)
        && !rule.position().file().path().matches("(.*\\W)?(testing|common)/.*")
        && Stream.of(Tag.DECISION, Tag.TEST, Tag.REBUILDS, Tag.OBLIGATION, Tag.WARNS)
            .noneMatch(rule.doc()::has);
  }

  public HttpAnswer call(HttpCall call) {
    String name = call.path().substring(PREFIX.length());
    Symbol.NamedRule rule = rules.get(name);
    if (rule == null) {
      throw new HttpError(
          404,
          "there is no operation "
              + name
              + "; a rule of your own needs the tag @api, and /openapi.json lists the rest");
    }
    ObjectNode body = call.body().length == 0 ? JsonBody.object() : JsonBody.of(call);
    requireParameters(rule, body);
    String key = call.label("Idempotency-Key");
    Origin origin =
        new Origin(
            requireNonNullElse(call.caller(), "admin"),
            key == null
                ? null
                : new Origin.Key(key, JsonValues.hash(JsonBody.object().set(name, body))));
    try {
      return model
          .journal()
          .onBehalfOf(
              origin,
              () ->
                  model
                      .live()
                      .call(
                          rule.value(),
                          view -> arguments(rule, body, view),
                          (view, reply) ->
                              answer(
                                  view.machine().steps(),
                                  view.plain(reply.result()),
                                  LiveMachine.outcomeOf(reply))));
    } catch (RepeatedCall repeated) {
      HistoryEntry earlier = repeated.earlier();
      if (!repeated.isSameRequest()) {
        throw new HttpError(
            422, "step " + earlier.step() + " has used this Idempotency-Key for another request");
      }
      // The client may go on as if this server had taken the step.
      model.requireCurrent(earlier.step());
      return answer(earlier.step(), earlier.result(), earlier.outcome())
          .with("Idempotent-Replayed", "true");
    } catch (StepFailure failure) {
      throw new HttpError(422, "the rule failed, and changed nothing: " + failure.getMessage());
    }
  }

  private static void requireParameters(Symbol.NamedRule rule, ObjectNode body) {
    List<String> names = rule.parameters().stream().map(Variable::name).toList();
    Stream.concat(
            body.properties().stream()
                .map(Map.Entry::getKey)
                .filter(key -> !names.contains(key))
                .map(key -> "there is no parameter " + key),
            names.stream().filter(name -> !body.has(name)).map(name -> name + " is missing"))
        .findFirst()
        .ifPresent(
            problem -> {
              throw HttpError.badRequest(
                  "%s; the operation is %s(%s)"
                      .formatted(problem, rule.name(), String.join(", ", names)));
            });
  }

  private @Nullable Object[] arguments(Symbol.NamedRule rule, ObjectNode body, StateView view) {
    return rule.parameters().stream()
        .map(
            parameter ->
                argument(
                    body.path(parameter.name()),
                    model.specification().types().of(parameter),
                    view,
                    parameter.name()))
        .toArray();
  }

  /** An element may also be given as the value of a stored function, since not all have names. */
  private @Nullable Object argument(JsonNode node, Type type, StateView view, String what) {
    if (!(type instanceof Type.Named) || !node.isObject() || node.size() != 1) {
      return JsonValues.read(node, type, view, what);
    }
    String name = node.fieldNames().next();
    JsonNode given = node.path(name);
    Symbol.Stored function = model.specification().functions().get(name);
    if (function == null
        || !function.range().equals(type)
        || !given.isArray()
        || given.size() != function.domain().size()) {
      throw HttpError.badRequest(
          what
              + " must be a name, or {\"FUNCTION\": [ARGUMENTS]} for a stored function that gives "
              + type.phrase());
    }
    @Nullable Object[] arguments = new Object[given.size()];
    Arrays.setAll(
        arguments,
        index ->
            JsonValues.read(
                given.get(index), function.domain().get(index), view, what + "[" + index + "]"));
    Object value = view.machine().read(Location.of(name, arguments));
    if (value == null) {
      throw HttpError.badRequest(what + ": " + name + " has no value for " + given);
    }
    return value;
  }

  private static HttpAnswer answer(long step, @Nullable Object result, Outcome outcome) {
    ObjectNode answer = JsonBody.object().put("step", step);
    describe(result, outcome, answer);
    return HttpAnswer.json(outcome.refused() ? 409 : 200, answer);
  }

  /** Adds what a call gave and said. */
  static void describe(@Nullable Object result, Outcome outcome, ObjectNode target) {
    target.set("result", JsonValues.write(result));
    outcome.refusal().ifPresent(reason -> target.put("refused", reason));
    if (!outcome.printed().isEmpty()) {
      target.set("printed", JsonValues.write(outcome.printed()));
    }
    if (!outcome.warnings().isEmpty()) {
      target.set("warnings", JsonValues.write(outcome.warnings()));
    }
  }
}
