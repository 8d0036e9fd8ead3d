package dev.entente.runtime;

import org.jspecify.annotations.Nullable;

/**
 * An element of a machine, such as an agent or an item. Handles are immutable, and equal when they
 * stand for the same element of the same machine. No other machine accepts them.
 */
public class Handle {
  final StateMachine machine;
  final Object value;

  protected Handle(StateMachine machine, Object value) {
    this.machine = machine;
    this.value = value;
  }

  /** The element's name by the specification's {@code @name} function, else as it prints. */
  public final String name() {
    return machine.nameOf(value);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Handle handle
        && handle.machine == machine
        && handle.value.equals(value);
  }

  @Override
  public final int hashCode() {
    return value.hashCode();
  }

  @Override
  public final String toString() {
    return name();
  }
}
