package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The updates that a step has made and not yet applied. Parallel rules append to the log; whoever
 * applies a stretch of it first checks that the stretch is consistent. Entries are reused, so a
 * step of plain assignments leaves no garbage here.
 */
final class Updates {
  /** An assignment, or a partial update that changes how often {@code value} is a member. */
  static final class Entry {
    Cell cell;
    @Nullable Object value;
    boolean partial;
    int delta;
    String site;

    Entry(Cell cell, String site) {
      this.cell = cell;
      this.site = site;
    }

    Fault.Change change() {
      return new Fault.Change(!partial ? 0 : delta < 0 ? -1 : 1, value, site);
    }
  }

  private record Member(Cell cell, @Nullable Object value) {}

  /** Counts evaluations; a cell that was pinned by an earlier one may leave its table. */
  long evaluation = 1;

  private final List<Entry> log = new ArrayList<>();
  private int size;
  private long check;

  int size() {
    return size;
  }

  Entry get(int index) {
    return log.get(index);
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void assign(Cell cell, @Nullable Object value, String site) {
    append(cell, value, false, 0, site);
  }

  void change(Cell cell, @Nullable Object member, int delta, String site) {
    append(cell, member, true, delta, site);
  }

  private void append(Cell cell, @Nullable Object value, boolean partial, int delta, String site) {
    if (size == log.size()) {
      log.add(new Entry(cell, site));
    }
    Entry entry = log.get(size++);
    entry.cell = cell;
    entry.value = value;
    entry.partial = partial;
    entry.delta = delta;
    entry.site = site;
  }

  /** Drops the updates from {@code from} on whose cells are {@code unwanted}. */
  void drop(int from, Predicate<Cell> unwanted) {
    int kept = from;
    for (int index = from; index < size; index++) {
      if (!unwanted.test(log.get(index).cell)) {
        Collections.swap(log, kept++, index);
      }
    }
    size = kept;
  }

  /** A clash among the updates from {@code from} up to {@code to}, or null if there is none. */
  @Nullable Fault clash(int from, int to) {
    check++;
    boolean partials = false;
    for (int index = from; index < to; index++) {
      Entry entry = log.get(index);
      Cell cell = entry.cell;
      if (entry.partial) {
        partials = true;
      } else if (cell.checked != check) {
        cell.checked = check;
        cell.firstUpdate = index;
      } else if (!Objects.equals(entry.value, log.get(cell.firstUpdate).value)) {
        return clash(log.get(cell.firstUpdate), entry);
      }
    }
    return partials ? partialClash(from, to) : null;
  }

  private @Nullable Fault partialClash(int from, int to) {
    Map<Member, Entry> seen = new HashMap<>();
    for (int index = from; index < to; index++) {
      Entry entry = log.get(index);
      if (!entry.partial) {
        continue;
      }
      if (entry.cell.checked == check) {
        Entry assignment = log.get(entry.cell.firstUpdate);
        if (!(entry.cell.value instanceof ValueSet
            && assignment.value instanceof ValueSet set
            && set.contains(entry.value) == (entry.delta > 0))) {
          return clash(assignment, entry);
        }
      } else if (entry.cell.value instanceof ValueSet) {
        Entry other = seen.putIfAbsent(new Member(entry.cell, entry.value), entry);
        if (other != null && other.delta != entry.delta) {
          return clash(other, entry);
        }
      }
    }
    return null;
  }

  private static Fault clash(Entry first, Entry second) {
    return Fault.clash(first.cell.location(), first.change(), second.change());
  }

  /** Applies and drops the updates from {@code from} on, which were just found consistent. */
  void apply(int from) {
    boolean bagsShrink = false;
    for (int index = from; index < size; index++) {
      Entry entry = log.get(index);
      Cell cell = entry.cell;
      if (cell.checked == check) {
        // An assignment agrees with every other update of its cell, and says it all.
        cell.value = log.get(cell.firstUpdate).value;
      } else if (cell.value instanceof ValueSet set) {
        cell.value = entry.delta > 0 ? set.with(entry.value) : set.without(entry.value);
      } else if (cell.value instanceof ValueBag bag && entry.delta > 0) {
        cell.value = bag.plus(entry.value, entry.delta);
      } else {
        bagsShrink = true;
      }
    }
    // A count stops at none, so removals from a bag come after the additions that offset them.
    for (int index = from; bagsShrink && index < size; index++) {
      Entry entry = log.get(index);
      if (entry.partial && entry.delta < 0 && entry.cell.value instanceof ValueBag bag) {
        entry.cell.value = bag.plus(entry.value, entry.delta);
      }
    }
    size = from;
  }
}
