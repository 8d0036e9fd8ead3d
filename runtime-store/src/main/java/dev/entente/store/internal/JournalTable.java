package dev.entente.store.internal;

import static java.util.Objects.requireNonNullElse;

import dev.entente.runtime.internal.live.StepRecord;
import dev.entente.store.HistoryEntry;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The table of steps, as machines write and follow it. */
final class JournalTable {
  /** The most steps that one query gives. */
  static final int BATCH = 512;

  private static final String COLUMNS =
      "INSERT INTO entente_journal (step, mark, at_ms, kind, operation, caller, request_key,"
          + " details, changes) SELECT ?, ?, ?, ?, ?, ?, ?, ?, ?";
  private static final String APPEND =
      COLUMNS
          + " WHERE EXISTS (SELECT 1 FROM entente_journal WHERE step = ? AND mark = ?) ON CONFLICT"
          + " DO NOTHING";

  /** A step of one particular history. */
  record Position(long step, long mark) {
    static Position fresh(long step) {
      return new Position(step, ThreadLocalRandom.current().nextLong());
    }
  }

  /** A step as a follower needs it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(Position position, boolean isUpgrade, byte[] changes) {}

  private final Database database;

  JournalTable(Database database) {
    this.database = database;
  }

  /** Adds the step that follows {@code last}, unless the table has one or lacks {@code last}. */
  boolean append(Position last, Position next, StepRecord step, Origin origin, byte[] changes) {
    HistoryEntry.Kind kind =
        step.rule() == null ? HistoryEntry.Kind.AGENTS : HistoryEntry.Kind.CALL;
    Origin.Key key = origin.key();
    int added =
        database.writes.update(
            APPEND,
            next.step(),
            next.mark(),
            System.currentTimeMillis(),
            kind.name(),
            requireNonNullElse(step.rule(), ""),
            HistoryTables.callerOf(origin),
            key == null ? null : key.name(),
            HistoryTables.details(step, key),
            changes,
            last.step(),
            last.mark());
    database.writes.commit();
    // The session may have repeated a statement whose first answer was lost.
    return added > 0 || next.equals(positionOf(next.step()));
  }

  /** Adds a step whose state is given by a snapshot, within the open transaction. */
  Position begin(long step, HistoryEntry.Kind kind) {
    Position position = Position.fresh(step);
    database.writes.update(
        COLUMNS,
        step,
        position.mark(),
        System.currentTimeMillis(),
        kind.name(),
        "",
        null,
        null,
        "{}",
        new byte[0]);
    return position;
  }

  boolean isEmpty() {
    return database.polls.query("SELECT 1 FROM entente_journal LIMIT 1", row -> true).isEmpty();
  }

  @Nullable Position positionOf(long step) {
    List<Long> marks =
        database.polls.query(
            "SELECT mark FROM entente_journal WHERE step = ?", row -> row.getLong(1), step);
    return marks.isEmpty() ? null : new Position(step, marks.get(0));
  }

  /** The steps that follow a position, up to a {@link #BATCH}, or null if the table lacks it. */
  @Nullable List<Row> after(Position position, Session session) {
    List<Row> rows =
        session.query(
            "SELECT step, mark, kind, CASE WHEN step > ? THEN changes END FROM entente_journal"
                + " WHERE step >= ? ORDER BY step LIMIT "
                + (BATCH + 1),
            row ->
                new Row(
                    new Position(row.getLong(1), row.getLong(2)),
                    row.getString(3).equals(HistoryEntry.Kind.UPGRADE.name()),
                    requireNonNullElse(row.getBytes(4), new byte[0])),
            position.step(),
            position.step());
    return rows.isEmpty() || !rows.get(0).position().equals(position)
        ? null
        : rows.subList(1, rows.size());
  }
}
