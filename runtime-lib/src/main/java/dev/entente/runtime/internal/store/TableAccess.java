package dev.entente.runtime.internal.store;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a generated API needs of a compiled machine's tables between two steps. */
public final class TableAccess {
  private final CompiledMachine machine;

  public TableAccess(CompiledMachine machine) {
    this.machine = machine;
  }

  /** Whether the specification has a {@code @name} function. */
  public boolean storesNames() {
    return machine.nameTable() != null;
  }

  /** Whether the {@code @name} function names {@code element}. */
  public boolean hasStoredName(Element element) {
    return machine.storedName(element) instanceof String;
  }

  /** The locations of one function that do not hold undef. */
  public SortedMap<Location, Object> entries(String function) {
    SortedMap<Location, Object> entries = new TreeMap<>();
    requireNonNull(machine.tables().get(function), function).copyInto(entries);
    return entries;
  }

  /** Does {@code work}, which takes no step, while elements that no state holds have names. */
  public <T> T whileNamed(Map<String, Element> strangers, Supplier<T> work) {
    try {
      strangers.forEach((name, stranger) -> setName(stranger, name));
      return work.get();
    } finally {
      strangers.forEach((name, stranger) -> setName(stranger, null));
    }
  }

  private void setName(Element element, @Nullable String name) {
    Table names = machine.nameTable();
    if (names != null) {
      names.at(element).set(name);
    }
  }
}
