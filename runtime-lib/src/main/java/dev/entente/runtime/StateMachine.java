package dev.entente.runtime;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.live.LiveMachine;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Exports;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The base of every generated machine.
 *
 * <p>Threads may share a machine: each step, rule call and query holds its lock, and so is atomic.
 * Synchronize on the machine to make several calls one unit. Callbacks run on the calling thread
 * with the lock held; only the print callback may call the machine. Machines share no state.
 *
 * <p>{@code decide} needs no lock: it reads a copy of the state after the last whole step or unit.
 */
public abstract class StateMachine {
  // Generated methods avoid the names of the public and protected methods here, so a new name would
  // take one away from a user's rule. New methods are overloads.

  private final Map<Object, Object> elements = new HashMap<>();
  private final Map<Object, Enum<?>> constants = new HashMap<>();
  private volatile @Nullable LiveMachine live;
  private Outcome lastOutcome = new Outcome(List.of());

  protected StateMachine() {}

  /**
   * Creates the engine and computes the initial state.
   *
   * @param monitor reads monitored functions, or null if they keep their initial values
   */
  protected final synchronized void start(
      MachineBuilder<?> builder,
      Function<Settings, CompiledMachine> rules,
      Settings.@Nullable Monitor monitor) {
    LiveMachine created =
        new LiveMachine(this, builder.settings.copy().monitor(monitor), rules, builder.options);
    live = created;
    created.start();
  }

  private LiveMachine live() {
    return requireNonNull(live);
  }

  private CompiledMachine engine() {
    return live().engine();
  }

  /**
   * Takes one step. The first is the init rule.
   *
   * @return false if no agent has a program, in which case nothing happened
   * @throws StepFailure if the step fails, which leaves the state as it was
   */
  public final boolean step() {
    return live().step();
  }

  /** Takes steps until no agent has a program. Other threads get their turn between steps. */
  public final void run() {
    run(Long.MAX_VALUE);
  }

  /** Takes at most {@code maxSteps} steps, and returns whether the run has ended. */
  public final boolean run(long maxSteps) {
    for (long taken = 0; taken < maxSteps; taken++) {
      if (!step()) {
        return true;
      }
    }
    return hasEnded();
  }

  /** Whether no agent has a program. Rules can still be called. */
  public final synchronized boolean hasEnded() {
    return !engine().canStep();
  }

  /** The number of steps taken, rule calls included. */
  public final synchronized long steps() {
    return engine().steps();
  }

  /** The outcome of the last rule call: for a rule with a result, the way to learn of a refusal. */
  public final synchronized Outcome lastOutcome() {
    return lastOutcome;
  }

  /** For Entente's own modules: runs {@code action} on the engine, with the lock held. */
  public final synchronized <T> T withEngine(Function<Machine, T> action) {
    return action.apply(engine());
  }

  /** For Entente's own modules: the engine with its readers. */
  public final LiveMachine withEngine() {
    return live();
  }

  /** Calls a rule that has no result. */
  protected final Outcome perform(RuleValue rule, @Nullable Object... arguments) {
    return call(rule, arguments, reply -> lastOutcome);
  }

  /** Calls a rule for its result. */
  protected final @Nullable Object evaluate(RuleValue rule, @Nullable Object... arguments) {
    return call(rule, arguments, reply -> reply).result();
  }

  private <T> T call(
      RuleValue rule, @Nullable Object[] arguments, Function<Machine.Reply, T> then) {
    @Nullable Object[] values = importAll(arguments);
    return live()
        .call(
            rule,
            view -> values,
            (view, reply) -> {
              lastOutcome = LiveMachine.outcomeOf(reply);
              return then.apply(reply);
            });
  }

  /** Asks the decision rule, without a step. Each part is a value, or the name of an element. */
  protected final Decision evaluate(
      DecisionRule rule,
      @Nullable Object subject,
      @Nullable Object coalition,
      @Nullable Object resource,
      @Nullable Object action) {
    @Nullable Object[] request = {subject, coalition, resource, action};
    return live().decide(rule, importAll(request)).decision();
  }

