package dev.entente.compiler.policy;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** An obligation of a rule, whose values may come from the request. */
public record ObligationExpression(String id, List<Assignment> assignments) {
  /**
   * Values for one parameter; it may have several of these.
   *
   * @param source a string, a Boolean, a {@link Quantity}, or an {@link Attribute} for its strings
   */
  public record Assignment(String name, Object source) {
    /** The attributes that it reads, each as the test that it is given. */
    public Stream<Condition.Has> reads() {
      return source instanceof Attribute attribute
          ? Stream.of(new Condition.Has(attribute, DataType.STRING))
          : source instanceof Quantity quantity
              ? quantity.attributes().map(read -> new Condition.Has(read, DataType.NUMBER))
              : Stream.of();
    }
  }

  @Override
  public String toString() {
    return assignments.stream()
        .map(
            one ->
                one.name()
                    + "="
                    + (one.source() instanceof String text ? '"' + text + '"' : one.source()))
        .collect(joining(", ", id + "(", ")"));
  }
}
