package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.step.Allowance;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.StateAccess;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The base of a generated class of rules: its tables, and how its rules are run. */
public abstract class CompiledMachine extends Machine {
  /** Makes generated code say what it means. */
  public static final @Nullable Object UNDEF = null;

  private static final Place[] NO_PLACES = {};

  private final Map<String, Table> tables = new HashMap<>();
  private final Set<Table> dueForSweep = new LinkedHashSet<>();

  public final Transaction step = new Transaction(context, dueForSweep);
  public final RuleStack ruleStack = new RuleStack();
  public final Allowance allowance = context.allowance;

  /** Null if the rules have no typed form, or before the first step that could use it. */
  private @Nullable TypedAttempts typed;

  private boolean typedWasAsked;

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

  /** Creates the typed form of the agents' programs, if the compiler has written one. */
  protected @Nullable TypedSteps typedSteps() {
    return null;
  }

  /** How many steps have run in typed form. */
  public final long stepsTyped() {
    return typed == null ? 0 : typed.succeeded;
  }

  /** The tables by name, with their cells up to date. */
  final Map<String, Table> tables() {
    beforeInquiry();
    return tables;
  }

  @Override
  protected final void beforeInquiry() {
    if (typed != null) {
      typed.settle();
    }
  }

  /**
   * The positions that failures are blamed on.
   *
   * @param places each as the index of its file, its line and its column, between colons
   */
  public static String[] positions(String places, String... files) {
    return Stream.of(places.strip().split("\\s+", -1))
        .map(
            place ->
                files[Integer.parseInt(place, 0, place.indexOf(':'), 10)]
                    + place.substring(place.indexOf(':')))
        .toArray(String[]::new);
  }

  public final @Nullable Object apply(
      Builtin.Direct builtin, String site, @Nullable Object... arguments) {
    return builtin.apply(context, arguments, site);
  }

  /** Fails the step; typed so that it can stand for a term. */
  public final @Nullable Object fail(String message, String site) {
    throw Fault.error(site, message);
  }

  /** Evaluates a term for its effect alone. */
  public final void ignore(@Nullable Object value) {}

  /** Gives a warning. Its text is evaluated so that no run can tell. */
  public final @Nullable Object warnOf(Supplier<@Nullable Object> text, @Nullable Object site) {
    int open = step.sequences.depth();
    int calls = ruleStack.depth();
    int cited = step.openCalls;
    int logged = step.updates.size();
    Object value = context.unnoticed(() -> ValueList.of(new Object[] {text.get()}));
    while (step.sequences.depth() > open) {
      step.sequences.abandon();
    }
    step.updates.truncate(logged);
    ruleStack.leaveTo(calls);
    step.openCalls = cited;
    context.warn(value, site);
    return null;
  }

  /** Joins the parts of a long list of values. */
  public static @Nullable Object[] concat(@Nullable Object[]... parts) {
    return Stream.of(parts).flatMap(Arrays::stream).toArray();
  }

