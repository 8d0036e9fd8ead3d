package dev.entente.runtime.internal.value;

/** A stored or derived function as a value. Names are unique, so the name is its identity. */
public record FunctionValue(String name) {
  @Override
  public String toString() {
    return "function-element";
  }
}
