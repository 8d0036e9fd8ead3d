package dev.entente.runtime.internal.step;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.Values;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The life of a run in any engine: each step is evaluated, then committed whole or discarded whole.
 * Not safe for use by several threads.
 */
public abstract class Machine {
  /** The universe of agents. Like every universe, it is stored as one set. */
  public static final String AGENTS = "Agents";

  /** The function that gives each agent its rule. */
  public static final String PROGRAM = "program";

  /** The function that holds true for a suspended agent and false for a terminated one. */
  public static final String HALTED = "agent#halted";

  /** Where a result goes if the caller names no location for it. */
  public static final String RESULT = "result";

  /** Ends the name of the derived function that tells whether an update fits a signature. */
  public static final String FITS = "#fits";

  /** An assignment that a step ends with. */
  public record Assignment(Location location, @Nullable Object value, String site) {}

  /** The result of a rule that the host called, and what it said. Equal notes count once. */
  public record Reply(
      @Nullable Object result,
      List<String> printed,
      List<Warning> warnings,
      Set<Obligation> obligations) {
    private Reply(@Nullable Object result, StepIo.Output output) {
      this(result, output.printed(), output.warnings(), output.obligations());
    }
  }

  private static final List<Object> HOST = List.of(Element.INIT_AGENT);

  /** What rules use while they are evaluated. */
  public final Evaluation context;

  private final StepIo io;
  private final Scheduler scheduler;
  private long steps;
  private List<Object> moved = List.of();
  private boolean evaluating;
  private long elementsBefore;
  private long choicesBefore;
  private @Nullable Consumer<Reply> commitListener;

  protected Machine(Settings settings, Scheduling scheduling, long firstFreshElement) {
    context = new Evaluation(this, settings, firstFreshElement);
    io = context.io;
    scheduler = new Scheduler(scheduling, context.choices);
  }

  /** Applies the stored or derived function called {@code name}. */
  protected abstract @Nullable Object applyFunction(
      String name, @Nullable Object[] arguments, String site);

  /** The locations of a function that are not undef in the state that rules now see. */
  protected abstract Map<Location, Object> locationsOf(String function);

  /** The rules that were being evaluated when a fault was thrown, innermost first. */
  protected abstract List<String> rulesAround(Fault fault);

  /** Called before anything is evaluated that is not the programs of agents. */
  protected void beforeInquiry() {}

  /** Stores the initial values, and the init rule as the program of the init agent. */
  protected abstract void initialize();

  /** The agents that have a program and are not halted, in order. */
  protected abstract List<Object> runnableAgents();

  /**
   * Evaluates the programs of {@code agents}, each after {@link #become}. Returns the clash if the
   * updates of different agents clash, and throws if those of one agent do.
   */
  protected abstract @Nullable Fault evaluate(List<Object> agents);

  /** Evaluates a call of {@code rule}, throws if its updates clash, and returns its result. */
  protected abstract @Nullable Object evaluate(RuleValue rule, @Nullable Object[] arguments);

  /** If signatures are enforced, passes the updates just evaluated to {@link #requireFit}. */
  protected abstract void checkSignatures();

  /**
   * Throws unless each assignment fits its signature in the state before the step, or in the one
   * after it. So a step may fill in a member that it adds, and clear one that it removes.
   *
   * @param advance makes rules see the state after the step
   */
  protected final void requireFit(List<Assignment> assignments, Runnable advance) {
    List<Assignment> doubtful = assignments.stream().filter(one -> !fits(one)).toList();
    if (!doubtful.isEmpty()) {
      advance.run();
      Optional<Assignment> first =
          doubtful.stream()
              .filter(one -> !fits(one))
              .min(Comparator.comparing(Assignment::location));
      if (first.isPresent()) {
        Location location = first.get().location();
        throw Fault.error(
            first.get().site(),
            "the update {} := {} lies outside the signature of " + location.function(),
            location,
            first.get().value());
      }
    }
  }

  private boolean fits(Assignment update) {
    Object[] parts = {update.location().arguments().with(update.value(), false)};
    return Operators.equal(
        applyFunction(update.location().function() + FITS, parts, update.site()), true);
  }

  /** Applies the updates just evaluated. */
  protected abstract void commit();

  /** Drops the updates of an evaluation, which may have been broken off anywhere. */
  protected abstract void discard();

  /** The value of the {@code @name} function for {@code element}, if there is such a function. */
  protected abstract @Nullable Object storedName(Element element);

