package dev.entente.store.internal;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Location;
import dev.entente.state.BadStateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The snapshots: whole states in parts, so that no step has to wait long for one. */
final class SnapshotTables {
  private static final int PART_BYTES = 1 << 19;

  /**
   * A snapshot whose parts are all written.
   *
   * @param signature the declarations that it was written with
   * @param bytes the size of its JSON
   */
  record Header(long id, long step, Signature signature, String counters, int parts, long bytes) {}

  /** Takes the locations of a state that do not hold undef. */
  interface Visitor {
    void visit(Location location, Object value) throws IOException;
  }

  private final Database database;

  SnapshotTables(Database database) {
    this.database = database;
  }

  @Nullable Header latest() {
    return database
        .reads
        .query(
            "SELECT id, step, signature, counters, parts, bytes FROM entente_snapshot ORDER BY step"
                + " DESC, id LIMIT 1",
            row ->
                new Header(
                    row.getLong(1),
                    row.getLong(2),
                    new Signature(row.getString(3)),
                    row.getString(4),
                    row.getInt(5),
                    row.getLong(6)))
        .stream()
        .findFirst()
        .orElse(null);
  }

  void read(Header header, StepCodec codec, Visitor visitor) throws IOException {
    for (int part = 0; part < header.parts(); part++) {
      List<byte[]> found =
          database.reads.query(
              "SELECT locations FROM entente_snapshot_part WHERE snapshot = ? AND part = ?",
              row -> row.getBytes(1),
              header.id(),
              part);
      if (found.isEmpty()) {
        throw new BadStateException(
            "it is damaged: the snapshot of step " + header.step() + " lacks a part");
      }
      StoredJson.read(
          found.get(0),
          entry -> {
            Object value = codec.values.decode(entry.path(2));
            if (value == null) {
              throw new BadStateException(
                  "it is damaged: " + entry + " is no location with a value");
            }
            visitor.visit(codec.location(entry), value);
          });
    }
  }

  /** Drops all but the last two snapshots; a machine that is starting may be reading the older. */
  void dropOld() {
    for (long step :
        database.reads.query(
            "SELECT DISTINCT step FROM entente_snapshot ORDER BY step DESC LIMIT 1 OFFSET 1",
            row -> row.getLong(1))) {
      database.writes.update("DELETE FROM entente_snapshot WHERE step < ?", step);
      for (Map.Entry<Long, Integer> part :
          database.reads.query(
              "SELECT snapshot, part FROM entente_snapshot_part WHERE step < ?",
              row -> Map.entry(row.getLong(1), row.getInt(2)),
              step)) {
        database.writes.update(
            "DELETE FROM entente_snapshot_part WHERE snapshot = ? AND part = ?",
            part.getKey(),
            part.getValue());
      }
    }
  }

  /** Writes one snapshot. Until it is finished, no reader sees it. */
  final class Writer implements Visitor {
    private final long id = ThreadLocalRandom.current().nextLong();
    private final StepCodec codec;
    private final Counters counters;
    private StoredJson part = new StoredJson();
    private int parts;
    private long bytes;

    Writer(StepCodec codec, Counters counters) throws IOException {
      this.codec = codec;
      this.counters = counters;
    }

    @Override
    public void visit(Location location, Object value) throws IOException {
      try {
        part.add(codec.encode(location, value));
      } catch (UncheckedIOException tooDeep) {
        throw requireNonNull(tooDeep.getCause());
      }
      if (part.size() >= PART_BYTES) {
        flush();
      }
    }

    private void flush() throws IOException {
      bytes += part.size();
      database.writes.update(
          "INSERT INTO entente_snapshot_part VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
          id,
          parts++,
          counters.steps(),
          part.finish(true));
      part = new StoredJson();
    }

    Header finish(Signature signature) throws IOException {
      flush();
      Header header =
          new Header(
              id,
              counters.steps(),
              new Signature(String.join("\n", signature.declarations())),
              StoredJson.JSON.writeValueAsString(codec.encode(counters)),
              parts,
              bytes);
      database.writes.update(
          "INSERT INTO entente_snapshot VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
          id,
          header.step(),
          header.signature().text(),
          header.counters(),
          parts,
          bytes);
      return header;
    }

    /** Gives back the room of a snapshot that will not be finished. */
    void abandon() {
      database.writes.update(
          "DELETE FROM entente_snapshot_part WHERE snapshot = ? AND NOT EXISTS (SELECT 1 FROM"
              + " entente_snapshot WHERE id = ?)",
          id,
          id);
    }
  }
}
