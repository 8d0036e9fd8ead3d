package dev.entente.analysis.space;

import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.store.Probe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps that one agent has taken alone with one program, by the part of the state that lies in
 * its {@link Footprint}. In another state with the same part it takes the same steps, and they
 * leave the rest alone, so they need not be evaluated again.
 */
final class KnownSteps {
  /** After so many misses, steps are kept only while a third of the lookups find them. */
  private static final int TRIAL = 2_000;

  /** About what an array or an object takes beside its entries, in longs. */
  private static final int OVERHEAD = 4;

  private static final byte INSIDE = 1;
  private static final byte OUTSIDE = 2;

  private static final Set<String> SCHEDULING =
      Set.of(Machine.AGENTS, Machine.PROGRAM, Machine.HALTED);

  /** What the tables of one search share. */
  static final class Room {
    /** How many more longs they may take. */
    private int left = 1 << 20;

    /** The first tables, each at the place of its {@link #bit}. */
    private final List<KnownSteps> numbered = new ArrayList<>();
  }

  /** What the part in the footprint becomes, for each sequence of choices. */
  static final class Outcomes {
    private final long[][] parts;
    final boolean changed;
    final boolean altered;
    private final long[] from;
    private final int hash;

    /** The bits of the tables whose steps these leave as they are, of so many that were asked. */
    private int spared;

    private int asked;

    private Outcomes(long[] from, int hash, long[][] parts, boolean changed, boolean altered) {
      this.from = from;
      this.hash = hash;
      this.parts = parts;
      this.changed = changed;
      this.altered = altered;
    }

    int count() {
      return parts.length;
    }
  }

  /** Stands for this table in a set of tables. It is 0 where an int has no more. */
  final int bit;

  private final Footprint footprint;
  private final Probe probe;
  private final Room room;
  private final List<long[]> heard = new ArrayList<>();

  /** By key, where a location lies; 0 until that is asked. */
  private byte[] sides = {};

  private @Nullable Outcomes[] slots = new Outcomes[16];
  private int size;
  private int used;

  /** Outcomes that all others are {@link #areAlike like}, as far as so many tables go; or null. */
  private @Nullable Outcomes typical;

  private int typicalFor;
  private long hits;
  private long misses;

  KnownSteps(Footprint footprint, Probe probe, Room room) {
    this.footprint = footprint;
    this.probe = probe;
    this.room = room;
    this.bit = room.numbered.size() < Integer.SIZE ? 1 << room.numbered.size() : 0;
    if (bit != 0) {
      room.numbered.add(this);
    }
  }

  /** The bits of the tables whose agents have the same steps before and after any of these. */
  int sparedBy(Outcomes known) {
    while (known.asked < room.numbered.size()) {
      KnownSteps other = room.numbered.get(known.asked++);
      if (Arrays.stream(known.parts)
          .allMatch(part -> other.ignores(part, known.from) && other.ignores(known.from, part))) {
        known.spared |= other.bit;
      }
    }
    return known.spared;
  }

  /** Whether the entries that only the first part has are of no concern to this agent. */
  private boolean ignores(long[] part, long[] other) {
    return Arrays.stream(part)
        .filter(entry -> Arrays.binarySearch(other, entry) < 0)
        .noneMatch(
            entry ->
                isInside(entry)
                    || SCHEDULING.contains(probe.location((int) (entry >>> 32)).function()));
  }

  /** Whether looking steps up has paid so far. */
  boolean pays() {
    return misses < TRIAL || misses <= 2 * hits;
  }

  /** The steps from a state, or null: then {@link #hear} each, and {@link #keep} them. */
  @Nullable Outcomes find(Delta state) {
    int hash = hash(state);
    for (int slot = hash; ; slot++) {
      Outcomes known = slots[slot & (slots.length - 1)];
      if (known == null) {
        miss();
        return null;
      } else if (known.hash == hash && hasPart(state, known.from)) {
        hits++;
        return known;
      }
    }
  }

