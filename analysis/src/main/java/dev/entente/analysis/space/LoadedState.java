package dev.entente.analysis.space;

import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.Probe;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.Arrays;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The state of one compiled machine, which can be set to any {@link Delta} and read as one. */
final class LoadedState {
  /** What a state has besides the machine's functions, where it matters. */
  private static final Location STEPS = Location.of("#steps");

  private static final Location NEXT_ELEMENT = Location.of("#next");
  private static final Location ROUND = Location.of("#round");

  final CompiledMachine machine;
  final Probe probe;
  final FreshElements fresh;
  final Delta loaded = new Delta();
  Identity identity;

  private final ValueCodes codes = new ValueCodes();
  private final boolean countsSteps;
  private final long firstFresh;
  private final int stepsKey;
  private final int nextKey;
  private final int roundKey;

  /** By key: the codes in the first state, and in the loaded one. */
  private int[] base = new int[64];

  private int[] current = new int[64];
  private int[] written = new int[16];
  private int writes;
  private long steps;
  private long nextElement;

  /** Whether any step after the first state has created an element. */
  private boolean everFresh;

  private boolean changed;
  private boolean altered;

  /** Takes a machine whose present state becomes the first. */
  LoadedState(CompiledMachine machine, Identity identity, boolean countsSteps) {
    this.machine = machine;
    this.identity = identity;
    this.countsSteps = countsSteps;
    this.firstFresh = machine.nextElement();
    this.probe = new Probe(machine, this::noteWritten);
    this.fresh = new FreshElements(probe, codes, firstFresh);
    this.stepsKey = probe.key(STEPS);
    this.nextKey = probe.key(NEXT_ELEMENT);
    this.roundKey = probe.key(ROUND);
    machine.state().forEach((location, value) -> setBase(probe.key(location), codes.of(value)));
    load(loaded);
  }

  private void setBase(int key, int code) {
    reserve(key);
    base[key] = code;
    current[key] = code;
  }

  private void reserve(int key) {
    if (key >= base.length) {
      base = Arrays.copyOf(base, 2 * key);
      current = Arrays.copyOf(current, 2 * key);
    }
  }

  private void noteWritten(int key) {
    if (writes == written.length) {
      written = Arrays.copyOf(written, 2 * writes);
    }
    reserve(key);
    written[writes++] = key;
  }

  private void write(int key, @Nullable Object value) {
    probe.set(key, value);
    noteWritten(key);
  }

  /** Makes {@code state} the machine's. */
  void load(Delta state) {
    int next = 0;
    for (int index = 0; index < loaded.size(); index++) {
      int key = loaded.key(index);
      while (next < state.size() && state.key(next) < key) {
        next++;
      }
      if (next == state.size() || state.key(next) != key) {
        put(key, base[key]);
      }
    }
    for (int index = 0; index < state.size(); index++) {
      reserve(state.key(index));
      put(state.key(index), state.code(index));
    }
    loaded.copy(state);
    steps = countsSteps && probe.get(stepsKey) instanceof Double count ? count.longValue() : 1;
    if (!everFresh) {
      nextElement = firstFresh;
    } else if (identity == Identity.EXACT) {
      nextElement = probe.get(nextKey) instanceof Double id ? id.longValue() : firstFresh;
    } else {
      nextElement = fresh.survey(loaded);
    }
    machine.resume(steps, nextElement);
  }

  private void put(int key, int code) {
    if (current[key] != code) {
      current[key] = code;
      probe.set(key, codes.value(code));
    }
  }

  /** The code of a location's value in the loaded state. */
  int code(int key) {
    return key < current.length ? current[key] : 0;
  }

  /** Whether the loaded state may hold elements that the first one lacks. */
  boolean hasFresh() {
    return nextElement > firstFresh;
  }

  /** The agents that have had their turn, under one-by-one scheduling. */
  ValueSet round() {
    return probe.get(roundKey) instanceof ValueSet agents ? agents : ValueSet.EMPTY;
  }

  void writeRound(ValueSet agents) {
    write(roundKey, agents);
  }

  /** Writes the state of another machine, as if a step had. */
  void writeAll(Machine other) {
    SortedMap<Location, Object> state = other.state();
    machine.state().keySet().forEach(location -> write(probe.key(location), state.get(location)));
    state.forEach((location, value) -> write(probe.key(location), value));
    machine.resume(other.steps(), other.nextElement());
  }

  /** Reads the state that the last step has left into a buffer, and goes back to the loaded one. */
  void takeSuccessor(Delta into) {
    if (countsSteps) {
      write(stepsKey, Values.number((double) machine.steps()));
    }
    boolean hasFresh = machine.nextElement() > firstFresh;
    everFresh |= hasFresh;
    boolean created = machine.nextElement() != nextElement;
    if (identity == Identity.EXACT && created) {
      write(nextKey, Values.number((double) machine.nextElement()));
    }
    Arrays.sort(written, 0, writes);
    into.clear();
    changed = false;
    altered = false;
    int old = 0;
    for (int index = 0; index < writes; index++) {
      int key = written[index];
      if (index == 0 || key != written[index - 1]) {
        for (; old < loaded.size() && loaded.key(old) <= key; old++) {
          if (loaded.key(old) < key) {
            into.add(loaded.key(old), loaded.code(old));
          }
        }
        take(key, into);
      }
    }
    for (; old < loaded.size(); old++) {
      into.add(loaded.key(old), loaded.code(old));
    }
    writes = 0;
    machine.resume(steps, nextElement);
    if (hasFresh && identity != Identity.EXACT) {
      fresh.normalize(into, identity);
    }
  }

  private void take(int key, Delta into) {
    Object value = probe.get(key);
    Object before = codes.value(current[key]);
    int code = value == before ? current[key] : codes.of(value);
    // Removing what a bag lacks changes nothing, but offsets what another agent adds.
    changed |= key != stepsKey && (code != current[key] || value instanceof ValueBag);
    altered |= code != current[key] && key != stepsKey && key != nextKey && key != roundKey;
    if (code != base[key]) {
      into.add(key, code);
    }
    if (code != current[key]) {
      probe.set(key, before);
    }
  }

  /** Whether the step to the last successor could make a difference to one of other agents. */
  boolean changed() {
    return changed;
  }

  /** Whether the step to the last successor gave one of the machine's locations another value. */
  boolean altered() {
    return altered;
  }

  /** Whether an agent of the loaded state has the same id in the last successor. */
  boolean kept(Object agent) {
    return identity == Identity.EXACT || fresh.kept(agent);
  }
}
