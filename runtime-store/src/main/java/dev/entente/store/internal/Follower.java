package dev.entente.store.internal;

import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import dev.entente.state.internal.ValueCodec;
import dev.entente.store.StoreException;
import dev.entente.store.internal.JournalTable.Position;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Applies the steps of other machines, and knows whether this one is up to date. */
final class Follower {
  private final Database database;
  private final JournalTable table;
  private final LiveMachine live;
  private final StepCodec codec;
  private final Compactor compactor;
  private final Duration maxLag;
  private final long maxLagNanos;

  /** Changes only with the machine's lock held. */
  private volatile Position position;

  /** A moment at which the machine had every step of the store. */
  private volatile long currentAt = System.nanoTime();

  private volatile @Nullable String stopped;

  Follower(
      Database database, LiveMachine live, Position start, Compactor compactor, Duration maxLag) {
    this.database = database;
    this.table = new JournalTable(database);
    this.live = live;
    this.codec = new StepCodec(new ValueCodec(live.engine().signature()));
    this.position = start;
    this.compactor = compactor;
    this.maxLag = maxLag;
    this.maxLagNanos = TimeUnit.NANOSECONDS.convert(maxLag);
  }

  Position position() {
    return position;
  }

  /** Notes a step of this machine's own, which was the last of the store at {@code moment}. */
  void wrote(Position next, long moment) {
    position = next;
    currentAt = moment;
  }

  @Nullable String problem() {
    String reason = stopped;
    return reason != null || System.nanoTime() - currentAt <= maxLagNanos
        ? reason
        : "the store has not been reached for more than "
            + Values.text(maxLag.toMillis() / 1e3)
            + " s, so the state may be out of date";
  }

  void requireRunning() {
    String reason = stopped;
    if (reason != null) {
      throw new StoreException(reason);
    }
  }

  /** Ends the machine's service for good, and returns what to throw. */
  StoreException stop(String reason) {
    StoreException failure = database.failure(reason);
    if (stopped == null) {
      stopped = failure.getMessage();
    }
    return failure;
  }

  /** Applies every step that the store has now, and says whether there was any. */
  boolean catchUp() {
    requireRunning();
    boolean insideUnit = Thread.holdsLock(live.lock());
    boolean any = false;
    while (true) {
      long moment = System.nanoTime();
      Position from = position;
      List<JournalTable.Row> rows = table.after(from, database.polls);
      if (rows == null) {
        throw stop(
            "it no longer has this machine's step "
                + from.step()
                + "; if a backup was restored, start the machine again");
      }
      if (!rows.isEmpty()) {
        any = true;
        synchronized (live.lock()) {
          rows.forEach(row -> apply(row, insideUnit));
        }
      }
      if (rows.size() < JournalTable.BATCH) {
        currentAt = moment;
        return any;
      }
    }
  }

  private void apply(JournalTable.Row row, boolean insideUnit) {
    long step = row.position().step();
    if (step <= position.step()) {
      return;
    } else if (step > position.step() + 1) {
      throw stop("it is damaged: its journal lacks step " + (position.step() + 1));
    } else if (row.isUpgrade()) {
      throw stop(
          "step "
              + step
              + " upgraded it to another model; start this machine again with that model");
    }
    try {
      Map<Location, Patch> patches = new HashMap<>();
      StepCodec.Decoded decoded = codec.decode(step, row.changes(), patches);
      List<Change> changes = new ArrayList<>();
      for (Map.Entry<Location, Patch> patch : patches.entrySet()) {
        Object old = live.engine().read(patch.getKey());
        changes.add(new Change(patch.getKey(), old, patch.getValue().applyTo(old)));
      }
      live.follow(changes, decoded.counters(), insideUnit);
      position = row.position();
      compactor.grewBy(decoded.bytes());
    } catch (IOException | IllegalArgumentException e) {
      throw stop("step " + step + " does not fit this machine: " + e.getMessage());
    }
  }
}
