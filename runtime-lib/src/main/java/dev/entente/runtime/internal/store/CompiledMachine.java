package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The base of a generated class of rules: its state, and the statements that its rules call. */
public abstract class CompiledMachine extends Machine {
  private static final Place[] NO_PLACES = {};

  private final Updates updates = new Updates();
  private final Sequences sequences = new Sequences(updates);
  private final Map<String, Table> tables = new HashMap<>();
  private final Table temporaries = new Table(RESULT, true, false, updates);
  private @Nullable NameIndex nameIndex;
  private int[] agentStarts = new int[2];

  public final Table agents = table(AGENTS);
  public final Table program = table(PROGRAM);
  public final Table halted = table(HALTED);

  protected CompiledMachine(Settings settings, Scheduling scheduling, long firstFreshElement) {
    super(settings, scheduling, firstFreshElement);
  }

  /**
   * Runs the rule with the given index.
   *
   * @param result where the rule's result goes, or null for the function called {@code result}
   */
  protected abstract void invoke(int rule, Place[] arguments, @Nullable Place result);

  /** Creates the table of a function that rules may update. */
  public final Table table(String name) {
    return register(new Table(name, true, false, updates));
  }

  public final Table staticTable(String name) {
    return register(new Table(name, false, false, updates));
  }

  public final Table monitoredTable(String name) {
    return register(new Table(name, false, true, updates));
  }

  private Table register(Table table) {
    tables.put(table.name, table);
    return table;
  }

  /** Stores the initial value of a function. */
  public final void initially(Table table, int arity, @Nullable Object value, String site) {
    Edits.spread(arity, value, site, (at, initial) -> table.atAll(at.toArray()).value = initial);
  }

  /** Makes {@code rule} the program of the init agent. */
  public final void init(RuleValue rule) {
    program.at(Element.INIT_AGENT).value = rule;
  }

  /** The value of a monitored function. */
  public final @Nullable Object monitored(Table table, @Nullable Object... arguments) {
    return monitored(Location.of(table.name, arguments), table.getAll(arguments));
  }

  public final @Nullable Object apply(Builtin builtin, String site, @Nullable Object... arguments) {
    return builtin.apply(this, arguments, site);
  }

  /** The location at which a function value is applied. */
  public final Cell cellOf(@Nullable Object function, @Nullable Object[] arguments, String site) {
    Table table = function instanceof FunctionValue named ? tables.get(named.name()) : null;
    if (table == null) {
      throw Fault.error(site, "cannot update {}, which is not a stored function", function);
    }
    return table.atAll(arguments);
  }

  /** Applies a stored or built-in function that was passed as a value. */
  protected final @Nullable Object applyPrimitive(
      String name, @Nullable Object[] arguments, String site) {
    Table table = tables.get(name);
    if (table == null) {
      return Builtin.named(name).orElseThrow().apply(this, arguments, site);
    }
    return table.monitored ? monitored(table, arguments) : table.getAll(arguments);
  }

  /** Where a result goes: to {@code place}, or without one to the function {@code result}. */
  public final Place resultOrDefault(@Nullable Place place) {
    return place != null ? place : requireNonNull(tables.get(RESULT)).at();
  }

  /** Calls the rule that a value holds. */
  public final void callValue(
      @Nullable Object rule, @Nullable Place result, String site, Place... arguments) {
    invoke(callable(rule, arguments.length, site).index(), arguments, result);
  }

  /** Fails the step; typed so that it can stand for a term. */
  public final @Nullable Object fail(String message, String site) {
    throw Fault.error(site, message);
  }

  /** Ends a recursive call, and passes its value on. */
  public final @Nullable Object leave(@Nullable Object value) {
    leave();
    return value;
  }

  /** Evaluates a term for its effect alone. */
  public final void ignore(@Nullable Object value) {}

  /** Joins the parts of a long list of values. */
  public static @Nullable Object[] concat(@Nullable Object[]... parts) {
    return Stream.of(parts).flatMap(Arrays::stream).toArray();
  }

  public final void assign(Cell cell, @Nullable Object value, String site) {
    requireUpdatable(cell, site);
    updates.assign(cell, value, site);
  }

  public final void add(Cell cell, @Nullable Object member, String site) {
    change(cell, member, 1, site);
  }

  public final void remove(Cell cell, @Nullable Object member, String site) {
    change(cell, member, -1, site);
  }

  private void change(Cell cell, @Nullable Object member, int delta, String site) {
    requireUpdatable(cell, site);
    if (Edits.isPartial(cell.value)) {
      updates.change(cell, member, delta, site);
    } else {
      updates.assign(cell, Edits.edited(cell.location(), cell.value, delta, member, site), site);
    }
  }

