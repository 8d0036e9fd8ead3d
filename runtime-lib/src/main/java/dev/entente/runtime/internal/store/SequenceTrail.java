package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs sequences in place. Each part's updates are written straight into the cells, and a trail
 * keeps what the cells held. At its end a sequence puts the old values back and leaves its net
 * effect in the log, so its parallel siblings never see what it wrote.
 */
final class SequenceTrail {
  /** What one sequence has done to one cell. */
  private static final class Touch {
    Cell cell;
    @Nullable Object value;
    double number;
    int outer;
    boolean assigned;
    String site = "";

    /** The last partial update of each member, unless the cell was assigned. */
    final Map<@Nullable Object, Fault.Change> members = new LinkedHashMap<>();

    Touch(Cell cell) {
      this.cell = cell;
    }
  }

  private final UpdateLog updates;
  private Touch[] trail = {};
  private int trailSize;

  /**
   * Where the innermost sequence starts in the log and in the trail, and how many updates it has
   * applied.
   */
  private int logStart;

  private int trailStart;
  private long applied;

  /** The same three for each sequence around it. */
  private long[] outer = new long[3];

  private int depth;
  private boolean outermostIsFinal;

  /** Whether a cell's net update cites its last assignment. Keeping the first is cheaper. */
  boolean keepsLastSite;

  SequenceTrail(UpdateLog updates) {
    this.updates = updates;
  }

  void begin() {
    if (3 * depth == outer.length) {
      outer = Arrays.copyOf(outer, 2 * outer.length);
    }
    outer[3 * depth] = logStart;
    outer[3 * depth + 1] = trailStart;
    outer[3 * depth + 2] = applied;
    depth++;
    logStart = updates.size();
    trailStart = trailSize;
    applied = 0;
  }

  /** Opens a sequence that will be kept or abandoned whole, and so needs no net effect. */
  void beginWholeStep() {
    begin();
    outermostIsFinal = !keepsLastSite;
  }

  /** How many sequences are open. */
  int depth() {
    return depth;
  }

  /** Opens a sequence whose first part is all that has been logged, and applies it. */
  void applyWholeLog() {
    begin();
    logStart = 0;
    next();
  }

  long applied() {
    return applied;
  }

  /** Visits the cells that the open sequences have written. */
  void forEachCell(Consumer<Cell> action) {
    for (int index = 0; index < trailSize; index++) {
      action.accept(trail[index].cell);
    }
  }

  /** Visits the same cells with what they held, the oldest value of each first. */
  void forEachOldValue(BiConsumer<Cell, @Nullable Object> action) {
    for (int index = 0; index < trailSize; index++) {
      Touch touch = trail[index];
      action.accept(touch.cell, touch.cell.table.numeric ? Unboxed.box(touch.number) : touch.value);
    }
  }

  /** Applies an assignment that is a whole part of the innermost sequence. */
  void write(Cell cell, @Nullable Object value, double number, String site) {
    noteAssignment(touch(cell, site), site);
    cell.set(value, number);
    applied++;
  }

  /** As the other, for a cell of a numeric table, which only assignments touch. */
  void write(Cell cell, double number, String site) {
    if (cell.trailed < trailStart) {
      Touch touch = push(cell, site);
      touch.number = cell.number;
      touch.assigned = true;
    }
    cell.setNumber(number);
    applied++;
  }

  /** Applies a change of a set that is a whole part of the innermost sequence. */
  void change(Cell cell, ValueSet set, @Nullable Object member, int delta, String site) {
    notePartial(touch(cell, site), member, delta, site);
    cell.setValue(delta > 0 ? set.with(member) : set.without(member));
    applied++;
  }

  /** As removing each member of the cell's set in turn. */
  void removeAll(Cell cell, ValueSet set, String site) {
    Touch touch = touch(cell, site);
    if (needsMembers(touch)) {
      set.forEach(member -> notePartial(touch, member, -1, site));
    }
    cell.setValue(ValueSet.EMPTY);
    applied++;
  }

