package dev.entente.compiler.policy;

import static java.util.stream.Collectors.joining;

import dev.entente.runtime.internal.value.Values;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What an enforcement point must do if it acts on a decision.
 *
 * @param assignments the values by parameter name: strings, doubles, Booleans and instants. A
 *     parameter that is undef or an empty set has no entry.
 */
public record Obligation(String id, Map<String, Set<Object>> assignments) {
  @Override
  public String toString() {
    return id
        + new TreeMap<>(assignments)
            .entrySet().stream()
                .map(
                    one ->
                        one.getKey()
                            + "="
                            + one.getValue().stream()
                                .map(Values::text)
                                .sorted()
                                .collect(joining("|")))
                .collect(joining(", ", "(", ")"));
  }
}
