package dev.entente.compiler.policy;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.internal.Instants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values that a request gives its attributes: strings, doubles and Booleans. Immutable. */
public record Request(Map<Attribute, List<Object>> values) {
  public static final Request EMPTY = new Request(Map.of());

  public static Request of(String subject, String coalition, String resource, String action) {
    return EMPTY
        .with(Attribute.SUBJECT, List.of(subject))
        .with(Attribute.COALITION, List.of(coalition))
        .with(Attribute.RESOURCE, List.of(resource))
        .with(Attribute.ACTION, List.of(action));
  }

  public List<Object> get(Attribute attribute) {
    return values.getOrDefault(attribute, List.of());
  }

  /** The value of one of {@link Attribute#IDS}. */
  public String id(Attribute attribute) {
    return (String) get(attribute).get(0);
  }

  /** This request with exactly {@code given} as the values of an attribute. */
  public Request with(Attribute attribute, List<?> given) {
    Map<Attribute, List<Object>> changed = new LinkedHashMap<>(values);
    changed.put(attribute, List.copyOf(given));
    return new Request(Collections.unmodifiableMap(changed));
  }

  /** This request with all that {@code other} gives. */
  public Request with(Request other) {
    Map<Attribute, List<Object>> changed = new LinkedHashMap<>(values);
    changed.putAll(other.values);
    return new Request(Collections.unmodifiableMap(changed));
  }

  @Override
  public String toString() {
    List<Attribute> order = new ArrayList<>(Attribute.IDS);
    values.keySet().stream()
        .filter(attribute -> !Attribute.IDS.contains(attribute))
        .forEach(order::add);
    return order.stream()
        .filter(attribute -> !get(attribute).isEmpty())
        .map(
            attribute ->
                attribute
                    + "="
                    + (attribute.many() || get(attribute).size() > 1
                        ? get(attribute)
                        : Instants.text(attribute, get(attribute).get(0))))
        .collect(joining(", "));
  }
}