  /** Whether a visit of the collection's members would meet {@code value}. */
  public final boolean hasMember(@Nullable Object collection, @Nullable Object value, String site) {
    // Only whole numbers count as members of a range, though a visit may meet others.
    return collection instanceof Range
        ? Arrays.asList(context.members(collection, site).toArray()).contains(value)
        : context.candidates(collection, site).contains(value);
  }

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
    step.sequences.keepsLastSite = true;
  }

  @Override
  protected final void checkSignatures() {
    if (enforced.isEmpty()) {
      return;
    }
    if (step.sequences.depth() > 0) {
      // Back to the state before the step, with a log that is ready to be applied.
      step.sequences.end();
      step.updates.clash(0, step.updates.size());
    }
    Map<Cell, Assignment> last = new HashMap<>();
    for (int index = 0; index < step.updates.size(); index++) {
      UpdateLog.Entry entry = step.updates.get(index);
      if (!entry.partial && enforced.contains(entry.cell.table.name)) {
        last.put(entry.cell, new Assignment(entry.cell.location(), entry.value, entry.site));
      }
    }
    requireFit(List.copyOf(last.values()), step.sequences::applyWholeLog);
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
    return context.monitored(Location.of(table.name, arguments), table.getAll(arguments));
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
      return Builtin.named(name).orElseThrow().apply(context, arguments, site);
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
    invoke(context.callable(rule, arguments.length, site).index(), arguments, result);
  }

  /**
   * Opens the sequence that an invoked rule needs, and returns what {@link #endInvocation} must
   * know.
   */
  public final boolean beginInvocation() {
    if (wholeStep) {
      step.sequences.beginWholeStep();
    } else {
      step.sequences.begin();
    }
    return wholeStep;
  }

  /** A sequence that is the whole step stays open: its writes are then committed where they are. */
  public final void endInvocation(boolean isWholeStep) {
    if (!isWholeStep) {
      step.sequences.end();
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
    if (evaluateTyped(movers)) {
      return null;
    }
    beforeInquiry();
    int count = movers.size();
    if (agentStarts.length <= count) {
      agentStarts = new int[2 * count];
    }
    for (int index = 0; index < count; index++) {
      wholeStep = count == 1;
      invoke(programToRun(movers.get(index)), NO_PLACES, null);
      agentStarts[index + 1] = step.updates.size();
    }
    Fault clash = step.updates.clash(0, step.updates.size());
    if (clash == null) {
      return null;
    }
    for (int index = 0; index < count; index++) {
      become(movers.get(index));
      Fault own = step.updates.clash(agentStarts[index], agentStarts[index + 1]);
      if (own != null) {
        throw own;
      }
    }
    return clash;
  }

  /** Whoever listens to a step's writes must hear of each, which only the general rules tell. */
  private boolean evaluateTyped(List<Object> movers) {
    if (journal != null || access.isRecording() || !canEvaluateAgain()) {
      return false;
    } else if (!typedWasAsked) {
      typedWasAsked = true;
      TypedSteps steps = typedSteps();
      typed = steps == null ? null : new TypedAttempts(this, steps);
    }
    return typed != null && typed.evaluate(movers);
  }

  /** Makes an agent the one that moves, and returns the index of its program. */
  final int programToRun(Object agent) {
    become(agent);
    return programOf(program.get(agent)).index();
  }

  final void startAgain() {
    evaluateAgain();
  }

  @Override
  protected final List<String> rulesAround(Fault fault) {
    return ruleStack.innermostFirst();
  }

  @Override
  protected final @Nullable Object evaluate(RuleValue rule, @Nullable Object[] arguments) {
    Place[] places = new Place[arguments.length];
    for (int index = 0; index < places.length; index++) {
      places[index] = Place.of(arguments[index]);
    }
    Cell result = step.temporary();
    step.sequences.beginWholeStep();
    wholeStep = true;
    invoke(rule.index(), places, result);
    step.sequences.next();
    return result.value;
  }

  @Override
  protected final void commit() {
    if (journal != null) {
      step.forEachCell(journal);
    }
    if (typed != null) {
      typed.commit();
    }
    access.beforeCommit();
    step.updates.apply(0);
    step.sequences.keepAll();
    access.afterCommit();
    for (int index = 0; index < step.updates.watched.size(); index++) {
      Cell cell = step.updates.watched.get(index);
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
    if (typed != null) {
      typed.discard();
    }
    ruleStack.leaveTo(0);
    step.openCalls = 0;
    step.sequences.abandonAll();
    step.updates.abandon();
    tidy();
  }

  private void tidy() {
    step.updates.watched.clear();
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
    TypedAttempts.follow(cell);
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
    TypedAttempts.follow(cell);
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
    Table table = tables().get(location.function());
    return table == null ? null : table.getAll(location.arguments().toArray());
  }

  @Override
  public final SortedMap<Location, Object> state() {
    SortedMap<Location, Object> state = new TreeMap<>();
    tables().values().forEach(table -> table.copyInto(state));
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
    if (typed != null) {
      typed.unload();
    }
    tables.values().forEach(Table::clear);
    state.forEach(
        (at, value) ->
            requireNonNull(tables.get(at.function())).atAll(at.arguments().toArray()).set(value));
    tidy();
  }
}
