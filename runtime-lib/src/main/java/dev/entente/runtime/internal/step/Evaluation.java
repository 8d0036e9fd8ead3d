package dev.entente.runtime.internal.step;

import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Context;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What rules use while they are evaluated, apart from the state: the moving agent, fresh elements,
 * choice, output, and the counters behind the limits. Both engines take these from here, so that
 * one seed gives one run.
 */
public abstract class Evaluation implements Context {
  /** Makes generated code say what it means. */
  public static final @Nullable Object UNDEF = null;

  private static final int MOST_IDLE_ROUNDS = 10_000;

  final StepIo io;
  Choices choices;
  private final Limits limits;
  private final long recursionLimit;
  private final long loopLimit;
  private final long rangeLimit;
  private final long workLimit;

  Object self = Element.INIT_AGENT;
  long nextElement;
  private long depth;
  private long rounds;
  private long work;
  private long draws;
  private int idleRounds;
  private String caller = "";

  /** Loads the table that this step has last opened. */
  @Nullable RowLoader loader;

  Evaluation(Settings settings, long firstFreshElement) {
    io = new StepIo(settings);
    choices = settings.newChoices();
    limits = settings.limits;
    recursionLimit = settings.limits.get(Limit.RECURSION);
    loopLimit = settings.limits.get(Limit.LOOP);
    rangeLimit = settings.limits.get(Limit.RANGE);
    workLimit = settings.limits.get(Limit.WORK);
    nextElement = firstFreshElement;
  }

  /** Applies the stored or derived function called {@code name}. */
  protected abstract @Nullable Object applyFunction(
      String name, @Nullable Object[] arguments, String site);

  /** The locations of a function that are not undef in the state that rules now see. */
  protected abstract Map<Location, Object> locationsOf(String function);

  final void resetCounters() {
    caller = "";
    loader = null;
    depth = 0;
    resetAllowance();
  }

  /** Says which row of a table is being loaded, for the end of a message; else empty. */
  final String whichRow() {
    return loader == null ? "" : loader.whichRow();
  }

  /** Starts the limits on loops and work afresh, as each step and each row of a table does. */
  final void resetAllowance() {
    rounds = 0;
    work = 0;
    idleRounds = 0;
  }

  /**
   * Evaluates something within a step, and leaves no trace in choices, counters or output. A
   * failure gives undef.
   */
  protected final @Nullable Object unnoticed(Supplier<@Nullable Object> evaluation) {
    Choices real = choices;
    String realCaller = caller;
    long[] counters = {nextElement, depth, rounds, work, draws, idleRounds, printed()};
    choices = new SeededChoices(0);
    try {
      return evaluation.get();
    } catch (Fault fault) {
      return null;
    } finally {
      choices = real;
      caller = realCaller;
      nextElement = counters[0];
      depth = counters[1];
      rounds = counters[2];
      work = counters[3];
      draws = counters[4];
      idleRounds = (int) counters[5];
      withdrawPrints((int) counters[6]);
    }
  }

  /** The agent that is moving. */
  public final Object self() {
    return self;
  }

  /** An element that no state has held. */
  public final Element fresh() {
    return new Element(nextElement++, null);
  }

  /** The index of one of {@code count} candidates. */
  public final int choose(int count) {
    if (count == 1) {
      return 0;
    }
    draws++;
    return choices.choose(count);
  }

  /** The members of a collection for choosing one, which visits none of them. */
  public final Enumerable candidates(@Nullable Object collection, String site) {
    Enumerable members = Operators.enumerable(collection);
    if (members == null) {
      throw Fault.error(site, "cannot range over {}, which is not a collection", collection);
    }
    if (members.size() == Integer.MAX_VALUE) {
      throw Fault.exhausted(site, "a range has at most " + (Integer.MAX_VALUE - 1) + " members");
    }
    return members;
  }

  @Override
  public final Enumerable members(@Nullable Object collection, String site) {
    if (collection instanceof Range range) {
      reserve(range.count(), site);
    }
    Enumerable members = candidates(collection, site);
    spend(members.size(), site);
    return members;
  }

  @Override
  public final void reserve(double size, String site) {
    if (size > (double) rangeLimit) {
      throw Fault.limit(site, Limit.RANGE, rangeLimit);
    }
  }

  /** Counts {@code amount} members as visited. */
  public final void spend(double amount, String site) {
    work += (long) Math.min(amount, 1e18);
    if (work > workLimit) {
      throw Fault.limit(site, Limit.WORK, workLimit);
    }
  }

  /**
   * Counts the whole numbers from one to another as {@link #members} would, and returns how many
   * they are.
   */
  public final int span(int from, int to, String site) {
    long count = Math.max(0, (long) to - from + 1);
    work += count;
    if (count > rangeLimit || work > workLimit) {
      reserve((double) count, site);
      spend(0, site);
    }
    return (int) count;
  }

  /** How many free choices have been made. */
  public final long draws() {
    return draws;
  }

  /**
   * Ends a round of a loop, and says whether to go on. A round that did nothing ends the loop,
   * unless it may have been bad luck; then only a long run of such rounds does.
   *
   * @param retries whether the loop is a {@code while} and the round made a free choice
   */
  public final boolean endRound(boolean acted, boolean retries, String site) {
    if (++rounds > loopLimit) {
      throw Fault.limit(site, Limit.LOOP, loopLimit);
    }
    idleRounds =
        !acted && retries && choices.retries() && idleRounds < MOST_IDLE_ROUNDS
            ? idleRounds + 1
            : 0;
    return acted || idleRounds > 0;
  }

