package dev.entente.store.internal;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.step.Signature;
import dev.entente.store.internal.SnapshotTables.Header;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes snapshots in the background, so that a start need not read a long journal. It folds the
 * last snapshot and the steps after it into a new one, and so never touches the machine.
 */
final class Compactor {
  private static final System.Logger LOG = System.getLogger("dev.entente.store");
  private static final long LEAST_BYTES = 1 << 20;

  private final Database database;
  private final Signature signature;
  private final SnapshotTables snapshots;
  private final AtomicLong journalBytes;
  private volatile Header known;
  private volatile boolean closed;

  Compactor(Database database, Signature signature, StoreLoader.Loaded start) {
    this.database = database;
    this.signature = signature;
    this.snapshots = new SnapshotTables(database);
    this.known = start.snapshot();
    this.journalBytes = new AtomicLong(start.journalBytes());
  }

  void grewBy(long bytes) {
    journalBytes.addAndGet(bytes);
  }

  /** A snapshot is due after a quarter of its own size, so its cost for each step is constant. */
  void compactIfDue() {
    if (journalBytes.get() < Math.max(LEAST_BYTES, known.bytes() / 4)) {
      return;
    }
    journalBytes.set(0);
    try {
      Header latest = requireNonNull(snapshots.latest());
      // If it is not the known one, another machine has done the work.
      known = latest.equals(known) ? compact(latest) : latest;
    } catch (IOException | RuntimeException e) {
      if (!closed) {
        LOG.log(
            System.Logger.Level.WARNING,
            "no snapshot was taken, so the next start will be slower: " + e.getMessage());
      }
    }
  }

  private Header compact(Header latest) throws IOException {
    StoredState stored = new StoredState(database, latest, signature);
    SnapshotTables.Writer writer = snapshots.new Writer(stored.codec, stored.counters());
    Header written;
    try {
      stored.visit(
          (location, value) -> {
            if (closed) {
              throw new IOException("the store is closed");
            }
            writer.visit(location, value);
          });
      written = writer.finish(latest.signature());
    } catch (IOException | RuntimeException e) {
      writer.abandon();
      throw e;
    }
    snapshots.dropOld();
    return written;
  }

  void close() {
    closed = true;
  }
}
