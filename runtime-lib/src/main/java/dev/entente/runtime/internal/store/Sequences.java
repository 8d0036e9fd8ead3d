package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueBag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs sequences in place. Each part's updates are written straight into the cells, and a trail
 * keeps what the cells held. At its end a sequence puts the old values back and leaves its net
 * effect in the log, so its parallel siblings never see what it wrote.
 */
final class Sequences {
  /** What one sequence has done to one cell. */
  private static final class Touch {
    Cell cell;
    @Nullable Object before;
    int outer;
    boolean assigned;
    String site;

    /** The last partial update of each member, unless the cell was assigned. */
    final Map<@Nullable Object, Fault.Change> members = new LinkedHashMap<>();

    Touch(Cell cell, String site) {
      this.cell = cell;
      this.site = site;
    }
  }

  private static final class Frame {
    int logStart;
    int trailStart;
    long applied;
  }

  private final Updates updates;
  private final List<Touch> trail = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private int trailSize;
  private int depth;

  Sequences(Updates updates) {
    this.updates = updates;
  }

  void begin() {
    if (depth == frames.size()) {
      frames.add(new Frame());
    }
    Frame frame = frames.get(depth++);
    frame.logStart = updates.size();
    frame.trailStart = trailSize;
    frame.applied = 0;
  }

  /** How many updates the innermost sequence has applied. */
  long applied() {
    return frames.get(depth - 1).applied;
  }

  /** Applies the updates of the part just evaluated, or throws if they clash. */
  void next() {
    Frame frame = frames.get(depth - 1);
    Fault clash = updates.clash(frame.logStart, updates.size());
    if (clash != null) {
      throw clash;
    }
    for (int index = frame.logStart; index < updates.size(); index++) {
      Updates.Entry entry = updates.get(index);
      Touch touch = touch(entry, frame);
      if (!entry.partial) {
        touch.assigned = true;
      } else if (!touch.assigned) {
        touch.members.put(entry.value, entry.change());
      }
      touch.site = entry.site;
      frame.applied++;
    }
    updates.apply(frame.logStart);
  }

  private Touch touch(Updates.Entry entry, Frame frame) {
    Cell cell = entry.cell;
    if (cell.trailed >= frame.trailStart) {
      return trail.get(cell.trailed);
    }
    if (trailSize == trail.size()) {
      trail.add(new Touch(cell, entry.site));
    }
    Touch touch = trail.get(trailSize);
    touch.cell = cell;
    touch.before = cell.value;
    touch.outer = cell.trailed;
    touch.assigned = false;
    touch.members.clear();
    cell.trailed = trailSize++;
    return touch;
  }

  /** Ends the innermost sequence, and logs its net effect. */
  void end() {
    Frame frame = frames.get(depth - 1);
    for (int index = frame.trailStart; index < trailSize; index++) {
      logEffect(trail.get(index));
    }
    abandon();
  }

  private void logEffect(Touch touch) {
    Cell cell = touch.cell;
    if (touch.assigned) {
      updates.assign(cell, cell.value, touch.site);
      return;
    }
    for (Fault.Change change : touch.members.values()) {
      Object member = change.value();
      int delta =
          cell.value instanceof ValueBag after && touch.before instanceof ValueBag before
              ? after.count(member) - before.count(member)
              : change.delta();
      updates.change(cell, member, delta, change.site());
    }
  }

  /** Ends the innermost sequence without effect. */
  void abandon() {
    undo(frames.get(--depth).trailStart);
  }

  /** Ends every open sequence without effect. */
  void abandonAll() {
    undo(0);
    depth = 0;
  }

  private void undo(int trailStart) {
    while (trailSize > trailStart) {
      Touch touch = trail.get(trailSize - 1);
      touch.cell.value = touch.before;
      touch.cell.trailed = touch.outer;
      trailSize--;
    }
  }
}
