package dev.entente.compiler.policy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.internal.Instants;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement about a request that is always true or false: a test is false if the first attribute
 * that it reads is absent. Build compound ones with {@link Conditions}, which simplifies. The text
 * is for people.
 */
public sealed interface Condition {

  boolean holdsFor(Request request);

  /** The number of tests in it. */
  default int size() {
    return 1;
  }

  /** Visits each test. */
  default void forEachTest(Consumer<Test> action) {
    action.accept((Test) this);
  }

  /** The attributes that it reads, in order of appearance. */
  default Set<Attribute> attributes() {
    Set<Attribute> attributes = new LinkedHashSet<>();
    forEachTest(test -> attributes.addAll(test.reads()));
    return attributes;
  }

  /** A condition without parts. */
  sealed interface Test extends Condition {
    List<Attribute> reads();

    /** The types of value that can make it hold. */
    default Set<DataType> types() {
      if (this instanceof Is is) {
        // Values are ordered by type, and are of two types at most.
        return EnumSet.of(
            DataType.of(requireNonNull(is.values().get(0))),
            DataType.of(requireNonNull(is.values().get(is.values().size() - 1))));
      }
      return EnumSet.of(
          this instanceof Has has
              ? has.type()
              : this instanceof Compare ? DataType.NUMBER : DataType.STRING);
    }
  }

  /** The attribute has one of these strings or Booleans, of which there is at least one. */
  record Is(Attribute attribute, ValueSet values) implements Test {
    @Override
    public boolean holdsFor(Request request) {
      for (Object value : request.get(attribute)) {
        if (values.contains(value)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public List<Attribute> reads() {
      return List.of(attribute);
    }

    @Override
    public String toString() {
      String options =
          Stream.of(values.toArray()).limit(8).map(Values::text).collect(joining(", "));
      String more = values.size() > 8 ? ", and " + (values.size() - 8) + " more" : "";
      return attribute
          + (attribute.many() ? " includes " : " is ")
          + (values.size() == 1 ? options : "one of {" + options + more + "}");
    }
  }

  /** The attribute has a value of this type. */
  record Has(Attribute attribute, DataType type) implements Test {
    @Override
    public boolean holdsFor(Request request) {
      return request.get(attribute).stream().anyMatch(value -> DataType.of(value) == type);
    }

    @Override
    public List<Attribute> reads() {
      return List.of(attribute);
    }

    @Override
    public String toString() {
      return attribute
          + (attribute.types().size() == 1
              ? " is given"
              : " is a " + type.name().toLowerCase(Locale.ROOT));
    }
  }

  /** Two attributes have a string in common. */
  record Shares(Attribute one, Attribute other) implements Test {
    @Override
    public boolean holdsFor(Request request) {
      return request.get(one).stream()
          .anyMatch(value -> value instanceof String && request.get(other).contains(value));
    }

    @Override
    public List<Attribute> reads() {
      return List.of(one, other);
    }

    @Override
    public String toString() {
      return one + (one.many() ? " overlaps " : other.many() ? " is among " : " equals ") + other;
    }
  }

  /** One bag has a string that another lacks. */
  record Exceeds(Attribute one, Attribute other) implements Test {
    @Override
    public boolean holdsFor(Request request) {
      return request.get(one).stream()
          .anyMatch(value -> value instanceof String && !request.get(other).contains(value));
    }

    @Override
    public List<Attribute> reads() {
      return List.of(one, other);
    }

    @Override
    public String toString() {
      return one + " has something that " + other + " lacks";
    }
  }

  /**
   * The whole of an attribute's one string matches a pattern, which is written as Java reads it.
   */
  record Matches(Attribute attribute, String pattern) implements Test {
    @Override
    public boolean holdsFor(Request request) {
      return request.get(attribute).stream()
          .anyMatch(value -> value instanceof String text && text.matches(pattern));
    }

    @Override
    public List<Attribute> reads() {
      return List.of(attribute);
    }

    @Override
    public String toString() {
      return attribute + " matches " + pattern;
    }
  }

  /** Two numbers stand in a relation. Neither is NaN. */
  record Compare(Quantity left, Relation relation, Quantity right) implements Test {
    @Override
    public boolean holdsFor(Request request) {
      return relation.test(left.valueIn(request), right.valueIn(request));
    }

    @Override
    public List<Attribute> reads() {
      return Stream.concat(left.attributes(), right.attributes()).distinct().toList();
    }

    /** Whether it compares one attribute with a constant. */
    public boolean isThreshold() {
      return left instanceof Quantity.Of && right instanceof Quantity.Constant;
    }

    @Override
    public String toString() {
      return left
          + " "
          + relation.symbol
          + " "
          + (left instanceof Quantity.Of of && right instanceof Quantity.Constant bound
              ? Instants.text(of.attribute(), bound.value())
              : right);
    }
  }

  record Not(Condition operand) implements Condition {
    @Override
    public boolean holdsFor(Request request) {
      return !operand.holdsFor(request);
    }

    @Override
    public int size() {
      return operand.size();
    }

    @Override
    public void forEachTest(Consumer<Test> action) {
      operand.forEachTest(action);
    }

    @Override
    public String toString() {
      return "not (" + operand + ")";
    }
  }

  /** All of the parts hold, or at least one does. */
  final class Junction implements Condition {
    private final boolean all;
    private final List<Condition> parts;
    private final int size;
    private final int hash;

    Junction(boolean all, List<Condition> parts) {
      this.all = all;
      this.parts = List.copyOf(parts);
      int tests = 0;
      for (Condition part : parts) {
        tests += part.size();
      }
      this.size = tests;
      this.hash = 31 * parts.hashCode() + Boolean.hashCode(all);
    }

    public boolean isAll() {
      return all;
    }

    public List<Condition> parts() {
      return parts;
    }

    @Override
    public boolean holdsFor(Request request) {
      for (Condition part : parts) {
        if (part.holdsFor(request) != all) {
          return !all;
        }
      }
      return all;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void forEachTest(Consumer<Test> action) {
      parts.forEach(part -> part.forEachTest(action));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Junction junction
          && junction.hash == hash
          && junction.all == all
          && junction.parts.equals(parts);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      if (parts.isEmpty()) {
        return all ? "always" : "never";
      }
      return parts.stream()
          .map(part -> part instanceof Junction ? "(" + part + ")" : part.toString())
          .collect(joining(all ? " and " : ", or "));
    }
  }

  /** The relations of {@link Compare}. */
  enum Relation {
    LESS("<"),
    AT_MOST("<="),
    EQUAL("="),
    AT_LEAST(">="),
    GREATER(">");

    private final String symbol;

    Relation(String symbol) {
      this.symbol = symbol;
    }

    /** The relation with its sides exchanged. */
    public Relation converse() {
      return switch (this) {
        case LESS -> GREATER;
        case AT_MOST -> AT_LEAST;
        case EQUAL -> EQUAL;
        case AT_LEAST -> AT_MOST;
        case GREATER -> LESS;
      };
    }

    boolean test(double a, double b) {
      return switch (this) {
        case LESS -> a < b;
        case AT_MOST -> a <= b;
        case EQUAL -> a == b;
        case AT_LEAST -> a >= b;
        case GREATER -> a > b;
      };
    }
  }
}
