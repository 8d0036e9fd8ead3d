package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.step.Allowance;
import dev.entente.runtime.internal.step.Evaluation;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The base of the generated class that runs agents' programs on primitive fields and flat arrays.
 *
 * <p>That code covers the usual step alone: one that neither fails nor clashes, and whose values
 * fit the types that the compiler expects. Anything else breaks one of its {@link Assumptions}. The
 * machine then undoes the attempt, and the general rules take the same step with the same choices.
 * So typed code needs no positions, and may give up whenever it is in doubt.
 */
public abstract class TypedSteps {
  protected static final @Nullable Object UNDEF = null;
  protected static final WordEncoding REALS = WordEncoding.REALS;
  protected static final WordEncoding TRUTHS = WordEncoding.TRUTHS;

  /** The kinds of argument that number a column's slots. */
  public enum Key {
    NUMBER,
    ELEMENT
  }

  final List<Column> columns = new ArrayList<>();

  /** The rounds of loops that this step has left. */
  protected long rounds;

  private final CompiledMachine machine;
  private final Evaluation context;
  private final Transaction step;
  private final List<Element> declared;
  private final Element[] elements;
  private final long rangeLimit;
  private long work;
  private long depth;
  private int idleRounds;

  /** Takes the names of the declared elements in the order of their ids, between spaces. */
  protected TypedSteps(CompiledMachine machine, String names) {
    this.machine = machine;
    this.context = machine.context;
    this.step = machine.step;
    this.rangeLimit = context.limit(Limit.RANGE);
    String[] labels = names.split(" ", -1);
    this.elements =
        IntStream.range(0, labels.length)
            .mapToObj(id -> new Element(id, labels[id]))
            .toArray(Element[]::new);
    this.declared = List.of(elements);
  }

  /** Runs a program as the only one in its step, or returns false if it has no typed form. */
  protected boolean moveAlone(int program) {
    return false;
  }

  /** Starts a step of several agents, or returns false if that has no typed form. */
  protected boolean beginTogether() {
    return false;
  }

  /** Runs one agent's program in such a step. */
  protected void moveTogether(int program) {}

  protected void endTogether() {}

  /** Gives the step what the limits allow. */
  final void begin() {
    rounds = context.allowance.roundsLeft();
    work = context.allowance.workLeft();
    depth = context.allowance.depthLeft();
    idleRounds = 0;
  }

  /** Checks the limits for what this class and the built-in functions have used together. */
  final void end() {
    Assumptions.assume(context.allowance.covers(rounds, work));
  }

  // These declare the state.

  protected final Table table(String function) {
    return requireNonNull(machine.tables().get(function), function);
  }

  protected static WordEncoding wholes(long least, long most) {
    return WordEncoding.wholes(least, most);
  }

  protected final WordEncoding elements() {
    return WordEncoding.elements(declared);
  }

  protected final Register register(String function, WordEncoding encoding) {
    return new Register(table(function).at(), encoding, step.updates);
  }

  /** The register of a function that may hold anything. */
  protected final Register register(String function) {
    return register(function, REALS);
  }

  protected final SlotNumbering growing(Key... keys) {
    boolean[] byElement = new boolean[keys.length];
    IntStream.range(0, keys.length).forEach(i -> byElement[i] = keys[i] == Key.ELEMENT);
    return SlotNumbering.growing(byElement, declared);
  }

  protected static SlotNumbering filled(int... bounds) {
    return SlotNumbering.filled(bounds);
  }

  protected final IntColumn ints(String function, WordEncoding encoding, SlotNumbering slots) {
    return added(new IntColumn(table(function), encoding, slots));
  }

  protected final LongColumn longs(String function, WordEncoding encoding, SlotNumbering slots) {
    return added(new LongColumn(table(function), encoding, slots));
  }

  protected final RealColumn reals(String function, SlotNumbering slots) {
    return added(new RealColumn(table(function), REALS, slots));
  }

  private <C extends Column> C added(C column) {
    columns.add(column);
    return column;
  }

  // These stand for terms.

  protected final Element element(int id) {
    return elements[id];
  }

  protected final @Nullable Element elementOrUndef(int word) {
    return word == Assumptions.NO_INT ? null : elements[word];
  }

  /** The id of an element that must be a declared one. */
  protected final int declared(@Nullable Object value) {
    return Assumptions.within(Assumptions.idOf(value), 0, elements.length - 1);
  }

  protected final Object self() {
    return context.self();
  }

  protected final Object fresh() {
    return context.fresh();
  }

  protected final int choose(int count) {
    return context.choose(count);
  }

  /** Chooses a member of a range that has some. */
  protected final int chooseIn(int from, int to, int stride) {
    int count = (to - from) / stride + 1;
    Assumptions.assume(count < Integer.MAX_VALUE);
    return from + stride * choose(count);
  }

  protected final @Nullable Object apply(Builtin.Direct builtin, @Nullable Object... arguments) {
    return builtin.apply(context, arguments, "");
  }

