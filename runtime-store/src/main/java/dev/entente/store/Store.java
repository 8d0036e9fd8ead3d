package dev.entente.store;

import dev.entente.runtime.StateMachine;
import dev.entente.store.internal.Database;
import dev.entente.store.internal.Origin;
import dev.entente.store.internal.SqlJournal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a generated machine durable: each step is in a database before its call returns. If it
 * cannot be written, the call throws a {@link StoreException} and the machine stays as it was.
 *
 * <pre>{@code
 * Ward ward = Ward.builder().build();
 * Store store = Store.at("ward.db").onCreate(ward::run).open(ward);
 * }</pre>
 *
 * <p>Several machines may open one store. They write one at a time, and follow each other's steps.
 */
public final class Store implements AutoCloseable {
  private final SqlJournal journal;

  private Store(SqlJournal journal) {
    this.journal = journal;
  }

  /** A store in a SQLite file, which is created if it is missing. */
  public static Builder at(Path file) {
    return new Builder(() -> Database.inFile(file));
  }

  /**
   * A store in a file, or at a URL that starts with {@code jdbc:postgresql:} or {@code
   * jdbc:sqlite:}.
   */
  public static Builder at(String fileOrUrl) {
    return new Builder(() -> Database.at(fileOrUrl));
  }

  /** Collects the settings of a store. */
  public static final class Builder {
    private final Supplier<Database> database;
    private Duration maxLag = SqlJournal.STANDARD_LAG;
    private Runnable setUp = () -> {};

    private Builder(Supplier<Database> database) {
      this.database = database;
    }

    /** How long the machine goes on deciding when it cannot reach the database; 10 s by default. */
    public Builder maxLag(Duration lag) {
      if (lag.compareTo(SqlJournal.LEAST_LAG) < 0) {
        throw new IllegalArgumentException(
            "the lag must be at least " + SqlJournal.LEAST_LAG.toMillis() + " ms");
      }
      maxLag = lag;
      return this;
    }

    /** Runs only if the store is new, before it is written. A set-up that fails leaves it new. */
    public Builder onCreate(Runnable firstSteps) {
      setUp = firstSteps;
      return this;
    }

    /**
     * Loads the store's state into a newly built machine. A new store starts from the state that
     * the machine has.
     *
     * @throws StoreException if the database cannot be used, or holds something that the model no
     *     longer declares and no {@code @migrates} rule deals with; it is then untouched
     * @throws IllegalStateException if the store has a state and the machine has taken a step
     */
    public Store open(StateMachine machine) {
      return new Store(SqlJournal.open(database.get(), machine.withEngine(), maxLag, setUp));
    }
  }

  /** Does {@code work} on this thread, and names {@code caller} in the history of what it does. */
  public <T extends @Nullable Object> T as(String caller, Supplier<T> work) {
    return journal.onBehalfOf(new Origin(caller, null), work);
  }

  /**
   * Reads the history.
   *
   * @param from empty for the start, or the {@link HistoryPage#next} of a page
   * @throws IllegalArgumentException if {@code from} is neither, or {@code limit} is below 1
   */
  public HistoryPage history(String from, int limit) {
    return journal.history(from, limit);
  }

  /**
   * Applies what other machines have written, unless this one has reached {@code step} already.
   * Later decisions then see that step, and with it a revocation that was made elsewhere.
   *
   * @return false if the store has no such step
   */
  public boolean reach(long step) {
    return journal.reach(step);
  }

  /** Why {@code decide} now denies every request, if it does. */
  public Optional<String> problem() {
    return Optional.ofNullable(journal.problem());
  }

  /** Lets go of the database. The machine then takes no step, and denies every request. */
  @Override
  public void close() {
    journal.close();
  }
}
