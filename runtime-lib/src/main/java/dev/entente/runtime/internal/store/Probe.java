package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes the state of a compiled machine between steps, by numbered locations. */
public final class Probe {
  private final CompiledMachine machine;
  private final List<Cell> cells = new ArrayList<>();

  /** Holds the locations that the machine does not have. */
  private final Map<String, Table> extras = new HashMap<>();

  /** Attaches to a machine, whose steps then tell {@code journal} the keys that they write. */
  public Probe(CompiledMachine machine, IntConsumer journal) {
    this.machine = machine;
    machine.pinned = true;
    machine.journal = cell -> journal.accept(key(cell));
  }

  private int key(Cell cell) {
    if (cell.key < 0) {
      cell.key = cells.size();
      cells.add(cell);
    }
    return cell.key;
  }

  /** The number of a location. Numbers are given out from 0 up. */
  public int key(Location location) {
    Table table = machine.tables().get(location.function());
    if (table == null) {
      table =
          extras.computeIfAbsent(
              location.function(), name -> new Table(name, Table.Kind.VALUES, new HashSet<>()));
    }
    return key(table.atAll(location.arguments().toArray()));
  }

  public Location location(int key) {
    return cells.get(key).location();
  }

  public @Nullable Object get(int key) {
    return cells.get(key).get();
  }

  public void set(int key, @Nullable Object value) {
    machine.overwrite(cells.get(key), value);
  }

  /** The locations of one function that do not hold undef. */
  public Map<Location, Object> entries(String function) {
    Map<Location, Object> entries = new HashMap<>();
    requireNonNull(machine.tables().get(function), function).copyInto(entries);
    return entries;
  }
}
