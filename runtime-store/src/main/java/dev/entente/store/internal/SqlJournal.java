package dev.entente.store.internal;

import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.live.Journal;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.live.StepRecord;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.state.internal.ValueCodec;
import dev.entente.store.HistoryPage;
import dev.entente.store.StoreException;
import dev.entente.store.internal.JournalTable.Position;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The journal of a machine in a database. A step is one insert, which fails if another machine has
 * taken its number. The loser then locks the table, catches up, and takes its step again.
 */
public final class SqlJournal implements Journal, AutoCloseable {
  public static final Duration STANDARD_LAG = Duration.ofSeconds(10);
  public static final Duration LEAST_LAG = Duration.ofMillis(500);

  private static final System.Logger LOG = System.getLogger("dev.entente.store");

  /** Another machine has written the step. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Overtaken() {
      super(
          "another machine has taken this step; call the machine through its own methods",
          null,
          false,
          false);
    }
  }

  private final Database database;
  private final LiveMachine live;
  private final JournalTable table;
  private final HistoryTables history;
  private final StepCodec codec;
  private final Compactor compactor;
  private final Follower follower;
  private final BackgroundJobs background = new BackgroundJobs();
  private final ThreadLocal<Origin> origin = ThreadLocal.withInitial(() -> Origin.UNKNOWN);
  private volatile boolean reachable = true;

  /** Counts this machine's own steps. */
  private long appended;

  private SqlJournal(
      Database database, LiveMachine live, StoreLoader.Loaded start, Duration maxLag) {
    Signature signature = live.engine().signature();
    this.database = database;
    this.live = live;
    this.table = new JournalTable(database);
    this.history = new HistoryTables(database);
    this.codec = new StepCodec(new ValueCodec(signature));
    this.compactor = new Compactor(database, signature, start);
    this.follower = new Follower(database, live, start.position(), compactor, maxLag);
  }

  /** Loads a store into a machine, or creates it after {@code setUp}, and keeps the two in step. */
  public static SqlJournal open(
      Database database, LiveMachine live, Duration maxLag, Runnable setUp) {
    synchronized (live.lock()) {
      try {
        if (live.hasJournal()) {
          throw new IllegalStateException("a machine can open only one store, and only once");
        }
        Schema.prepare(database);
        SqlJournal journal =
            new SqlJournal(database, live, new StoreLoader(database, live).load(setUp), maxLag);
        live.attach(journal);
        // Loading may have taken longer than the lag that is allowed.
        journal.poll();
        journal.background.repeat(journal::poll);
        journal.background.repeat(journal.compactor::compactIfDue);
        return journal;
      } catch (RuntimeException | Error e) {
        database.close();
        throw e;
      }
    }
  }

  private void poll() {
    try {
      follower.catchUp();
      if (!reachable) {
        LOG.log(System.Logger.Level.INFO, "the store " + database.name() + " is back");
      }
      reachable = true;
    } catch (RuntimeException e) {
      if (reachable && !background.isStopped()) {
        LOG.log(System.Logger.Level.WARNING, e.getMessage());
      }
      reachable = false;
    }
  }

  /** Does {@code work} on this thread, with an origin for what it writes. */
  public <T extends @Nullable Object> T onBehalfOf(Origin who, Supplier<T> work) {
    Origin outer = origin.get();
    origin.set(who);
    try {
      return work.get();
    } finally {
      origin.set(outer);
    }
  }

  @Override
  public <T> T inTurn(Supplier<T> attempt) {
    follower.requireRunning();
    long before = appended;
    try {
      return once(attempt);
    } catch (StoreException | RepeatedCall settled) {
      throw settled;
    } catch (RuntimeException e) {
      // A name may be unknown, or a rule may fail, only because this machine is behind.
      if (appended > before || !(follower.catchUp() || e instanceof Overtaken)) {
        throw e;
      }
    }
    return database.exclusively(
        () -> {
          String limit = database.dialect.limitTurn();
          if (limit != null) {
            database.writes.update(limit);
          }
          follower.catchUp();
          return once(attempt);
        });
  }

  private <T> T once(Supplier<T> attempt) {
    Origin.Key key = origin.get().key();
    if (key != null) {
      history.requireUnused(key);
    }
    return attempt.get();
  }

  @Override
  public void append(StepRecord step) {
    follower.requireRunning();
    long moment = System.nanoTime();
    Position next = Position.fresh(step.counters().steps());
    try {
      StoredJson changes = codec.encode(step.changes(), step.counters());
      int size = changes.size();
      if (!table.append(follower.position(), next, step, origin.get(), changes.finish(false))) {
        throw new Overtaken();
      }
      compactor.grewBy(size);
    } catch (IOException e) {
      throw database.failure(e);
    }
    follower.wrote(next, moment);
    appended++;
  }

  @Override
  public @Nullable String problem() {
    return follower.problem();
  }

  @Override
  public void record(List<@Nullable Object> request, Decision decision, long step) {
    history.record(request, decision, step, origin.get());
  }

  /** The file or the URL, without any password. */
  public String name() {
    return database.name();
  }

  public HistoryPage history(String from, int limit) {
    return history.page(from, limit);
  }

  /** Catches up unless the machine has reached {@code step}, and says whether it then has. */
  public boolean reach(long step) {
    if (follower.position().step() < step) {
      follower.catchUp();
    }
    if (follower.position().step() < step) {
      return false;
    } else if (live.read(view -> view.machine().steps()) < step) {
      // The step is in the database, and its writer is about to pass it on to the readers.
      synchronized (live.lock()) {
        return live.engine().steps() >= step;
      }
    }
    return true;
  }

  @Override
  public void close() {
    background.stop();
    compactor.close();
    // A step that is under way ends first.
    synchronized (live.lock()) {
      StoreException unused = follower.stop("it is closed");
      database.close();
    }
  }
}
