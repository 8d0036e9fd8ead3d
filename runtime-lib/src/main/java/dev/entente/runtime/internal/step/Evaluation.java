package dev.entente.runtime.internal.step;

import static java.util.Objects.requireNonNull;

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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What rules use while they are evaluated, apart from the state: the moving agent, fresh elements,
 * choice, output, and the limits. Both engines take these from here, so that one seed gives one
 * run.
 */
public final class Evaluation implements Context {
  public final Allowance allowance;

  final StepIo io;
  Choices choices;
  Object self = Element.INIT_AGENT;
  long nextElement;

  /** Loads the table that this step has last opened. */
  @Nullable RowLoader loader;

  private final Machine machine;
  private final Limits limits;
  private long draws;
  private String caller = "";

  Evaluation(Machine machine, Settings settings, long firstFreshElement) {
    this.machine = machine;
    io = new StepIo(settings);
    choices = settings.newChoices();
    limits = settings.limits;
    allowance = new Allowance(limits);
    nextElement = firstFreshElement;
  }

  void beginStep() {
    caller = "";
    loader = null;
    allowance.beginStep();
  }

  /** Says which row of a table is being loaded, for the end of a message; else empty. */
  String whichRow() {
    return loader == null ? "" : loader.whichRow();
  }

  /**
   * Evaluates something within a step, and leaves no trace in choices, counters or output. A
   * failure gives undef.
   */
  public @Nullable Object unnoticed(Supplier<@Nullable Object> evaluation) {
    Choices real = choices;
    String realCaller = caller;
    Runnable restore = allowance.checkpoint();
    long[] counters = {nextElement, draws, printed()};
    choices = new SeededChoices(0);
    try {
      return evaluation.get();
    } catch (Fault fault) {
      return null;
    } finally {
      choices = real;
      caller = realCaller;
      restore.run();
      nextElement = counters[0];
      draws = counters[1];
      withdrawPrints((int) counters[2]);
    }
  }

  @Override
  public long steps() {
    return machine.steps();
  }

  @Override
  public Rows rows() {
    return new Rows() {
      @Override
      public ValueList openTable(String encoded) {
        loader = new RowLoader(machine, DataTable.decode(encoded));
        return ValueList.of(IntStream.range(0, loader.size()).mapToObj(Values::number).toArray());
      }

      @Override
      public ValueList beginRow(int index) {
        allowance.renew();
        return requireNonNull(loader).begin(index);
      }

      @Override
      public void endRow() {
        requireNonNull(loader).end();
      }
    };
  }

  /** The agent that is moving. */
  public Object self() {
    return self;
  }

  /** An element that no state has held. */
  public Element fresh() {
    return new Element(nextElement++, null);
  }

  /** The index of one of {@code count} candidates. */
  public int choose(int count) {
    if (count == 1) {
      return 0;
    }
    draws++;
    return choices.choose(count);
  }

  /** Chooses one of as many candidates as there are ranks, then one of those left, and so on. */
  public void chooseInTurn(int[] ranks) {
    Choices source = choices;
    for (int turn = 0; turn + 1 < ranks.length; turn++) {
      ranks[turn] = source.choose(ranks.length - turn);
    }
    draws += Math.max(0, ranks.length - 1);
  }

