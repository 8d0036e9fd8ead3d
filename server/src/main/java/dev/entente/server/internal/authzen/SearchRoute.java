package dev.entente.server.internal.authzen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.server.internal.authzen.AccessRequest.Part;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.http.JsonBody;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One of the three Search APIs: it decides the request for each candidate in turn. */
public final class SearchRoute {
  /** The most results that a page has. */
  public static final int LARGEST_PAGE = 1_000;

  /** After so many candidates a page ends, however few results it has. */
  private static final int MOST_TRIED = 100_000;

  /** So many candidates are tried before other requests get their turn at a reader. */
  private static final int STRETCH = 256;

  private final PolicyDecider decider;
  private final Part sought;
  private final SearchCandidates candidates;

  /** Searches for a {@code subject}, a {@code resource} or an {@code action}. */
  public SearchRoute(PolicyDecider decider, String entity) {
    this.decider = decider;
    this.sought = Part.valueOf(entity.toUpperCase(Locale.ROOT));
    this.candidates =
        new SearchCandidates(
            decider.model.specification(), decider.rule.parameters().get(sought.position));
  }

  public HttpAnswer search(HttpCall call) {
    ObjectNode body = JsonBody.of(call);
    AccessRequest request = AccessRequest.of(body, body, sought);
    AccessRequest.requireObjectOrNone(body.path("page"), "page");
    int limit = limit(body.path("page").path("limit"));
    PageToken from = PageToken.of(request, sought, body.path("page").path("token"));
    decider.prepare(request);
    LiveMachine live = decider.model.live();
    ValueSet all = live.read(candidates::in);
    int start = from.startIn(all);
    int end = Math.min(all.size(), start + MOST_TRIED);
    List<String> found = new ArrayList<>();
    int next = start;
    while (next < end) {
      int first = next;
      int goal = Math.min(end, first + STRETCH);
      next = live.read(view -> collect(request, view, all, first, goal, limit, found));
      if (next < goal) {
        break;
      }
    }
    String token =
        next == all.size()
            ? ""
            : next == start ? from.text() : new PageToken(from.search(), all.get(next - 1)).text();
    return HttpAnswer.json(200, page(request, found, token));
  }

  private static int limit(JsonNode limit) {
    if (limit.isMissingNode() || limit.isNull()) {
      return LARGEST_PAGE;
    } else if (!limit.isIntegralNumber() || limit.doubleValue() < 0) {
      throw HttpError.badRequest("page.limit must be a whole number, not below 0");
    }
    return (int) Math.min(limit.doubleValue(), LARGEST_PAGE);
  }

  /** Returns {@code to}, or the index of the first result for which the page has no room. */
  private int collect(
      AccessRequest request,
      StateView view,
      ValueSet all,
      int from,
      int to,
      int limit,
      List<String> found) {
    for (int index = from; index < to; index++) {
      Object candidate = all.get(index);
      // An element without a name could not be asked about.
      if (view.plain(candidate) instanceof String name
          && !Element.INIT_AGENT.equals(candidate)
          && (candidate instanceof String || view.lookup().bearers(name).contains(candidate))
          && decider.permits(request.with(sought, name), view)) {
        if (found.size() == limit) {
          return index;
        }
        found.add(name);
      }
    }
    return to;
  }

  private ObjectNode page(AccessRequest request, List<String> found, String token) {
    ObjectNode answer = JsonBody.object();
    answer.putObject("page").put("next_token", token).put("count", found.size());
    ArrayNode results = answer.putArray("results");
    for (String name : found) {
      ObjectNode result = results.addObject();
      if (sought != Part.ACTION) {
        result.set("type", request.entity(sought).path("type"));
      }
      result.put(sought.idKey, name);
    }
    return answer;
  }
}
