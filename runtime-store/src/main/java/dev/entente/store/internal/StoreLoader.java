package dev.entente.store.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.step.StateAccess;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.Location;
import dev.entente.state.BadStateException;
import dev.entente.state.internal.StateUpgrade;
import dev.entente.state.internal.ValueCodec;
import dev.entente.store.HistoryEntry;
import dev.entente.store.internal.JournalTable.Position;
import dev.entente.store.internal.SnapshotTables.Header;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Brings a machine and a store to one state, by creating, loading or upgrading the store. */
final class StoreLoader {
  /**
   * Where the machine then stands.
   *
   * @param journalBytes the size of the steps after the snapshot
   */
  record Loaded(Position position, Header snapshot, long journalBytes) {}

  private final Database database;
  private final LiveMachine live;
  private final CompiledMachine engine;
  private final Signature signature;
  private final SnapshotTables snapshots;
  private @Nullable Loaded loaded;

  StoreLoader(Database database, LiveMachine live) {
    this.database = database;
    this.live = live;
    this.engine = live.engine();
    this.signature = engine.signature();
    this.snapshots = new SnapshotTables(database);
  }

  /** Call it with the machine's lock held. */
  Loaded load(Runnable setUp) {
    Header found = snapshots.latest();
    if (found != null) {
      replaceState(() -> loadUnchanged(found));
    }
    if (loaded != null) {
      return loaded;
    }
    return database.exclusively(
        () -> {
          // Another machine may have created or upgraded the store while this one waited.
          Header latest = snapshots.latest();
          if (latest == null) {
            if (!new JournalTable(database).isEmpty()) {
              throw database.failure("it is damaged: it has steps, but no snapshot");
            }
            setUp.run();
            return begin(HistoryEntry.Kind.START);
          } else if (!latest.equals(found)) {
            replaceState(() -> loadUnchanged(latest));
          }
          if (loaded == null) {
            replaceState(() -> upgrade(latest));
          }
          return requireNonNull(loaded);
        });
  }

  private interface Loading {
    /** Null if this way of loading does not apply. */
    @Nullable Loaded attempt() throws IOException;
  }

  private void replaceState(Loading loading) {
    if (engine.steps() > 0) {
      throw new IllegalStateException(
          "the store has a state, so only a newly built machine can open it");
    }
    try {
      live.replaceState(
          machine -> {
            Image initial = machine.image();
            try {
              loaded = loading.attempt();
            } finally {
              if (loaded == null) {
                machine.restore(initial);
              }
            }
          });
    } catch (BadStateException e) {
      throw database.failure(
          String.valueOf(e.getMessage()).replace("only the file has", "only the store has"));
    } catch (IOException e) {
      throw database.failure("it is damaged: " + e.getMessage());
    }
  }

  /** Streams the state into the machine, or gives null if the model has changed. */
  private @Nullable Loaded loadUnchanged(Header snapshot) throws IOException {
    if (!snapshot.signature().declarations().equals(signature.declarations())) {
      return null;
    }
    Map<Location, Object> initial = engine.state();
    Set<String> initialized = initial.keySet().stream().map(Location::function).collect(toSet());
    Set<String> statics = engine.context.draws() == 0 ? signature.staticFunctions() : Set.of();
    StoredState stored = new StoredState(database, snapshot, signature);
    StateAccess state = engine.stateAccess();
    try {
      stored.visit(
          (location, value) -> {
            Object declared =
                initialized.contains(location.function()) ? initial.remove(location) : null;
            if (stored.codec.values.metLost()
                || (statics.contains(location.function()) && !value.equals(declared))) {
              throw new IllegalArgumentException(location + " does not fit");
            }
            state.write(location, value);
          });
    } catch (IllegalArgumentException doesNotFit) {
      return null;
    }
    if (initial.keySet().stream().anyMatch(location -> statics.contains(location.function()))) {
      return null;
    }
    initial.keySet().forEach(location -> state.write(location, null));
    engine.resume(stored.counters());
    return new Loaded(stored.position(), snapshot, stored.journalBytes());
  }

  private Loaded upgrade(Header snapshot) throws IOException {
    StateUpgrade upgrade = new StateUpgrade(snapshot.signature(), engine);
    StoredState stored = new StoredState(database, snapshot, signature);
    NavigableMap<Location, Object> state = new TreeMap<>();
    stored.visit(state::put);
    Counters last = stored.counters();
    upgrade.restore(
        new Image(
            last.steps() + 1, last.nextElement(), last.choices(), last.movedThisRound(), state));
    return begin(HistoryEntry.Kind.UPGRADE);
  }

  /** Writes the machine's whole state as the store's next step, and commits. */
  private Loaded begin(HistoryEntry.Kind kind) {
    try {
      SnapshotTables.Writer writer =
          snapshots.new Writer(new StepCodec(new ValueCodec(signature)), engine.counters());
      engine
          .stateAccess()
          .forEach(
              (location, value) -> {
                try {
                  writer.visit(location, value);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      Header header = writer.finish(signature);
      Position position = new JournalTable(database).begin(engine.steps(), kind);
      database.writes.commit();
      return new Loaded(position, header, 0);
    } catch (IOException e) {
      throw database.failure(e);
    } catch (UncheckedIOException e) {
      throw database.failure(requireNonNull(e.getCause()));
    }
  }
}
