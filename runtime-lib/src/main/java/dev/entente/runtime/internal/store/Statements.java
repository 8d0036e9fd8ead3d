package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements that generated rules are made of. */
public abstract class Statements extends Machine {
  final Updates updates = new Updates();
  final Sequences sequences = new Sequences(updates);
  final Set<Table> dueForSweep = new LinkedHashSet<>();
  private final Table temporaries = new Table(RESULT, Table.Kind.VALUES, dueForSweep);

  Statements(Settings settings, Scheduling scheduling, long firstFreshElement) {
    super(settings, scheduling, firstFreshElement);
  }

  public final @Nullable Object apply(
      Builtin.Direct builtin, String site, @Nullable Object... arguments) {
    return builtin.apply(this, arguments, site);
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

  /** Gives a warning. Its text is evaluated so that no run can tell. */
  public final @Nullable Object warnOf(Supplier<@Nullable Object> text, @Nullable Object site) {
    int open = sequences.depth();
    int logged = updates.size();
    Object value = unnoticed(() -> ValueList.of(new Object[] {text.get()}));
    while (sequences.depth() > open) {
      sequences.abandon();
    }
    updates.truncate(logged);
    warn(value, site);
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
        ? Arrays.asList(members(collection, site).toArray()).contains(value)
        : candidates(collection, site).contains(value);
  }

  // These log an update.

  public final void assign(Cell cell, @Nullable Object value, String site) {
    requireUpdatable(cell, site);
    updates.assign(cell, value, Unboxed.NO_NUMBER, site);
  }

  /** Assigns to a cell of a numeric table. */
  public final void assign(Cell cell, double number, String site) {
    updates.assign(cell, null, number, site);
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
      assign(cell, Edits.edited(cell.location(), cell.value, delta, member, site), site);
    }
  }

  private static void requireUpdatable(Cell cell, String site) {
    if (!cell.table.updatable) {
      throw Fault.error(site, "cannot update {}, which is static or monitored", cell.location());
    }
  }

  // These apply at once an update that is a whole part of the open sequence.

  public final void assignNow(Cell cell, @Nullable Object value, String site) {
    requireUpdatable(cell, site);
    sequences.write(cell, value, Unboxed.NO_NUMBER, site);
  }

  public final void assignNow(Cell cell, double number, String site) {
    sequences.write(cell, number, site);
  }

  public final void addNow(Cell cell, @Nullable Object member, String site) {
    changeNow(cell, member, 1, site);
  }

  public final void removeNow(Cell cell, @Nullable Object member, String site) {
    changeNow(cell, member, -1, site);
  }

  private void changeNow(Cell cell, @Nullable Object member, int delta, String site) {
    if (cell.value instanceof ValueSet set && cell.table.updatable) {
      sequences.change(cell, set, member, delta, site);
    } else {
      change(cell, member, delta, site);
      sequences.next();
    }
  }

  /** Throws unless two parallel assignments of one location give it the same value. */
  public final void requireSame(
      Cell cell, @Nullable Object a, @Nullable Object b, String siteOfA, String siteOfB) {
    if (!Values.equal(a, b)) {
      throw Fault.clash(
          cell.location(), new Fault.Change(0, a, siteOfA), new Fault.Change(0, b, siteOfB));
    }
  }

  public final Worklist worklist(
      Cell cell, String loopSite, String choiceSite, String removalSite) {
    return new Worklist(this, cell, loopSite, choiceSite, removalSite);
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
    return sequences.applied() + linesPrinted();
  }

  /** The current end of the update log, for {@link #forget}. */
  public final int mark() {
    return updates.size();
  }

  /**
   * Drops the updates since {@code mark} of a {@code local} function's table, or of a temporary
   * cell.
   */
  public final void forget(int mark, Object tableOrCell) {
    updates.drop(mark, tableOrCell);
  }

  /** Notes that the updates since {@code mark} come from a call, which a clash then cites. */
  public final void calledAt(int mark, String site) {
    updates.calledAt(mark, site);
  }

  /** A new location that belongs to no function. */
  public final Cell temporary() {
    return new Cell(temporaries, temporaries.at().arguments, 0);
  }
}