  /** Applies a collection. A function as a value would read the cells, which lag behind. */
  protected final @Nullable Object lookUp(
      @Nullable Object collection, @Nullable Object... arguments) {
    Assumptions.assume(!(collection instanceof FunctionValue));
    return context.applyValue(collection, arguments, "");
  }

  /** Applies {@code +} from left to right. */
  protected static @Nullable Object join(@Nullable Object... parts) {
    Object joined = parts[0];
    for (int i = 1; i < parts.length; i++) {
      joined = join(joined, parts[i]);
    }
    return joined;
  }

  protected static @Nullable Object join(@Nullable Object a, @Nullable Object b) {
    return Operators.plus(a, b, "");
  }

  protected static boolean isIn(@Nullable Object member, @Nullable Object collection) {
    return collection instanceof ValueSet set
        ? set.contains(member)
        : Assumptions.truth(Operators.memberOf(member, collection, ""));
  }

  protected static int sizeOf(@Nullable Object collection) {
    return Assumptions.small(Assumptions.whole(Operators.size(collection, "")));
  }

  /** Whether a visit of the collection's members would meet {@code member}. */
  protected final boolean isAmong(@Nullable Object member, @Nullable Object collection) {
    return machine.hasMember(collection, member, "");
  }

  /** A guard in which undef counts as false. */
  protected static boolean isTrue(@Nullable Object guard) {
    return guard != null && Assumptions.truth(guard);
  }

  // These serve loops and recursion.

  protected final Enumerable members(@Nullable Object collection) {
    return context.members(collection, "");
  }

  /** As {@link #members}, for a loop that relies on meeting none twice. */
  protected final Enumerable distinct(@Nullable Object collection) {
    Enumerable members = members(collection);
    Assumptions.assume(
        members instanceof ValueSet || ValueSet.of(members.toArray()).size() == members.size());
    return members;
  }

  protected final Enumerable candidates(@Nullable Object collection) {
    return context.candidates(collection, "");
  }

  /** Counts the whole numbers from one to another as visited, and returns how many they are. */
  protected final long span(int from, int to) {
    long count = Math.max(0, (long) to - from + 1);
    Assumptions.assume(count <= rangeLimit);
    spend(count);
    return count;
  }

  protected final void spend(long members) {
    work -= members;
    Assumptions.assume(work >= 0);
  }

  protected final void enter() {
    Assumptions.assume(--depth >= 0);
    spend(1);
  }

  protected final void leave() {
    depth++;
  }

  protected final long draws() {
    return context.draws();
  }

  /** Whether a round that did nothing gets another try, since it made a free choice. */
  protected final boolean retries(long drawsBefore) {
    boolean chose = context.draws() > drawsBefore;
    Assumptions.assume(!chose || ++idleRounds < Allowance.MOST_IDLE_ROUNDS);
    return chose;
  }

  // These stand for rules. Functions that are neither fields nor columns keep their cells.

  protected final void print(@Nullable Object value) {
    context.print(value);
  }

  protected final int printed() {
    return context.printed();
  }

  protected final void withdrawPrints(int count) {
    context.withdrawPrints(count);
  }

  protected static void ignore(@Nullable Object value) {}

  protected final void assign(Cell cell, @Nullable Object value) {
    if (cell.table.numeric) {
      step.assign(cell, Unboxed.unbox(value), "");
    } else {
      step.assign(cell, value, "");
    }
  }

  protected final void assignNow(Cell cell, @Nullable Object value) {
    if (cell.table.numeric) {
      step.assignNow(cell, Unboxed.unbox(value), "");
    } else {
      step.assignNow(cell, value, "");
    }
  }

  protected final void add(Cell cell, @Nullable Object member) {
    step.add(cell, member, "");
  }

  protected final void addNow(Cell cell, @Nullable Object member) {
    step.addNow(cell, member, "");
  }

  protected final void remove(Cell cell, @Nullable Object member) {
    step.remove(cell, member, "");
  }

  protected final void removeNow(Cell cell, @Nullable Object member) {
    step.removeNow(cell, member, "");
  }

  /**
   * Empties a set as a loop would that chooses and removes its members, and makes no other choice.
   *
   * @return the members in the order of that loop
   */
  protected final Iterable<@Nullable Object> drain(Cell cell) {
    if (!(cell.value instanceof ValueSet set)) {
      throw Assumptions.BROKEN;
    }
    int[] order = new int[set.size()];
    context.chooseInTurn(order);
    @Nullable Object[] members = set.takeAll(order);
    if (order.length > 0) {
      step.sequences.removeAll(cell, set, "");
    }
    return () ->
        new Iterator<>() {
          private int turn;

          @Override
          public boolean hasNext() {
            return turn < order.length;
          }

          @Override
          public @Nullable Object next() {
            return members[order[turn++]];
          }
        };
  }

  protected final Worklist worklist(Cell cell) {
    return step.worklist(cell, "", "", "");
  }

  /** The sequences and the log of the cells. */
  protected final Transaction cells() {
    return step;
  }
}
