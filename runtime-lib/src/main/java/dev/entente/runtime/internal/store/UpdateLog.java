package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The updates that a step has made and not yet applied. Parallel rules append to the log; whoever
 * applies a stretch of it first checks that the stretch is consistent. Entries are reused, so a
 * step of plain assignments leaves no garbage here.
 */
final class UpdateLog {
  /** An assignment, or a partial update that changes how often {@code value} is a member. */
  static final class Entry {
    Cell cell;
    @Nullable Object value;
    double number;
    boolean partial;
    int delta;
    String site = "";

    Entry(Cell cell) {
      this.cell = cell;
    }

    /** For a partial update of a set, 1 if it adds and 0 if it removes. */
    int wantedCount() {
      return -delta >>> 31;
    }

    Fault.Change change() {
      return new Fault.Change(
          !partial ? 0 : delta < 0 ? -1 : 1,
          cell.table.numeric ? Unboxed.box(number) : value,
          site);
    }
  }

  private record Member(Cell cell, @Nullable Object value) {}

  /** The cells of watched tables that were written, or about to be. */
  final List<Cell> watched = new ArrayList<>();

  private final List<Cell> drafted = new ArrayList<>();
  private final CallSpans calls = new CallSpans();
  private Entry[] log = {};
  private int size;
  private long check;

  /** Counts the times that the log was empty. */
  private long filling = 1;

  /** Whether the log may have a partial update, or two of one cell. If not, nothing can clash. */
  private boolean crowded;

  int size() {
    return size;
  }

  Entry get(int index) {
    return log[index];
  }

  /** Drops everything, also where applying was broken off. */
  void abandon() {
    drafted.forEach(cell -> cell.draft = null);
    drafted.clear();
    truncate(0);
  }

  void forEachCell(Consumer<Cell> action) {
    for (int index = 0; index < size; index++) {
      action.accept(log[index].cell);
    }
  }

  void truncate(int newSize) {
    size = newSize;
    calls.truncate(newSize);
    if (newSize == 0) {
      filling++;
      crowded = false;
    }
  }

  /** Notes that the entries from {@code start} on come from the call at {@code site}. */
  void calledAt(int start, String site) {
    if (start < size) {
      calls.add(start, size, site);
    }
  }

  /** Logs an assignment of a value and a number as {@link Cell} holds them. */
  void assign(Cell cell, @Nullable Object value, double number, String site) {
    Entry entry = append(cell, value, site);
    entry.number = number;
    entry.partial = false;
  }

  void change(Cell cell, @Nullable Object member, int delta, String site) {
    Entry entry = append(cell, member, site);
    entry.delta = delta;
    entry.partial = true;
    crowded = true;
  }

  /**
   * An entry often gets what it held in the last step, and storing a reference costs more than
   * comparing it.
   */
  @SuppressWarnings("ReferenceEquality")
  private Entry append(Cell cell, @Nullable Object value, String site) {
    if (size == log.length) {
      grow(cell);
    }
    Entry entry = log[size++];
    crowded |= cell.logged == filling;
    cell.logged = filling;
    if (entry.cell != cell) {
      entry.cell = cell;
    }
    if (entry.value != value) {
      entry.value = value;
    }
    if (entry.site != site) {
      entry.site = site;
    }
    return entry;
  }

  private void grow(Cell filler) {
    Entry[] longer = Arrays.copyOf(log, 16 + size + size / 2);
    for (int index = size; index < longer.length; index++) {
      longer[index] = new Entry(filler);
    }
    log = longer;
  }

  /** Drops the updates from {@code from} on of one table's cells, or of one cell. */
  void drop(int from, Object tableOrCell) {
    int kept = from;
    int[] moved = calls.reachPast(from) ? new int[size - from + 1] : null;
    for (int index = from; index < size; index++) {
      Entry entry = log[index];
      if (entry.cell != tableOrCell && entry.cell.table != tableOrCell) {
        log[index] = log[kept];
        log[kept++] = entry;
      }
      if (moved != null) {
        moved[index + 1 - from] = kept;
      }
    }
    if (moved != null) {
      moved[0] = from;
      calls.move(from, moved);
    }
    size = kept;
  }