  /** The members of a collection for choosing one, which visits none of them. */
  public Enumerable candidates(@Nullable Object collection, String site) {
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
  public Enumerable members(@Nullable Object collection, String site) {
    if (collection instanceof Range range) {
      reserve(range.count(), site);
    }
    Enumerable members = candidates(collection, site);
    allowance.spend(members.size(), site);
    return members;
  }

  @Override
  public void reserve(double size, String site) {
    allowance.reserve(size, site);
  }

  /** How many free choices have been made. */
  public long draws() {
    return draws;
  }

  /**
   * Ends a round of a loop, and says whether to go on. A round that did nothing ends the loop,
   * unless it may have been bad luck; then only a long run of such rounds does.
   *
   * @param retries whether the loop is a {@code while} and the round made a free choice
   */
  public boolean endRound(boolean acted, boolean retries, String site) {
    return allowance.endRound(acted, retries && choices.retries(), site);
  }

  /** The rule that {@code value} is, if it takes {@code arity} arguments. */
  public RuleValue callable(@Nullable Object value, int arity, String site) {
    if (!(value instanceof RuleValue rule)) {
      throw Fault.error(site, "cannot call {}, which is not a rule", value);
    }
    if (rule.arity() != arity) {
      throw Fault.error(site, "{} takes " + rule.arity() + " argument(s), not " + arity, rule);
    }
    return rule;
  }

  /** Checks the arguments of a derived function that was passed as a value. */
  public void expect(int arity, String name, @Nullable Object[] arguments, String site) {
    if (arguments.length != arity) {
      throw Fault.error(site, name + " takes " + arity + " argument(s), not " + arguments.length);
    }
  }

  /** A map gives the value at a key, a list at a position, a set membership, a bag the count. */
  @Override
  public @Nullable Object applyValue(
      @Nullable Object function, @Nullable Object[] arguments, String site) {
    if (function instanceof FunctionValue named) {
      return machine.applyFunction(named.name(), arguments, site);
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
  public @Nullable Object monitored(Location location, @Nullable Object initial) {
    return io.monitored(location, initial);
  }

  /** Prints a line if the step succeeds. */
  public void print(@Nullable Object value) {
    io.print(Values.text(value));
  }

  /** Writes a line to a file if the step succeeds. */
  public void print(@Nullable Object value, @Nullable Object file, boolean append, String site) {
    if (!(file instanceof String name)) {
      throw Fault.error(site, "{} is not the name of a file", file);
    }
    io.print(Values.text(value), name, append, site);
  }

  /** Notes a call in the user's own files, and returns what {@link #endCall} must be given. */
  public String beginCall(String site) {
    String outer = caller;
    caller = site;
    return outer;
  }

  public void endCall(String outer) {
    caller = outer;
  }

  /**
   * Gives a warning if the step succeeds, unless its text is undef.
   *
   * @param text a list of the text alone, or null if evaluating it failed
   * @param site what to cite, or null for the last call in the user's own files
   */
  public void warn(@Nullable Object text, @Nullable Object site) {
    Object said =
        text instanceof ValueList one ? one.get(0) : "a warning whose text cannot be evaluated";
    if (said != null) {
      io.note(
          new Warning(site instanceof String own ? own : caller, Values.text(said) + whichRow()));
    }
  }

  /** The obligations that this step has noted since {@link #printed} was {@code count}. */
  public List<Obligation> obligationsSince(int count) {
    return io.pending(Obligation.class, count).distinct().toList();
  }

  @Override
  public void oblige(String id, List<String> names, ValueList values, String site) {
    io.note(new Obligation(id, names, values));
  }

  /** How many lines this step has printed so far. A warning or an obligation is no line. */
  public int linesPrinted() {
    return io.pendingLines();
  }

  /** The end of this step's lines, warnings and obligations, for {@link #withdrawPrints}. */
  public int printed() {
    return io.pendingCount();
  }

  /** Withdraws all that this step has said since {@link #printed} was {@code count}. */
  public void withdrawPrints(int count) {
    io.withdrawAfter(count);
  }

  @Override
  public double random() {
    draws++;
    return choices.random();
  }

  @Override
  public double now() {
    return io.now();
  }

  @Override
  public @Nullable String input(String prompt, String site) {
    return io.input(prompt);
  }

  @Override
  public long limit(Limit limit) {
    return limits.get(limit);
  }

  @Override
  public ValueMap tableOf(String function, String site) {
    Map<Location, Object> locations = machine.locationsOf(function);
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
  public List<String> readFile(String name, String site) {
    return io.readFile(name, site);
  }

  @Override
  public void debug(String line) {
    io.printNow(line);
  }
}