  /** Applies the updates of the part just evaluated, or throws if they clash. */
  void next() {
    int end = updates.size();
    if (end == logStart + 1 && !updates.get(logStart).partial) {
      UpdateLog.Entry only = updates.get(logStart);
      write(only.cell, only.value, only.number, only.site);
      updates.truncate(logStart);
    } else if (end > logStart) {
      applyAll(end);
    }
  }

  private void applyAll(int end) {
    Fault clash = updates.clash(logStart, end);
    if (clash != null) {
      throw clash;
    }
    for (int index = logStart; index < end; index++) {
      UpdateLog.Entry entry = updates.get(index);
      Touch touch = touch(entry.cell, entry.site);
      if (entry.partial) {
        notePartial(touch, entry.value, entry.delta, entry.site);
      } else {
        noteAssignment(touch, entry.site);
      }
    }
    applied += end - logStart;
    updates.apply(logStart);
  }

  private void noteAssignment(Touch touch, String site) {
    touch.assigned = true;
    if (keepsLastSite) {
      touch.site = site;
    }
  }

  private boolean needsMembers(Touch touch) {
    return !touch.assigned && !(outermostIsFinal && depth == 1);
  }

  private void notePartial(Touch touch, @Nullable Object member, int delta, String site) {
    if (needsMembers(touch)) {
      touch.members.put(member, new Fault.Change(delta < 0 ? -1 : 1, member, site));
    }
  }

  private Touch touch(Cell cell, String site) {
    return cell.trailed >= trailStart ? trail[cell.trailed] : firstTouch(cell, site);
  }

  private Touch firstTouch(Cell cell, String site) {
    updates.watch(cell);
    Touch touch = push(cell, site);
    if (touch.value != cell.value) {
      touch.value = cell.value;
    }
    touch.number = cell.number;
    touch.assigned = false;
    if (!touch.members.isEmpty()) {
      touch.members.clear();
    }
    return touch;
  }

  /** As in the log, a reference is stored only if it differs. */
  @SuppressWarnings("ReferenceEquality")
  private Touch push(Cell cell, String site) {
    if (trailSize == trail.length) {
      grow(cell);
    }
    Touch touch = trail[trailSize];
    if (touch.cell != cell || touch.site != site) {
      touch.cell = cell;
      touch.site = site;
    }
    touch.outer = cell.trailed;
    cell.trailed = trailSize++;
    return touch;
  }

  private void grow(Cell filler) {
    Touch[] longer = Arrays.copyOf(trail, 16 + trailSize + trailSize / 2);
    for (int index = trailSize; index < longer.length; index++) {
      longer[index] = new Touch(filler);
    }
    trail = longer;
  }

  /** Ends the innermost sequence, and logs its net effect. */
  void end() {
    for (int index = trailStart; index < trailSize; index++) {
      logEffect(trail[index]);
    }
    abandon();
  }

  private void logEffect(Touch touch) {
    Cell cell = touch.cell;
    if (touch.assigned) {
      updates.assign(cell, cell.value, cell.number, touch.site);
      return;
    }
    for (Fault.Change change : touch.members.values()) {
      Object member = change.value();
      int delta =
          cell.value instanceof ValueBag after && touch.value instanceof ValueBag before
              ? after.count(member) - before.count(member)
              : change.delta();
      updates.change(cell, member, delta, change.site());
    }
  }

  /** Ends the innermost sequence without effect. */
  void abandon() {
    undo(trailStart);
    depth--;
    logStart = (int) outer[3 * depth];
    trailStart = (int) outer[3 * depth + 1];
    applied = outer[3 * depth + 2];
  }

  /** Ends every open sequence without effect. */
  void abandonAll() {
    undo(0);
    keepAll();
  }

  /** Ends every open sequence, and leaves what it wrote in the cells. */
  void keepAll() {
    for (int index = 0; index < trailSize; index++) {
      trail[index].cell.trailed = -1;
    }
    trailSize = 0;
    trailStart = 0;
    depth = 0;
    outermostIsFinal = false;
  }

  private void undo(int start) {
    while (trailSize > start) {
      Touch touch = trail[trailSize - 1];
      touch.cell.set(touch.value, touch.number);
      touch.cell.trailed = touch.outer;
      trailSize--;
    }
  }
}
