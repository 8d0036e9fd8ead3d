package dev.entente.runtime.internal.live;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.runtime.Decision;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.step.Counters;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Warning;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.RuleValue;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiled machine that threads share. Steps take the lock, and count only once the invariants
 * and the journal have accepted them. Questions go to copies, and see the last step that counted.
 */
public final class LiveMachine {
  /** Replaces the state of a machine. */
  public interface Replacement {
    void applyTo(CompiledMachine machine) throws IOException;
  }

  /**
   * A decision, and the step whose state gave it.
   *
   * @param blamesJournal whether it is a denial for the journal's sake, whose problem may name the
   *     database
   */
  public record Verdict(Decision decision, long step, boolean blamesJournal) {}

  private record Asked(Verdict verdict, List<@Nullable Object> request) {}

  /** Ends an evaluation early. It never leaves this class. */
  private static final class Signal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Signal(String message) {
      super(message, null, false, false);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final Signal NEEDS_LOCK = new Signal("a callback needs the lock");

  private final Object lock;
  private final StateView own;
  private final CompiledMachine engine;
  private final Supplier<CompiledMachine> blanks;
  private final int readerCount;
  private final @Nullable InvariantGuard guard;
  private volatile @Nullable ReaderPool readers;
  private volatile @Nullable Journal journal;
  private boolean eager;

  /** Those of the last step that counted; null while nobody needs to hear of steps. */
  private @Nullable Counters committed;

  private boolean replacing;

  // The step that is being taken. One that comes from outside this class counts as part of a unit.
  private boolean inUnit = true;
  private @Nullable RuleValue called;
  private List<@Nullable Object> arguments = List.of();

  /** Creates the engine, which {@link #start} then starts. */
  public LiveMachine(
      Object lock,
      Settings settings,
      Function<Settings, CompiledMachine> rules,
      LiveOptions options) {
    this.lock = lock;
    this.engine = rules.apply(settings);
    this.own = new StateView(engine);
    Settings forReaders =
        options.concurrentCallbacks() ? settings : settings.withoutCallbacks(NEEDS_LOCK);
    this.blanks = () -> rules.apply(forReaders);
    this.readerCount = options.readers();
    this.eager = options.eager();
    this.guard = options.enforceInvariants() ? new InvariantGuard(engine) : null;
  }

  /** Computes the initial state. */
  public void start() {
    synchronized (lock) {
      engine.start();
      if (guard != null) {
        listen();
      }
      resetReaders();
    }
  }

  /** What to synchronize on for {@link #engine}, or to make several calls one unit. */
  public Object lock() {
    return lock;
  }

  /** The machine that takes the steps. The caller holds the lock. */
  public CompiledMachine engine() {
    return engine;
  }

  /** The state that the calling thread is being asked about, or else the one under the lock. */
  public StateView view() {
    StateView copy = copyInUse();
    return copy != null ? copy : own;
  }

  private @Nullable StateView copyInUse() {
    ReaderPool pool = readers;
    return pool == null ? null : pool.inUse();
  }

  public String nameOf(Element element) {
    StateView copy = copyInUse();
    if (copy != null) {
      return copy.machine.nameOf(element);
    }
    synchronized (lock) {
      return engine.nameOf(element);
    }
  }

  /** Takes a step of the agents, or returns false if none can move. */
  public boolean step() {
    return write(
        () -> {
          called = null;
          try {
            return engine.step();
          } catch (Signal refusal) {
            throw new StepFailure(
                StepFailure.Kind.ERROR,
                "",
                String.valueOf(refusal.getMessage()),
                engine.steps() + 1,
                engine.moved().stream().map(own::plain).map(String::valueOf).collect(joining(", ")),
                List.of());
          }
        });
  }

  /**
   * Calls a rule as one step, and gives what {@code then} makes of the reply. Both functions run
   * with the lock held, and {@code arguments} may run again on a newer state.
   */
  public <T> T call(
      RuleValue rule,
      Function<StateView, @Nullable Object[]> arguments,
      BiFunction<StateView, Machine.Reply, T> then) {
    return write(
        () -> {
          @Nullable Object[] values = arguments.apply(own);
          this.called = rule;
          this.arguments = journal == null ? List.of() : own.plainAll(values);
          Machine.Reply reply;
          try {
            reply = engine.call(rule, values);
          } catch (Signal refusal) {
            reply = refuse(String.valueOf(refusal.getMessage()));
          }
          return then.apply(own, reply);
        });
  }

  /** Like a rule that refuses, takes a step that changes nothing. */
  private Machine.Reply refuse(String reason) {
    Machine.Reply reply =
        new Machine.Reply(null, List.of("refused: " + reason), List.of(), Set.of());
    engine.resume(engine.steps() + 1, engine.nextElement());
    commit(reply, List.of(), false);
    return reply;
  }

  private <T> T write(Supplier<T> attempt) {
    requireOutsideQuestion();
    boolean held = Thread.holdsLock(lock);
    synchronized (lock) {
      inUnit = held;
      try {
        Journal keeper = journal;
        return keeper == null ? attempt.get() : keeper.inTurn(attempt);
      } finally {
        inUnit = true;
        called = null;
      }
    }
  }

