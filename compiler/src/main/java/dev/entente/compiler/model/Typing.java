package dev.entente.compiler.model;

import java.util.Map;

/** The types that the checker inferred. Whatever it has no entry for may be anything. */
public record Typing(Map<Variable, Type> parameters, Map<String, Type> results) {
  public static final Typing UNKNOWN = new Typing(Map.of(), Map.of());

  /** What a parameter's argument must be. */
  public Type of(Variable parameter) {
    return parameters.getOrDefault(parameter, Type.Basic.ANY);
  }

  /** What a rule or a derived function gives. */
  public Type resultOf(String name) {
    return results.getOrDefault(name, Type.Basic.ANY);
  }
}
