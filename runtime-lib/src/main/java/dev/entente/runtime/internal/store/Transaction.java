package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.step.Evaluation;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The updates of the step under way: the statements that generated rules are made of. */
public final class Transaction {
  final UpdateLog updates = new UpdateLog();
  final SequenceTrail sequences = new SequenceTrail(updates);

  /** How many calls have begun and not ended. A failure leaves them to the one who catches it. */
  int openCalls;

  private int[] callStarts = new int[8];
  private final Evaluation context;
  private final Table temporaries;

  Transaction(Evaluation context, Set<Table> dueForSweep) {
    this.context = context;
    this.temporaries = new Table(Machine.RESULT, Table.Kind.VALUES, dueForSweep);
  }

  /** Visits the cells that the step has written, or is about to. */
  void forEachCell(Consumer<Cell> action) {
    updates.forEachCell(action);
    sequences.forEachCell(action);
  }

  // These log an update.

  public void assign(Cell cell, @Nullable Object value, String site) {
    requireUpdatable(cell, site);
    updates.assign(cell, value, Unboxed.NO_NUMBER, site);
  }

  /** Assigns to a cell of a numeric table. */
  public void assign(Cell cell, double number, String site) {
    updates.assign(cell, null, number, site);
  }

  public void add(Cell cell, @Nullable Object member, String site) {
    change(cell, member, 1, site);
  }

  public void remove(Cell cell, @Nullable Object member, String site) {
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

  public void assignNow(Cell cell, @Nullable Object value, String site) {
    requireUpdatable(cell, site);
    sequences.write(cell, value, Unboxed.NO_NUMBER, site);
  }

  public void assignNow(Cell cell, double number, String site) {
    sequences.write(cell, number, site);
  }

  public void addNow(Cell cell, @Nullable Object member, String site) {
    changeNow(cell, member, 1, site);
  }

  public void removeNow(Cell cell, @Nullable Object member, String site) {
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
  public void requireSame(
      Cell cell, @Nullable Object a, @Nullable Object b, String siteOfA, String siteOfB) {
    if (!Values.equal(a, b)) {
      throw Fault.clash(
          cell.location(), new Fault.Change(0, a, siteOfA), new Fault.Change(0, b, siteOfB));
    }
  }

  public Worklist worklist(Cell cell, String loopSite, String choiceSite, String removalSite) {
    return new Worklist(context, this, cell, loopSite, choiceSite, removalSite);
  }

  public void beginSequence() {
    sequences.begin();
  }

  /** Ends a part of a sequence: what follows sees its updates. */
  public void next() {
    sequences.next();
  }

  public void endSequence() {
    sequences.end();
  }

  /** Ends the innermost sequence without effect. */
  public void abandonSequence() {
    sequences.abandon();
  }

  /** Ends the sequence of a {@code return} term, which has no effect, and passes its value on. */
  public @Nullable Object abandonSequence(@Nullable Object value, int printedBefore) {
    sequences.abandon();
    context.withdrawPrints(printedBefore);
    return value;
  }

  /** A number that grows with each update and print of the innermost sequence. */
  public long progress() {
    return sequences.applied() + context.linesPrinted();
  }

  /** The current end of the update log, for {@link #forget}. */
  public int mark() {
    return updates.size();
  }

  /**
   * Drops the updates since {@code mark} of a {@code local} function's table, or of a temporary
   * cell.
   */
  public void forget(int mark, Object tableOrCell) {
    updates.drop(mark, tableOrCell);
  }

  /** Starts on a call whose updates may clash with those of another. */
  public void beginCall() {
    if (openCalls == callStarts.length) {
      callStarts = Arrays.copyOf(callStarts, 2 * openCalls);
    }
    callStarts[openCalls++] = updates.size();
  }

  /** Notes where the updates since {@link #beginCall} come from, which a clash then cites. */
  public void endCall(String site) {
    updates.calledAt(callStarts[--openCalls], site);
  }

  /** A new location that belongs to no function. */
  public Cell temporary() {
    return new Cell(temporaries, temporaries.at().arguments, 0);
  }
}