  private void requireOutsideQuestion() {
    if (copyInUse() != null) {
      throw new IllegalStateException("the machine was called from within one of its own steps");
    }
  }

  private void listen() {
    if (committed == null) {
      engine.stateAccess().recordChanges();
      engine.onCommit(
          reply -> {
            if (!replacing) {
              commit(reply, engine.stateAccess().lastChanges(), true);
            }
          });
    }
    committed = engine.counters();
  }

  private void commit(Machine.Reply reply, List<Change> changes, boolean checked) {
    Counters counters = engine.counters();
    try {
      String broken =
          checked && guard != null && !changes.isEmpty() ? guard.brokenBy(changes) : null;
      if (broken != null) {
        throw new Signal("it would make the invariant " + broken + " false");
      }
      Journal keeper = journal;
      if (keeper != null) {
        keeper.append(
            new StepRecord(
                called == null ? null : called.name(),
                called == null ? own.plainAll(engine.moved().toArray()) : arguments,
                own.plain(reply.result()),
                outcomeOf(reply),
                changes,
                counters));
      }
    } catch (RuntimeException | Error e) {
      changes.forEach(change -> engine.stateAccess().write(change.location(), change.before()));
      engine.resume(requireNonNull(committed));
      throw e;
    }
    passOn(changes, counters);
  }

  private void passOn(List<Change> changes, Counters counters) {
    committed = counters;
    ReaderPool pool = readers;
    if (pool != null) {
      pool.add(changes, counters, inUnit);
    }
  }

  public static Outcome outcomeOf(Machine.Reply reply) {
    return new Outcome(
        reply.printed(),
        reply.warnings().isEmpty()
            ? List.of()
            : reply.warnings().stream().map(Warning::toString).toList());
  }

  /** Puts a question to the last state that counted. It must change nothing. */
  public <T> T read(Function<StateView, T> question) {
    if (readerCount > 0 && !Thread.holdsLock(lock)) {
      requireOutsideQuestion();
      try {
        return pool().read(question);
      } catch (Signal callback) {
        // The host was promised the lock, so the question starts again below.
      }
    }
    synchronized (lock) {
      return question.apply(own);
    }
  }

  private ReaderPool pool() {
    ReaderPool pool = readers;
    if (pool != null) {
      return pool;
    }
    synchronized (lock) {
      pool = readers;
      if (pool == null) {
        listen();
        pool = new ReaderPool(lock, own, blanks, readerCount);
        readers = pool;
      }
      return pool;
    }
  }

  private void resetReaders() {
    readers = null;
    if (eager && readerCount > 0) {
      pool().fill();
    }
  }

  /** Why no decision can be trusted now, or null. */
  public @Nullable String problem() {
    Journal keeper = journal;
    return keeper == null ? null : keeper.problem();
  }

  /** Decides a request, and has the journal record a decision with obligations. */
  public Verdict decide(DecisionRule rule, @Nullable Object[] request) {
    String problem = problem();
    if (problem != null) {
      return denial(problem, 0);
    }
    Asked asked =
        read(
            view -> {
              Decision decision = view.decide(rule, request);
              return new Asked(
                  new Verdict(decision, view.machine.steps(), false),
                  decision.obligations().isEmpty() ? List.of() : view.plainAll(request));
            });
    Verdict verdict = asked.verdict();
    Journal keeper = journal;
    if (keeper != null && !verdict.decision().obligations().isEmpty()) {
      try {
        keeper.record(asked.request(), verdict.decision(), verdict.step());
      } catch (RuntimeException e) {
        return denial("the decision could not be recorded: " + e.getMessage(), verdict.step());
      }
    }
    return verdict;
  }

  private static Verdict denial(String problem, long step) {
    return new Verdict(
        new Decision(Decision.Effect.DENY, List.of(), Optional.of(problem)), step, true);
  }

  /**
   * Replaces the whole state. The rules that this calls count as no steps.
   *
   * @throws IllegalStateException if the machine has a journal, which would not hear of it
   */
  public void replaceState(Replacement replacement) throws IOException {
    synchronized (lock) {
      if (journal != null) {
        throw new IllegalStateException("the machine has a store; restore it before you open one");
      }
      // Dropped first, so that old and new copies need no memory at the same time.
      readers = null;
      replacing = true;
      try {
        replacement.applyTo(engine);
      } finally {
        replacing = false;
        if (committed != null) {
          listen();
        }
        resetReaders();
      }
    }
  }

  public boolean hasJournal() {
    return journal != null;
  }

  /** From now on each step counts only once {@code keeper} has it. */
  public void attach(Journal keeper) {
    synchronized (lock) {
      listen();
      journal = keeper;
      eager = true;
      if (readerCount > 0) {
        pool().fill();
      }
    }
  }

  /**
   * Applies a step that another machine has taken.
   *
   * @param insideUnit false if the caller knows that the host does not hold the lock
   */
  public void follow(List<Change> changes, Counters counters, boolean insideUnit) {
    synchronized (lock) {
      changes.forEach(change -> engine.stateAccess().write(change.location(), change.after()));
      engine.resume(counters);
      committed = counters;
      ReaderPool pool = readers;
      if (pool != null) {
        pool.add(changes, counters, insideUnit && inUnit);
      }
    }
  }
}
