package dev.entente.store.internal;

import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Location;
import dev.entente.state.BadStateException;
import dev.entente.state.internal.ValueCodec;
import dev.entente.store.internal.JournalTable.Position;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The state that a snapshot and the steps after it amount to, read without holding all of it. */
final class StoredState {
  final SnapshotTables.Header snapshot;
  final StepCodec codec;
  private final SnapshotTables snapshots;
  private final Map<Location, Patch> patches = new HashMap<>();
  private Position position;
  private Counters counters;
  private long journalBytes;

  /** Reads the steps after a snapshot, with values as they are under the signature {@code now}. */
  StoredState(Database database, SnapshotTables.Header snapshot, Signature now) throws IOException {
    this.snapshot = snapshot;
    this.snapshots = new SnapshotTables(database);
    this.codec = new StepCodec(new ValueCodec(now, snapshot.signature()));
    counters = codec.counters(snapshot.step(), StoredJson.JSON.readTree(snapshot.counters()));
    codec.values.expectCreated(counters.nextElement());
    JournalTable journal = new JournalTable(database);
    Position first = journal.positionOf(snapshot.step());
    if (first == null) {
      throw lacks(snapshot.step());
    }
    position = first;
    for (boolean more = true; more; ) {
      List<JournalTable.Row> rows = journal.after(position, database.reads);
      if (rows == null) {
        throw lacks(position.step());
      }
      more = rows.size() == JournalTable.BATCH;
      for (JournalTable.Row row : rows) {
        add(row);
      }
    }
  }

  private void add(JournalTable.Row row) throws IOException {
    if (row.position().step() != position.step() + 1) {
      throw lacks(position.step() + 1);
    } else if (row.isUpgrade()) {
      throw new BadStateException("another model has upgraded it in the meantime");
    }
    position = row.position();
    StepCodec.Decoded step = codec.decode(position.step(), row.changes(), patches);
    counters = step.counters();
    journalBytes += step.bytes();
  }

  private static BadStateException lacks(long step) {
    return new BadStateException("it is damaged: its journal lacks step " + step);
  }

  Position position() {
    return position;
  }

  Counters counters() {
    return counters;
  }

  /** The size of the steps after the snapshot. */
  long journalBytes() {
    return journalBytes;
  }

  /** Visits each location once. Call it only once. */
  void visit(SnapshotTables.Visitor visitor) throws IOException {
    snapshots.read(
        snapshot,
        codec,
        (location, old) -> {
          Patch patch = patches.isEmpty() ? null : patches.remove(location);
          Object value = patch == null ? old : patch.applyTo(old);
          if (value != null) {
            visitor.visit(location, value);
          }
        });
    for (Map.Entry<Location, Patch> rest : patches.entrySet()) {
      Object value = rest.getValue().applyTo(null);
      if (value != null) {
        visitor.visit(rest.getKey(), value);
      }
    }
    patches.clear();
  }
}
