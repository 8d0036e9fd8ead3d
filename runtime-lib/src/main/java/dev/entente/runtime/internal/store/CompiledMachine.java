package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.StateAccess;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The base of a generated class of rules: its tables, and how its rules are run. */
public abstract class CompiledMachine extends Statements {
  private static final Place[] NO_PLACES = {};

  final Map<String, Table> tables = new HashMap<>();

  /** Hears of the cells that a step writes. */
  @Nullable Consumer<Cell> journal;

  /** Whether a probe holds on to cells, so that none may be swept away. */
  boolean pinned;

  private final CellAccess access = new CellAccess(this);
  private @Nullable NameIndex nameIndex;
  private Set<String> enforced = Set.of();
  private @Nullable List<Object> runnable;
  private int[] agentStarts = new int[2];

  /** Whether the rule about to be invoked is all that the step does. */
  private boolean wholeStep;

  public final Table agents = watched(AGENTS);
  public final Table program = watched(PROGRAM);
  public final Table halted = watched(HALTED);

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
    return create(name, Table.Kind.VALUES);
  }

  /** Creates the table of a function to which rules assign nothing but numbers and undef. */
  public final Table numberTable(String name) {
    return create(name, Table.Kind.NUMBERS);
  }

  public final Table staticTable(String name) {
    return create(name, Table.Kind.STATIC);
  }

  public final Table monitoredTable(String name) {
    return create(name, Table.Kind.MONITORED);
  }

  private Table watched(String name) {
    Table table = table(name);
    table.watched = true;
    return table;
  }

  private Table create(String name, Table.Kind kind) {
    Table table = new Table(name, kind, dueForSweep);
    tables.put(name, table);
    return table;
  }

  /** Has each step checked against the signatures of the functions named, between spaces. */
  public final void enforceSignatures(String functions) {
    enforced = Set.of(functions.split(" ", -1));
    sequences.keepsLastSite = true;
  }

  @Override
  protected final void checkSignatures() {
    if (enforced.isEmpty()) {
      return;
    }
    if (sequences.depth() > 0) {
      // Back to the state before the step, with a log that is ready to be applied.
      sequences.end();
      updates.clash(0, updates.size());
    }
    Map<Cell, Assignment> last = new HashMap<>();
    for (int index = 0; index < updates.size(); index++) {
      Updates.Entry entry = updates.get(index);
      if (!entry.partial && enforced.contains(entry.cell.table.name)) {
        last.put(entry.cell, new Assignment(entry.cell.location(), entry.value, entry.site));
      }
    }
    requireFit(List.copyOf(last.values()), sequences::applyWholeLog);
  }

  @Override
  protected final Map<Location, Object> locationsOf(String function) {
    Map<Location, Object> locations = new HashMap<>();
    if (tables.containsKey(function)) {
      tables.get(function).copyInto(locations);
    }
    return locations;
  }

  /** Stores the initial value of a function. */
  public final void initially(Table table, int arity, @Nullable Object value, String site) {
    Edits.spread(arity, value, site, (at, initial) -> table.atAll(at.toArray()).set(initial));
  }

  /** Makes {@code rule} the program of the init agent. */
  public final void init(RuleValue rule) {
    program.at(Element.INIT_AGENT).set(rule);
  }

  /** The value of a monitored function. */
  public final @Nullable Object monitored(Table table, @Nullable Object... arguments) {
    return monitored(Location.of(table.name, arguments), table.getAll(arguments));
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
  public final @Nullable Object applyPrimitive(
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
    wholeStep = false;
    invoke(callable(rule, arguments.length, site).index(), arguments, result);
  }

  /**
   * Opens the sequence that an invoked rule needs, and returns what {@link #endInvocation} must
   * know.
   */
  public final boolean beginInvocation() {
    sequences.begin();
    return wholeStep;
  }

  /** A sequence that is the whole step stays open: its writes are then committed where they are. */
  public final void endInvocation(boolean isWholeStep) {
    if (!isWholeStep) {
      sequences.end();
    }
  }

  @Override
  protected final List<Object> runnableAgents() {
    if (runnable == null) {
      List<Object> found = new ArrayList<>();
      for (Object agent : agents.get() instanceof ValueSet members ? members : ValueSet.EMPTY) {
        if (agent != null && program.get(agent) != null && halted.get(agent) == null) {
          found.add(agent);
        }
      }
      runnable = List.copyOf(found);
    }
    return runnable;
  }

  @Override
  protected final @Nullable Fault evaluate(List<Object> movers) {
    int count = movers.size();
    if (agentStarts.length <= count) {
      agentStarts = new int[2 * count];
    }
    for (int index = 0; index < count; index++) {
      Object agent = movers.get(index);
      become(agent);
      wholeStep = count == 1;
      invoke(programOf(program.get(agent)).index(), NO_PLACES, null);
      agentStarts[index + 1] = updates.size();
    }
    Fault clash = updates.clash(0, updates.size());
    if (clash == null) {
      return null;
    }
    for (int index = 0; index < count; index++) {
      become(movers.get(index));
      Fault own = updates.clash(agentStarts[index], agentStarts[index + 1]);
      if (own != null) {
        throw own;
      }
    }
    return clash;
  }

  @Override
  protected final @Nullable Object evaluate(RuleValue rule, @Nullable Object[] arguments) {
    Place[] places = new Place[arguments.length];
    for (int index = 0; index < places.length; index++) {
      places[index] = Place.of(arguments[index]);
    }
    Cell result = temporary();
    sequences.begin();
    wholeStep = true;
    invoke(rule.index(), places, result);
    sequences.next();
    return result.value;
  }

  @Override
  protected final void commit() {
    if (journal != null) {
      updates.forEachCell(journal);
      sequences.forEachCell(journal);
    }
    access.beforeCommit();
    updates.apply(0);
    sequences.keepAll();
    access.afterCommit();
    for (int index = 0; index < updates.watched.size(); index++) {
      Cell cell = updates.watched.get(index);
      if (nameIndex != null && cell.table == nameTable()) {
        nameIndex.note(cell);
      } else {
        runnable = null;
      }
    }
    tidy();
  }

  @Override
  protected final void discard() {
    sequences.abandonAll();
    updates.abandon();
    tidy();
  }

  private void tidy() {
    updates.watched.clear();
    if (!dueForSweep.isEmpty() && !pinned) {
      dueForSweep.forEach(Table::sweep);
      dueForSweep.clear();
    }
  }

  @Override
  public final void watchWrites(Consumer<Location> listener) {
    journal =
        cell -> {
          if (tables.get(cell.table.name) == cell.table) {
            listener.accept(cell.location());
          }
        };
  }

  /** The way to this machine's state for stores and readers. */
  public final StateAccess stateAccess() {
    return access;
  }

  /** As {@link #overwrite}, but keeps the index of names. */
  final void store(Cell cell, @Nullable Object value) {
    cell.set(value);
    if (nameIndex != null && cell.table == nameTable()) {
      nameIndex.note(cell);
    } else if (cell.table.watched) {
      runnable = null;
    }
    tidy();
  }

  /** Writes a cell between two steps. */
  final void overwrite(Cell cell, @Nullable Object value) {
    cell.set(value);
    if (cell.table.watched) {
      runnable = null;
      nameIndex = null;
    }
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
      names.watched = true;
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
    state.forEach(
        (at, value) -> {
          if (requireNonNull(tables.get(at.function())).numeric && !(value instanceof Double)) {
            throw new IllegalArgumentException(
                at
                    + " holds "
                    + Values.quote(value, Element::toString)
                    + ", and this specification keeps only numbers there");
          }
        });
    nameIndex = null;
    runnable = null;
    tables.values().forEach(Table::clear);
    state.forEach(
        (at, value) ->
            requireNonNull(tables.get(at.function())).atAll(at.arguments().toArray()).set(value));
    tidy();
  }
}
