package dev.entente.runtime.internal.value;

/** A rule as a value; {@code index} is its place among the specification's rules. */
public record RuleValue(int index, String name, int arity) {
  @Override
  public String toString() {
    return "@" + name;
  }
}