  /** Counts the start of a call that may recur. */
  public final void enter(String site) {
    if (++depth > recursionLimit) {
      throw Fault.limit(site, Limit.RECURSION, recursionLimit);
    }
    spend(1, site);
  }

  /** Counts the end of the call last entered. */
  public final void leave() {
    depth--;
  }

  /** The rule that {@code value} is, if it takes {@code arity} arguments. */
  public final RuleValue callable(@Nullable Object value, int arity, String site) {
    if (!(value instanceof RuleValue rule)) {
      throw Fault.error(site, "cannot call {}, which is not a rule", value);
    }
    if (rule.arity() != arity) {
      throw Fault.error(site, "{} takes " + rule.arity() + " argument(s), not " + arity, rule);
    }
    return rule;
  }

  /** Checks the arguments of a derived function that was passed as a value. */
  public final void expect(int arity, String name, @Nullable Object[] arguments, String site) {
    if (arguments.length != arity) {
      throw Fault.error(site, name + " takes " + arity + " argument(s), not " + arguments.length);
    }
  }

  /** A map gives the value at a key, a list at a position, a set membership, a bag the count. */
  @Override
  public final @Nullable Object applyValue(
      @Nullable Object function, @Nullable Object[] arguments, String site) {
    if (function instanceof FunctionValue named) {
      return applyFunction(named.name(), arguments, site);
    }
    if (arguments.length == 1) {
      if (function instanceof ValueMap map) {
        return map.at(arguments[0]);
      } else if (function instanceof ValueSet set) {
        return set.contains(arguments[0]);
      } else if (function instanceof ValueBag bag) {
        return Values.number(bag.count(arguments[0]));
      } else if (function instanceof ValueList list) {
        return Builtin.NTH.apply(this, new Object[] {list, arguments[0]}, site);
      }
    }
    if (function == null) {
      return null;
    }
    throw Fault.error(site, "cannot apply {} to {}", function, ValueList.of(arguments));
  }

  /** The value that the host gives a monitored location in this step. */
  public final @Nullable Object monitored(Location location, @Nullable Object initial) {
    return io.monitored(location, initial);
  }

  /** Prints a line if the step succeeds. */
  public final void print(@Nullable Object value) {
    io.print(Values.text(value));
  }

  /** Writes a line to a file if the step succeeds. */
  public final void print(
      @Nullable Object value, @Nullable Object file, boolean append, String site) {
    if (!(file instanceof String name)) {
      throw Fault.error(site, "{} is not the name of a file", file);
    }
    io.print(Values.text(value), name, append, site);
  }

  /** Notes a call in the user's own files, and returns what {@link #endCall} must be given. */
  public final String beginCall(String site) {
    String outer = caller;
    caller = site;
    return outer;
  }

  public final void endCall(String outer) {
    caller = outer;
  }

  /**
   * Gives a warning if the step succeeds, unless its text is undef.
   *
   * @param text a list of the text alone, or null if evaluating it failed
   * @param site what to cite, or null for the last call in the user's own files
   */
  public final void warn(@Nullable Object text, @Nullable Object site) {
    Object said =
        text instanceof ValueList one ? one.get(0) : "a warning whose text cannot be evaluated";
    if (said != null) {
      io.note(
          new Warning(site instanceof String own ? own : caller, Values.text(said) + whichRow()));
    }
  }

  /** The obligations that this step has noted since {@link #printed} was {@code count}. */
  public final List<Obligation> obligationsSince(int count) {
    return io.pending(Obligation.class, count).distinct().toList();
  }

  @Override
  public final void oblige(String id, List<String> names, ValueList values, String site) {
    io.note(new Obligation(id, names, values));
  }

  /** How many lines this step has printed so far. A warning or an obligation is no line. */
  public final int linesPrinted() {
    return io.pendingLines();
  }

  /** The end of this step's lines, warnings and obligations, for {@link #withdrawPrints}. */
  public final int printed() {
    return io.pendingCount();
  }

  /** Withdraws all that this step has said since {@link #printed} was {@code count}. */
  public final void withdrawPrints(int count) {
    io.withdrawAfter(count);
  }

  @Override
  public final double random() {
    draws++;
    return choices.random();
  }

  @Override
  public final double now() {
    return io.now();
  }

  @Override
  public final @Nullable String input(String prompt, String site) {
    return io.input(prompt);
  }

  @Override
  public final long limit(Limit limit) {
    return limits.get(limit);
  }

  @Override
  public final ValueMap tableOf(String function, String site) {
    Map<Location, Object> locations = locationsOf(function);
    boolean unary =
        locations.keySet().stream().allMatch(location -> location.arguments().size() == 1);
    ValueMap table = ValueMap.EMPTY;
    for (Map.Entry<Location, Object> entry : locations.entrySet()) {
      ValueList arguments = entry.getKey().arguments();
      table = table.with(unary ? arguments.get(0) : arguments, entry.getValue());
    }
    return table;
  }

  @Override
  public final List<String> readFile(String name, String site) {
    return io.readFile(name, site);
  }

  @Override
  public final void debug(String line) {
    io.printNow(line);
  }
}