  /** Reads a stored or derived function. */
  protected final synchronized @Nullable Object query(
      String function, @Nullable Object... arguments) {
    return engine().query(function, importAll(arguments));
  }

  /**
   * The member of an enum or a universe that is called {@code name}, if there is one. Agents leave
   * their universe at a shutdown, so for that one any named element counts that is in no other.
   *
   * @throws NoSuchElementException if there are several, or none although one is {@code needed}
   */
  protected final synchronized Optional<Object> find(String domain, String name, boolean needed) {
    List<Object> found = live().view().lookup().membersCalled(domain, name);
    if (found.size() > 1 || (needed && found.isEmpty())) {
      throw new NoSuchElementException(
          "%s has %s members called \"%s\""
              .formatted(domain, found.isEmpty() ? "no" : found.size(), name));
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /**
   * The member of {@code domain} that is called {@code name}.
   *
   * @deprecated The machine knows the members and the other universes. Use {@link #find(String,
   *     String, boolean)}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  protected final Object find(
      String domain, @Nullable Object members, String name, String... others) {
    return find(domain, name, true).orElseThrow();
  }

  /** The members of an enum, given the id of the first and all their names between spaces. */
  protected static ValueSet enumMembers(long firstId, String labels) {
    String[] names = labels.split(" ", -1);
    return ValueSet.of(
        IntStream.range(0, names.length)
            .mapToObj(i -> new Element(firstId + i, names[i]))
            .toArray());
  }

  /** Pairs the constants of a generated enum with the elements that they stand for. */
  protected final void declareEnum(Enum<?>[] members, long firstId, String labels) {
    Iterator<@Nullable Object> all = enumMembers(firstId, labels).iterator();
    for (Enum<?> constant : members) {
      Object element = requireNonNull(all.next());
      elements.put(constant, element);
      constants.put(element, constant);
    }
  }

  /** A value of the machine, of no known type, as the host sees it. */
  protected final @Nullable Object export(@Nullable Object value) {
    if (value instanceof Element element) {
      Enum<?> constant = constants.get(element);
      return constant != null ? constant : new Handle(this, element);
    } else if (value instanceof ValueSet) {
      return Exports.set(value, this::export);
    } else if (value instanceof ValueMap) {
      return Exports.map(value, this::export);
    } else if (value instanceof ValueList || value instanceof ValueBag) {
      return Exports.list(value, this::export);
    }
    return value == null
            || value instanceof Double
            || value instanceof String
            || value instanceof Boolean
        ? value
        : new Handle(this, value);
  }

  /** A value of the host as the machine holds it. */
  protected final @Nullable Object importValue(@Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Boolean) {
      return value;
    } else if (value instanceof Number number) {
      return Values.number(number.doubleValue());
    } else if (value instanceof Handle handle) {
      if (handle.machine != this) {
        throw new IllegalArgumentException("the element belongs to another machine");
      }
      return handle.value;
    } else if (value instanceof Collection<?> members) {
      @Nullable Object[] imported = importAll(members.toArray());
      return value instanceof Set<?> ? ValueSet.of(imported) : ValueList.of(imported);
    } else if (value instanceof Map<?, ?> entries) {
      ValueMap map = ValueMap.EMPTY;
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        map = map.with(importValue(entry.getKey()), importValue(entry.getValue()));
      }
      return map;
    }
    Object element = elements.get(value);
    if (element == null) {
      throw new IllegalArgumentException(
          "a machine has no value for a " + value.getClass().getName());
    }
    return element;
  }

  private @Nullable Object[] importAll(@Nullable Object[] values) {
    @Nullable Object[] imported = new Object[values.length];
    for (int index = 0; index < values.length; index++) {
      imported[index] = importValue(values[index]);
    }
    return imported;
  }

  final String nameOf(Object value) {
    return value instanceof Element element ? live().nameOf(element) : Values.text(value);
  }
}
