package dev.entente.runtime.internal.store;

import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.step.StateAccess;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The state of a compiled machine, by locations. */
final class CellAccess implements StateAccess {
  private final CompiledMachine machine;
  private Map<Cell, @Nullable Object> before = new LinkedHashMap<>();
  private List<Change> changes = List.of();
  private boolean recording;

  CellAccess(CompiledMachine machine) {
    this.machine = machine;
  }

  @Override
  public void recordChanges() {
    recording = true;
  }

  boolean isRecording() {
    return recording;
  }

  void beforeCommit() {
    if (recording) {
      machine.step.sequences.forEachOldValue(this::note);
      machine.step.updates.forEachCell(cell -> note(cell, cell.get()));
    }
  }

  private void note(Cell cell, @Nullable Object old) {
    if (machine.tables().get(cell.table.name) == cell.table && !before.containsKey(cell)) {
      before.put(cell, old);
    }
  }

  void afterCommit() {
    if (recording) {
      List<Change> found = new ArrayList<>(before.size());
      before.forEach(
          (cell, old) -> {
            if (!Values.equal(old, cell.get())) {
              found.add(new Change(cell.location(), old, cell.get()));
            }
          });
      before = new LinkedHashMap<>();
      changes = found;
    }
  }

  @Override
  public List<Change> lastChanges() {
    return changes;
  }

  @Override
  public void write(Location location, @Nullable Object value) {
    Table table = machine.tables().get(location.function());
    if (table == null || (table.numeric && value != null && !(value instanceof Double))) {
      throw new IllegalArgumentException(
          location + " cannot hold " + Values.quote(value, Element::toString));
    }
    machine.store(table.atAll(location.arguments().toArray()), value);
  }

  @Override
  public void forEach(BiConsumer<Location, Object> visitor) {
    machine.tables().values().forEach(table -> table.forEach(visitor));
  }
}
