package dev.entente.server.internal;

import dev.entente.server.internal.Tokens.Access;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.model.ServedModel;
import dev.entente.store.StoreException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a request's token before anything else, and passes it to its route. */
final class Router implements Function<HttpCall, HttpAnswer> {
  private record Route(
      String path, String method, Access access, Function<HttpCall, HttpAnswer> handler) {}

  private final Map<String, Route> routes = new HashMap<>();
  private final Tokens tokens;
  private final ServiceMetrics metrics;

  Router(Tokens tokens, ServiceMetrics metrics) {
    this.tokens = tokens;
    this.metrics = metrics;
  }

  /** A path that ends with a slash stands for those directly below it. */
  void add(String method, String path, Access access, Function<HttpCall, HttpAnswer> handler) {
    routes.put(path, new Route(path, method, access, handler));
  }

  @Override
  public HttpAnswer apply(HttpCall call) {
    long start = System.nanoTime();
    String path = call.path();
    Route route = routes.get(path);
    if (route == null) {
      route = routes.get(path.substring(0, path.lastIndexOf('/') + 1));
    }
    int status = 500;
    try {
      HttpAnswer answer = answer(route, call);
      status = answer.status();
      return answer;
    } finally {
      metrics.answered(route == null ? "other" : route.path(), status, System.nanoTime() - start);
    }
  }

  private HttpAnswer answer(@Nullable Route route, HttpCall call) {
    Access needed = route == null ? Access.DECIDE : route.access();
    Access granted = tokens.grantedTo(call.header("Authorization"));
    if (granted.compareTo(needed) < 0) {
      return granted == Access.OPEN
          ? new HttpError(401, "the bearer token is missing or wrong")
              .answer()
              .with("WWW-Authenticate", "Bearer")
          : new HttpError(403, "this needs " + Tokens.ADMIN).answer();
    } else if (route == null) {
      return new HttpError(404, "there is no such route; /openapi.json lists them").answer();
    } else if (!route.method().equals(call.method().equals("HEAD") ? "GET" : call.method())) {
      return new HttpError(405, "this route takes " + route.method())
          .answer()
          .with("Allow", route.method());
    }
    try {
      return route.handler().apply(call);
    } catch (HttpError error) {
      return error.answer();
    } catch (StoreException e) {
      // The message names the database, which is no business of an enforcement point.
      return new HttpError(
              503, granted == Access.ADMIN ? String.valueOf(e.getMessage()) : ServedModel.NO_STORE)
          .answer();
    }
  }
}
