package dev.entente.runtime.internal.value;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function's name with arguments: one place in the state. */
public record Location(String function, ValueList arguments) implements Comparable<Location> {
  /** The location of {@code function} at {@code arguments}, which are not copied. */
  public static Location of(String function, @Nullable Object... arguments) {
    return new Location(function, ValueList.of(arguments));
  }

  @Override
  public int compareTo(Location other) {
    int order = function.compareTo(other.function);
    return order != 0 ? order : Values.compare(arguments, other.arguments);
  }

  /** The location as a specification would write it, with each argument shown by {@code show}. */
  public String show(Function<@Nullable Object, String> show) {
    return arguments.size() == 0 ? function : function + arguments.join("(", ")", show);
  }

  @Override
  public String toString() {
    return show(value -> Values.quote(value, Element::toString));
  }
}
