package dev.entente.server.internal.admin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpCall;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.http.JsonBody;
import dev.entente.server.internal.model.JsonValues;
import dev.entente.server.internal.model.ServedModel;
import dev.entente.store.HistoryEntry;
import dev.entente.store.HistoryPage;
import java.util.Locale;

/** The store's history, page by page. */
public final class HistoryRoute {
  private static final int USUAL_PAGE = 100;
  private static final int LARGEST_PAGE = 1_000;

  private final ServedModel model;

  public HistoryRoute(ServedModel model) {
    this.model = model;
  }

  public HttpAnswer page(HttpCall call) {
    HistoryPage page;
    try {
      page =
          model
              .journal()
              .history(
                  requireNonNullElse(call.query("from"), ""),
                  (int) Math.min(call.query("limit", USUAL_PAGE), LARGEST_PAGE));
    } catch (IllegalArgumentException e) {
      throw HttpError.badRequest(String.valueOf(e.getMessage()));
    }
    ObjectNode answer = JsonBody.object();
    ArrayNode entries = answer.putArray("entries");
    page.entries().forEach(entry -> describe(entry, entries.addObject()));
    return HttpAnswer.json(200, answer.put("next", page.next()));
  }

  private static void describe(HistoryEntry entry, ObjectNode target) {
    target
        .put("step", entry.step())
        .put("time", entry.time().toString())
        .put("kind", entry.kind().name().toLowerCase(Locale.ROOT));
    entry.caller().ifPresent(caller -> target.put("caller", caller));
    if (entry.kind() == HistoryEntry.Kind.START || entry.kind() == HistoryEntry.Kind.UPGRADE) {
      return;
    } else if (entry.kind() == HistoryEntry.Kind.CALL) {
      target.put("operation", entry.operation());
    }
    target.set("arguments", JsonValues.write(entry.arguments()));
    entry
        .decision()
        .ifPresentOrElse(
            decision -> JsonValues.describe(decision, target),
            () -> OperationRoute.describe(entry.result(), entry.outcome(), target));
  }
}
