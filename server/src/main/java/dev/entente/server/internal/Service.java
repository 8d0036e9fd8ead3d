package dev.entente.server.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.server.internal.Tokens.Access;
import dev.entente.server.internal.admin.BundleRoute;
import dev.entente.server.internal.admin.HistoryRoute;
import dev.entente.server.internal.admin.OpenApiDescription;
import dev.entente.server.internal.admin.OperationRoute;
import dev.entente.server.internal.authzen.EvaluationRoutes;
import dev.entente.server.internal.authzen.PolicyDecider;
import dev.entente.server.internal.authzen.RequestAttributes;
import dev.entente.server.internal.authzen.SearchRoute;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpListener;
import dev.entente.server.internal.http.JsonBody;
import dev.entente.server.internal.model.ServedModel;
import dev.entente.store.internal.Origin;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** A specification that is being served. */
public final class Service implements AutoCloseable {
  private static final String ACCESS = "/access/v1/";
  private static final List<String> SOUGHT = List.of("subject", "resource", "action");

  private final ServedModel model;
  private final ServiceOptions options;
  private final boolean created;
  private final BundleRoute bundle;
  private final HttpListener listener;

  /** Opens the store, and starts to listen. It throws a {@link Failure} if it cannot. */
  public static Service start(Specification specification, ServiceOptions options) {
    return Guard.run(specification, () -> new Service(specification, options));
  }

  private Service(Specification specification, ServiceOptions options) {
    this.options = options;
    RequestAttributes attributes = new RequestAttributes(specification);
    ModelStart start = new ModelStart(specification, options, attributes);
    model = start.open();
    created = start.hasCreated();
    bundle =
        new BundleRoute(
            model, new Circumstances(options.limits(), options.output()), options.openFacts());
    try {
      listener = HttpListener.start(options.endpoint(), routes(attributes));
    } catch (IOException e) {
      model.journal().close();
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
  }

  private Router routes(RequestAttributes attributes) {
    ServiceMetrics metrics = new ServiceMetrics(model);
    Router router = new Router(options.tokens(), metrics);
    Symbol.NamedRule decision = model.specification().decision().orElse(null);
    if (decision != null) {
      PolicyDecider decider = new PolicyDecider(model, decision, attributes, options.coalition());
      EvaluationRoutes evaluations = new EvaluationRoutes(decider, metrics::decided);
      router.add("POST", ACCESS + "evaluation", Access.DECIDE, withCaller(evaluations::one));
      router.add("POST", ACCESS + "evaluations", Access.DECIDE, withCaller(evaluations::many));
      for (String entity : SOUGHT) {
        router.add(
            "POST",
            ACCESS + "search/" + entity,
            Access.DECIDE,
            new SearchRoute(decider, entity)::search);
      }
      router.add("GET", "/.well-known/authzen-configuration", Access.OPEN, this::configuration);
      router.add("GET", "/bundle", Access.DECIDE, bundle::get);
    }
    HttpAnswer description = HttpAnswer.json(200, OpenApiDescription.of(model.specification()));
    router.add("POST", OperationRoute.PREFIX, Access.ADMIN, new OperationRoute(model)::call);
    router.add("GET", "/history", Access.ADMIN, new HistoryRoute(model)::page);
    router.add("GET", "/openapi.json", Access.ADMIN, call -> description);
    router.add("GET", "/metrics", Access.ADMIN, call -> metrics.scrape());
    router.add("GET", "/health", Access.OPEN, call -> health());
    return router;
  }

  private Function<HttpCall, HttpAnswer> withCaller(Function<HttpCall, HttpAnswer> route) {
    return call ->
        model.journal().onBehalfOf(new Origin(call.caller(), null), () -> route.apply(call));
  }

  private HttpAnswer configuration(HttpCall call) {
    String base = options.endpoint().scheme() + "://" + call.authority();
    ObjectNode metadata =
        JsonBody.object()
            .put("policy_decision_point", base)
            .put("access_evaluation_endpoint", base + ACCESS + "evaluation")
            .put("access_evaluations_endpoint", base + ACCESS + "evaluations");
    SOUGHT.forEach(
        entity ->
            metadata.put("search_" + entity + "_endpoint", base + ACCESS + "search/" + entity));
    return HttpAnswer.json(200, metadata);
  }

  private HttpAnswer health() {
    boolean deciding = model.live().problem() == null;
    return HttpAnswer.json(
        deciding ? 200 : 503, JsonBody.object().put("status", deciding ? "up" : "stale"));
  }

  /** The address at which this very server listens. */
  public String url() {
    String host = options.endpoint().address().getHostAddress();
    return "%s://%s:%s"
        .formatted(
            options.endpoint().tls() == null ? "http" : "https",
            host.contains(":") ? "[" + host + "]" : host,
            listener.port());
  }

  /** Which store this is, whether it is new, and its step. */
  public String describeStore() {
    return "%s, %s at step %s"
        .formatted(model.journal().name(), created ? "created" : "opened", model.step());
  }

  public boolean hasCreatedStore() {
    return created;
  }

  /** Waits until the service is closed. */
  public void join() throws InterruptedException {
    listener.join();
  }

  @Override
  public void close() {
    listener.close();
    bundle.close();
    model.journal().close();
  }
}