  /** A clash among the updates from {@code from} up to {@code to}, or null if there is none. */
  @Nullable Fault clash(int from, int to) {
    if (!crowded) {
      return null;
    }
    long current = ++check;
    boolean partials = false;
    for (int index = from; index < to; index++) {
      Entry entry = log[index];
      Cell cell = entry.cell;
      if (entry.partial) {
        partials = true;
      } else if (cell.checked != current) {
        cell.checked = current;
        cell.firstUpdate = index;
      } else if (!Values.equal(entry.value, log[cell.firstUpdate].value)
          || !Unboxed.same(entry.number, log[cell.firstUpdate].number)) {
        return clash(log[cell.firstUpdate], entry);
      }
    }
    return partials ? partialClash(from, to) : null;
  }

  private @Nullable Fault partialClash(int from, int to) {
    // Of adding and removing one member, one changes nothing. Only then need the two be looked for.
    boolean anyIdle = false;
    for (int index = from; index < to; index++) {
      Entry entry = log[index];
      if (entry.partial && entry.cell.checked == check) {
        Entry assignment = log[entry.cell.firstUpdate];
        if (!(entry.cell.value instanceof ValueSet && agrees(assignment.value, entry))) {
          return clash(assignment, entry);
        }
      } else if (entry.partial) {
        anyIdle |= agrees(entry.cell.value, entry);
      }
    }
    return anyIdle && to - from > 1 ? opposedPartials(from, to) : null;
  }

  /** Whether a set is already as a partial update wants it. */
  private static boolean agrees(@Nullable Object value, Entry partial) {
    return value instanceof ValueSet set && set.count(partial.value) == partial.wantedCount();
  }

  private @Nullable Fault opposedPartials(int from, int to) {
    Map<Member, Entry> seen = new HashMap<>();
    for (int index = from; index < to; index++) {
      Entry entry = log[index];
      Entry other =
          entry.partial && entry.cell.value instanceof ValueSet
              ? seen.putIfAbsent(new Member(entry.cell, entry.value), entry)
              : null;
      if (other != null && other.delta != entry.delta) {
        return clash(other, entry);
      }
    }
    return null;
  }

  private Fault clash(Entry first, Entry second) {
    List<Entry> entries = Arrays.asList(log);
    return Fault.clash(
        first.cell.location(),
        first.change(),
        calls.around(entries.indexOf(first)),
        second.change(),
        calls.around(entries.indexOf(second)));
  }

  /** Applies and drops the updates from {@code from} on, which were just found consistent. */
  void apply(int from) {
    boolean bagsGrow = false;
    for (int index = from; index < size; index++) {
      Entry entry = log[index];
      Cell cell = entry.cell;
      watch(cell);
      if (!entry.partial) {
        cell.set(entry.value, entry.number);
      } else if (cell.checked != check) {
        // Otherwise an assignment agrees with this update, and says it all.
        bagsGrow |= !applyPartial(entry);
      }
    }
    while (!drafted.isEmpty()) {
      Cell cell = drafted.get(drafted.size() - 1);
      cell.setValue(requireNonNull(cell.draft).finish());
      cell.draft = null;
      drafted.remove(drafted.size() - 1);
    }

    // A count stops at none, so the order matters: additions to a bag come after removals.
    for (int index = from; bagsGrow && index < size; index++) {
      Entry entry = log[index];
      if (entry.partial && entry.delta > 0 && entry.cell.value instanceof ValueBag bag) {
        entry.cell.setValue(bag.plus(entry.value, entry.delta));
      }
    }
    truncate(from);
  }

  private boolean applyPartial(Entry entry) {
    if (entry.cell.value instanceof ValueSet set) {
      if (entry.cell.draft == null) {
        drafted.add(entry.cell);
        entry.cell.draft = new ValueSet.Draft(set);
      }
      entry.cell.draft.set(entry.value, entry.wantedCount());
    } else if (entry.cell.value instanceof ValueBag bag && entry.delta <= 0) {
      entry.cell.setValue(bag.plus(entry.value, entry.delta));
    } else {
      return false;
    }
    return true;
  }

  void watch(Cell cell) {
    if (cell.table.watched) {
      watched.add(cell);
    }
  }
}