  /** The value stored at {@code location}. */
  public abstract @Nullable Object read(Location location);

  /** Every location that does not hold {@code undef}. */
  public abstract SortedMap<Location, Object> state();

  /**
   * Replaces the whole state, or throws an {@link IllegalArgumentException} and leaves it alone.
   */
  protected abstract void replaceState(Map<Location, Object> state);

  /**
   * From now on, tells {@code journal} each location that a successful step writes, just before it
   * does.
   */
  public abstract void watchWrites(Consumer<Location> journal);

  /** The names that the state is made of. */
  public abstract Signature signature();

  /** All that another machine needs to go on as this one would. */
  public final Image image() {
    requireIdle();

    return new Image(
        steps, context.nextElement, choiceState(), scheduler.movedThisRound(), state());
  }

  /** Goes on from an image of a machine with this one's signature. */
  public final void restore(Image image) {
    requireIdle();
    replaceState(image.state());
    steps = image.steps();
    context.nextElement = image.nextElement();
    setChoiceState(image.choices());
    scheduler.resume(image.movedThisRound());
  }

  public final Counters counters() {
    return new Counters(steps, context.nextElement, choiceState(), scheduler.movedThisRound());
  }

  /** Sets all counters, for one who also sets the state. */
  public final void resume(Counters counters) {
    requireIdle();
    steps = counters.steps();
    context.nextElement = counters.nextElement();
    setChoiceState(counters.choices());
    scheduler.resume(counters.movedThisRound());
  }

  /**
   * Gives {@code listener} the reply of each step once its updates are applied, and before anyone
   * else hears of it. The listener may query the machine. If it throws, the step says nothing, and
   * the listener must have undone it.
   */
  public final void onCommit(Consumer<Reply> listener) {
    commitListener = listener;
  }

  /** Computes the initial state. Call it once, before anything else. */
  public final void start() {
    begin();
    try {
      initialize();
      evaluating = false;
    } catch (RuntimeException | Error e) {
      throw abort(e, 0);
    }
  }

  /** Takes one step, or returns false if no agent can move. */
  public final boolean step() {
    requireIdle();
    List<Object> runnable = runnableAgents();
    if (runnable.isEmpty()) {
      return false;
    }
    io.advance();
    List<Object> agents = scheduler.select(runnable);
    while (attempt(agents) != null) {
      agents = scheduler.narrow(agents);
    }
    return true;
  }

  /** The agents that can move, in order. */
  public final List<Object> runnable() {
    requireIdle();
    return List.copyOf(runnableAgents());
  }

  /**
   * Takes a step of exactly {@code agents}. If they clash, nothing changes, and this returns the
   * clash.
   */
  public final @Nullable Fault move(List<Object> agents) {
    requireIdle();
    io.advance();
    return attempt(agents);
  }

  /** The id of the next fresh element. */
  public final long nextElement() {
    return context.nextElement;
  }

  /** Sets the counters, for one who also sets the state. */
  public final void resume(long stepsTaken, long freshElement) {
    steps = stepsTaken;
    context.nextElement = freshElement;
  }

  private @Nullable Fault attempt(List<Object> agents) {
    begin();
    try {
      Fault clash = evaluate(agents);
      if (clash != null) {
        rollBack();
        return clash;
      }
      checkSignatures();
      io.writeFiles();
    } catch (RuntimeException | Error e) {
      throw abort(e, steps + 1);
    }
    finish(agents, null);
    return null;
  }

  /** Calls a rule as one step of the init agent. */
  public final Reply call(RuleValue rule, @Nullable Object... arguments) {
    Object result;
    beginAfresh();
    try {
      result = evaluate(rule, arguments);
      checkSignatures();
      io.writeFiles();
    } catch (RuntimeException | Error e) {
      throw abort(e, steps + 1);
    }
    return new Reply(result, finish(HOST, result));
  }

  /** The result that a call of {@code rule} would have. Nothing changes, and nothing is printed. */
  public final @Nullable Object ask(RuleValue rule, @Nullable Object... arguments) {
    return inspect(() -> evaluate(rule, arguments));
  }

  /**
   * As {@link #ask}, with the obligations, warnings and lines that the call would have. The seeded
   * choices stay as they were, so asking does not change the run.
   */
  public final Reply askInFull(RuleValue rule, @Nullable Object... arguments) {
    long before = choiceState();
    try {
      return (Reply)
          requireNonNull(inspect(() -> new Reply(evaluate(rule, arguments), io.output())));
    } finally {
      setChoiceState(before);
    }
  }