  /**
   * As {@link #find}, for a state whose steps were found before and will not be followed. Where all
   * outcomes are alike, any will do.
   */
  @Nullable Outcomes findAlike(Delta state) {
    if (typicalFor != room.numbered.size()) {
      typicalFor = room.numbered.size();
      List<Outcomes> all = Arrays.stream(slots).filter(Objects::nonNull).toList();
      typical =
          !all.isEmpty() && all.stream().allMatch(one -> areAlike(one, all.get(0)))
              ? all.get(0)
              : null;
    }
    return typical != null ? typical : find(state);
  }

  private boolean areAlike(Outcomes one, Outcomes other) {
    return one.count() == other.count()
        && one.changed == other.changed
        && one.altered == other.altered
        && sparedBy(one) == sparedBy(other);
  }

  private int hash(Delta state) {
    long[] entries = state.entries();
    long hash = 0;
    for (int index = 0; index < state.size(); index++) {
      if (isInside(entries[index])) {
        hash = (hash + entries[index]) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 32;
      }
    }
    return (int) hash;
  }

  private boolean hasPart(Delta state, long[] part) {
    long[] entries = state.entries();
    int next = 0;
    for (int index = 0; index < state.size(); index++) {
      if (next < part.length && entries[index] == part[next]) {
        next++;
      } else if (isInside(entries[index])) {
        return false;
      }
    }
    return next == part.length;
  }

  private void miss() {
    misses++;
    heard.clear();
    if (!pays()) {
      slots = new Outcomes[1];
      room.left += used;
    }
  }

  /** Writes the state that one of a state's outcomes leads to. */
  static void follow(Delta state, Outcomes known, int outcome, Delta into) {
    long[] entries = state.entries();
    long[] from = known.from;
    long[] part = known.parts[outcome];
    long[] result = into.resized(state.size() - from.length + part.length);
    int at = 0;
    int added = 0;
    for (int index = 0, dropped = 0; index < state.size(); index++) {
      if (dropped < from.length && entries[index] == from[dropped]) {
        dropped++;
      } else {
        while (added < part.length && part[added] < entries[index]) {
          result[at++] = part[added++];
        }
        result[at++] = entries[index];
      }
    }
    while (added < part.length) {
      result[at++] = part[added++];
    }
  }

  void hear(Delta successor) {
    if (room.left > 0) {
      long[] part = partOf(successor);
      heard.add(part);
      // An agent with countless choices must not fill the memory.
      take(part.length + OVERHEAD);
    }
  }

  /** Keeps what was heard as all the steps from the state that was not found. */
  void keep(Delta state, boolean changed, boolean altered) {
    if (room.left <= 0) {
      return;
    }
    long[] from = partOf(state);
    take(from.length + 3 * OVERHEAD);
    if (++size > slots.length / 4) {
      @Nullable Outcomes[] old = slots;
      slots = new Outcomes[2 * old.length];
      for (Outcomes known : old) {
        if (known != null) {
          put(known);
        }
      }
    }
    Outcomes kept = new Outcomes(from, hash(state), heard.toArray(long[][]::new), changed, altered);
    put(kept);
    if (typical != null && !areAlike(kept, typical)) {
      typical = null;
    }
  }

  private void take(int longs) {
    used += longs;
    room.left -= longs;
  }

  private void put(Outcomes outcomes) {
    int slot = outcomes.hash;
    while (slots[slot & (slots.length - 1)] != null) {
      slot++;
    }
    slots[slot & (slots.length - 1)] = outcomes;
  }

  private long[] partOf(Delta state) {
    return Arrays.stream(state.entries(), 0, state.size()).filter(this::isInside).toArray();
  }

  private boolean isInside(long entry) {
    int key = (int) (entry >>> 32);
    if (key >= sides.length || sides[key] == 0) {
      place(key);
    }
    return sides[key] == INSIDE;
  }

  private void place(int key) {
    if (key >= sides.length) {
      sides = Arrays.copyOf(sides, 2 * key + 1);
    }
    sides[key] = footprint.contains(probe.location(key)) ? INSIDE : OUTSIDE;
  }
}
