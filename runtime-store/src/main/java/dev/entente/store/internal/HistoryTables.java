package dev.entente.store.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.runtime.Decision;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.internal.live.StepRecord;
import dev.entente.store.HistoryEntry;
import dev.entente.store.HistoryEntry.Kind;
import dev.entente.store.HistoryPage;
import dev.entente.store.StoreException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The steps and the recorded decisions, as people read them. */
final class HistoryTables {
  private static final Pattern CURSOR = Pattern.compile("([0-9]{1,18})\\.([0-9]{1,18})");
  private static final String STEPS =
      "SELECT step, at_ms, kind, operation, caller, details FROM entente_journal";
  private static final Outcome SILENT = new Outcome(List.of());

  private record Numbered(long id, HistoryEntry entry) {}

  private final Database database;

  HistoryTables(Database database) {
    this.database = database;
  }

  /** PostgreSQL's text cannot hold the character 0. */
  static @Nullable String callerOf(Origin origin) {
    return origin.caller() == null ? null : origin.caller().replace('\0', '\uFFFD');
  }

  static String details(StepRecord step, Origin.@Nullable Key key) {
    Map<String, @Nullable Object> details = new LinkedHashMap<>();
    details.put("arguments", step.arguments());
    if (step.result() != null) {
      details.put("result", step.result());
    }
    if (!step.outcome().printed().isEmpty()) {
      details.put("printed", step.outcome().printed());
    }
    if (!step.outcome().warnings().isEmpty()) {
      details.put("warnings", step.outcome().warnings());
    }
    if (key != null) {
      details.put("request", key.request());
    }
    return text(details);
  }

  private static String text(Map<String, ?> details) {
    try {
      return StoredJson.JSON.writeValueAsString(details);
    } catch (JsonProcessingException e) {
      throw new StoreException("a value cannot be stored: " + e.getOriginalMessage(), e);
    }
  }

  void record(List<@Nullable Object> request, Decision decision, long step, Origin origin) {
    String details =
        text(
            Map.of(
                "arguments",
                request,
                "effect",
                decision.effect().name(),
                "obligations",
                decision.obligations().stream()
                    .map(one -> Map.of("id", one.id(), "assignments", one.assignments()))
                    .toList()));
    int added;
    do {
      // Without gaps, a reader of the history cannot pass a row that is yet to be committed.
      added =
          database.writes.update(
              "INSERT INTO entente_decision SELECT coalesce(max(id), 0) + 1, ?, ?, ?, ? FROM"
                  + " entente_decision WHERE true ON CONFLICT DO NOTHING",
              step,
              System.currentTimeMillis(),
              callerOf(origin),
              details);
    } while (added == 0);
  }

  /** Throws a {@link RepeatedCall} if a step has this key. */
  void requireUnused(Origin.Key key) {
    for (RepeatedCall repeated :
        database.reads.query(
            STEPS + " WHERE request_key = ?",
            row ->
                new RepeatedCall(
                    step(row),
                    parse(row.getString(6)).path("request").asText().equals(key.request())),
            key.name())) {
      throw repeated;
    }
  }

  /** A cursor is the first step and the first decision that are yet to be read. */
  HistoryPage page(String from, int limit) {
    Matcher cursor = CURSOR.matcher(from.isEmpty() ? "0.0" : from);
    if (!cursor.matches() || limit < 1) {
      throw new IllegalArgumentException(
          limit < 1
              ? "a page has at least one entry"
              : "the history gave no such place to go on from");
    }
    long step = Long.parseLong(cursor.group(1));
    long id = Long.parseLong(cursor.group(2));
    // Decisions first: the step of each is then among the steps.
    Deque<Numbered> decisions =
        new ArrayDeque<>(
            database.reads.query(
                "SELECT id, step, at_ms, caller, details FROM entente_decision WHERE id >= ? ORDER"
                    + " BY id LIMIT ?",
                HistoryTables::decision,
                id,
                limit));
    Deque<HistoryEntry> steps =
        new ArrayDeque<>(
            database.reads.query(
                STEPS + " WHERE step >= ? ORDER BY step LIMIT ?",
                HistoryTables::step,
                step,
                limit));
    List<HistoryEntry> entries = new ArrayList<>();
    while (entries.size() < limit && !(steps.isEmpty() && decisions.isEmpty())) {
      if (decisions.isEmpty()
          || (!steps.isEmpty() && steps.getFirst().step() <= decisions.getFirst().entry().step())) {
        step = steps.getFirst().step() + 1;
        entries.add(steps.removeFirst());
      } else {
        id = decisions.getFirst().id() + 1;
        entries.add(decisions.removeFirst().entry());
      }
    }
    return new HistoryPage(entries, step + "." + id);
  }

  private static HistoryEntry step(ResultSet row) throws SQLException {
    JsonNode details = parse(row.getString(6));
    return new HistoryEntry(
        row.getLong(1),
        Instant.ofEpochMilli(row.getLong(2)),
        Kind.valueOf(row.getString(3)),
        row.getString(4),
        values(details.path("arguments")),
        Optional.ofNullable(row.getString(5)),
        value(details.path("result")),
        new Outcome(texts(details.path("printed")), texts(details.path("warnings"))),
        Optional.empty());
  }

  private static Numbered decision(ResultSet row) throws SQLException {
    JsonNode details = parse(row.getString(5));
    List<Decision.Obligation> obligations = new ArrayList<>();
    for (JsonNode obligation : details.path("obligations")) {
      Map<String, Object> assignments = new LinkedHashMap<>();
      obligation
          .path("assignments")
          .properties()
          .forEach(one -> assignments.put(one.getKey(), requireNonNull(value(one.getValue()))));
      obligations.add(new Decision.Obligation(obligation.path("id").asText(), assignments));
    }
    Decision decision =
        new Decision(
            Decision.Effect.valueOf(details.path("effect").asText()),
            obligations,
            Optional.empty());
    return new Numbered(
        row.getLong(1),
        new HistoryEntry(
            row.getLong(2),
            Instant.ofEpochMilli(row.getLong(3)),
            Kind.DECISION,
            "",
            values(details.path("arguments")),
            Optional.ofNullable(row.getString(4)),
            null,
            SILENT,
            Optional.of(decision)));
  }

  private static JsonNode parse(String details) throws SQLException {
    try {
      return StoredJson.JSON.readTree(details);
    } catch (JsonProcessingException e) {
      throw new SQLException("it is damaged: a row of its history is not JSON", e);
    }
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  private static List<@Nullable Object> values(JsonNode array) {
    List<@Nullable Object> values = new ArrayList<>();
    array.forEach(member -> values.add(value(member)));
    return Collections.unmodifiableList(values);
  }

  private static @Nullable Object value(JsonNode node) {
    if (node.isArray()) {
      return values(node);
    } else if (node.isNumber()) {
      return node.doubleValue();
    }
    return node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
  }
}