  private long choiceState() {
    return context.choices instanceof SeededChoices seeded ? seeded.state : 0;
  }

  private void setChoiceState(long state) {
    if (context.choices instanceof SeededChoices seeded) {
      seeded.state = state;
    }
  }

  /** The value of a stored or derived function in the current state. */
  public final @Nullable Object query(String function, @Nullable Object... arguments) {
    return inspect(() -> applyFunction(function, arguments, ""));
  }

  /** Evaluates something in the current state, and drops its effects. */
  protected final @Nullable Object inspect(Supplier<@Nullable Object> evaluation) {
    beginAfresh();
    try {
      Object result = evaluation.get();
      rollBack();
      return result;
    } catch (RuntimeException | Error e) {
      throw abort(e, steps + 1);
    }
  }

  /** Whether any agent can move. */
  public final boolean canStep() {
    requireIdle();
    return !runnableAgents().isEmpty();
  }

  /** The number of steps taken so far. */
  public final long steps() {
    return steps;
  }

  /** The agents that moved in the last step. */
  public final List<Object> moved() {
    return List.copyOf(moved);
  }

  /** What traces and messages call {@code element}. */
  public final String nameOf(Element element) {
    return storedName(element) instanceof String name ? name : element.toString();
  }

  /** Makes {@code agent} the value of {@code self}. */
  protected final void become(Object agent) {
    if (context.self != agent) {
      context.self = agent;
    }
  }

  /** The rule that the moving agent runs, given the value of its {@code program}. */
  protected final RuleValue programOf(@Nullable Object program) {
    if (program instanceof RuleValue rule && rule.arity() == 0) {
      return rule;
    }
    throw Fault.error(
        "", "the program of {} is {}, not a rule without parameters", context.self, program);
  }

  private void requireIdle() {
    if (evaluating) {
      throw new IllegalStateException("the machine was called from within one of its own steps");
    }
  }

  private void beginAfresh() {
    begin();
    io.advance();
    beforeInquiry();
  }

  private void begin() {
    requireIdle();
    evaluating = true;
    elementsBefore = context.nextElement;
    become(Element.INIT_AGENT);
    choicesBefore = choiceState();
    context.beginStep();
  }

  private StepIo.Output finish(List<Object> agents, @Nullable Object result) {
    commit();
    steps++;
    moved = agents;
    context.loader = null;
    evaluating = false;
    StepIo.Output output = io.take();
    if (commitListener != null) {
      commitListener.accept(new Reply(result, output));
    }
    io.deliver(output);
    return output;
  }

  /** Whether {@link #evaluateAgain} can take back the free choices. */
  protected final boolean canEvaluateAgain() {
    return context.choices instanceof SeededChoices;
  }

  /** Goes back to the start of the evaluation under way, which will make the same choices. */
  protected final void evaluateAgain() {
    rollBack();
    setChoiceState(choicesBefore);
    begin();
  }

  private void rollBack() {
    discard();
    io.withdrawAfter(0);
    context.nextElement = elementsBefore;
    evaluating = false;
  }

  /** Rolls back, and returns what to throw: the host's own exceptions pass through unchanged. */
  private RuntimeException abort(Throwable cause, long step) {
    // A clash in a sequence is often about elements that the same sequence has named.
    String clash =
        cause instanceof Fault known && known.kind() == StepFailure.Kind.CLASH
            ? known.reason(this::nameOf)
            : null;
    List<String> rules = cause instanceof Fault known ? rulesAround(known) : List.of();
    List<String> unprinted = cause instanceof Fault ? io.output().printed() : List.of();
    rollBack();
    Fault fault;
    if (cause instanceof Fault known) {
      fault = known;
    } else if (cause instanceof StackOverflowError) {
      fault =
          Fault.exhausted("", "the step needs more stack than its thread has (raise it with -Xss)");
    } else if (cause instanceof OutOfMemoryError) {
      fault = Fault.exhausted("", "the step needs more memory than Java has (raise it with -Xmx)");
    } else if (cause instanceof RuntimeException other) {
      return other;
    } else {
      throw (Error) cause;
    }
    String agent = Values.quote(context.self, this::nameOf);
    return new StepFailure(
        fault.kind(),
        fault.site(),
        (clash != null ? clash : fault.reason(this::nameOf)) + context.whichRow(),
        step,
        agent,
        rules,
        unprinted);
  }
}