  private static void requireUpdatable(Cell cell, String site) {
    if (!cell.table.updatable) {
      throw Fault.error(site, "cannot update {}, which is static or monitored", cell.location());
    }
  }

  public final void beginSequence() {
    sequences.begin();
  }

  /** Ends a part of a sequence: what follows sees its updates. */
  public final void next() {
    sequences.next();
  }

  public final void endSequence() {
    sequences.end();
  }

  /** Ends the sequence of a {@code return} term, which has no effect, and passes its value on. */
  public final @Nullable Object abandonSequence(@Nullable Object value, int printedBefore) {
    sequences.abandon();
    withdrawPrints(printedBefore);
    return value;
  }

  /** A number that grows with each update and print of the innermost sequence. */
  public final long progress() {
    return sequences.applied() + printed();
  }

  /** The current end of the update log, for {@code forget}. */
  public final int mark() {
    return updates.size();
  }

  /** Drops the updates of a {@code local} function that were made since {@code mark}. */
  public final void forget(int mark, Table table) {
    updates.drop(mark, cell -> cell.table == table);
  }

  /** Drops the updates of a temporary that were made since {@code mark}. */
  public final void forget(int mark, Cell temporary) {
    updates.drop(mark, cell -> cell == temporary);
  }

  /** A new location that belongs to no function. */
  public final Cell temporary() {
    return new Cell(temporaries, NO_PLACES, 0);
  }

  @Override
  protected final List<Object> runnableAgents() {
    List<Object> runnable = new ArrayList<>();
    if (agents.get() instanceof ValueSet members) {
      for (Object agent : members) {
        if (agent != null && program.get(agent) != null && halted.get(agent) == null) {
          runnable.add(agent);
        }
      }
    }
    return runnable;
  }

  @Override
  protected final boolean evaluate(List<Object> movers) {
    int count = movers.size();
    if (agentStarts.length <= count) {
      agentStarts = new int[2 * count];
    }
    for (int index = 0; index < count; index++) {
      become(movers.get(index));
      invoke(programOf(program.get(self())).index(), NO_PLACES, null);
      agentStarts[index + 1] = updates.size();
    }
    if (updates.clash(0, updates.size()) == null) {
      return true;
    }
    for (int index = 0; index < count; index++) {
      become(movers.get(index));
      requireConsistent(agentStarts[index], agentStarts[index + 1]);
    }
    return false;
  }

  @Override
  protected final @Nullable Object evaluate(RuleValue rule, @Nullable Object[] arguments) {
    Place[] places = new Place[arguments.length];
    Arrays.setAll(places, index -> Place.of(arguments[index]));
    Cell result = temporary();
    sequences.begin();
    invoke(rule.index(), places, result);
    sequences.next();
    Object value = result.value;
    sequences.end();
    requireConsistent(0, updates.size());
    return value;
  }

  private void requireConsistent(int from, int to) {
    Fault clash = updates.clash(from, to);
    if (clash != null) {
      throw clash;
    }
  }

  @Override
  protected final void commit() {
    if (nameIndex != null) {
      nameIndex.follow(updates);
    }
    updates.apply(0);
    updates.evaluation++;
  }

  @Override
  protected final void discard() {
    sequences.abandonAll();
    updates.truncate(0);
    updates.evaluation++;
  }

  /** The table of the {@code @name} function, if there is one. */
  protected @Nullable Table nameTable() {
    return null;
  }

  @Override
  protected final @Nullable Object storedName(Element element) {
    Table names = nameTable();
    return names == null ? null : names.get(element);
  }

  /** The elements to which the {@code @name} function gives {@code name}. */
  public final List<@Nullable Object> named(String name) {
    Table names = nameTable();
    if (names != null && nameIndex == null) {
      nameIndex = new NameIndex(names);
    }
    return nameIndex == null ? List.of() : nameIndex.find(name);
  }

  @Override
  public final @Nullable Object read(Location location) {
    Table table = tables.get(location.function());
    return table == null ? null : table.getAll(location.arguments().toArray());
  }

  @Override
  public final SortedMap<Location, Object> state() {
    SortedMap<Location, Object> state = new TreeMap<>();
    tables.values().forEach(table -> table.copyInto(state));
    return state;
  }

  @Override
  protected final void replaceState(Map<Location, Object> state) {
    nameIndex = null;
    tables.values().forEach(Table::clear);
    state.forEach(
        (at, value) ->
            requireNonNull(tables.get(at.function())).atAll(at.arguments().toArray()).value =
                value);
  }
}
