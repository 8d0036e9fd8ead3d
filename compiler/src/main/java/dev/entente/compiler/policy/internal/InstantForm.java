package dev.entente.compiler.policy.internal;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Quantity;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A calculation on instants as a sum of multiples. XACML cannot turn an instant into a number, so
 * only the few shapes that it has functions for can be compiled.
 *
 * @param factors for an {@link Attribute} the multiple of its instant, and for a {@link Day} that
 *     of the day's number
 */
public record InstantForm(Map<Object, Double> factors, double constant) {
  /** The number of the day in which an instant lies, once {@code shift} seconds are added. */
  private record Day(Attribute instant, double shift) {}

  /** What a comparison of instants comes down to. */
  public sealed interface Test {}

  /**
   * The instant stands in a relation to {@code seconds} after another, or if that is null, after
   * 1970.
   */
  public record Order(
      Attribute instant, Condition.Relation relation, @Nullable Attribute other, double seconds)
      implements Test {}

  /**
   * The seconds since midnight, of the instant with {@code shift} added, stand in a relation to
   * {@code seconds}.
   */
  public record TimeOfDay(
      Attribute instant, double shift, Condition.Relation relation, double seconds)
      implements Test {}

  /** No two instants of a request are further apart. */
  private static final double LONGEST = Instants.LATEST - Instants.EARLIEST;

  public static boolean readsInstant(Quantity quantity) {
    return quantity.attributes().anyMatch(attribute -> attribute.wire() == Doc.Wire.DATE_TIME);
  }

  /** The test that a comparison amounts to; empty if XACML has none. */
  public static Optional<Test> test(Condition.Compare compare) {
    InstantForm form =
        of(
            new Quantity.Computed(
                Quantity.Operation.SUBTRACT, List.of(compare.left(), compare.right())));
    if (form == null
        || form.factors().isEmpty()
        || form.factors().size() > 2
        || !Double.isFinite(form.constant())) {
      return Optional.empty();
    }
    List<Object> terms =
        form.factors().keySet().stream()
            .sorted(Comparator.comparing(term -> term instanceof Day))
            .toList();
    if (!(terms.get(0) instanceof Attribute instant)) {
      return Optional.empty();
    }
    double factor = form.factor(instant);
    Condition.Relation relation = factor > 0 ? compare.relation() : compare.relation().converse();
    double seconds = -form.constant() / factor + 0.0;
    Object second = terms.get(terms.size() - 1);
    if (terms.size() == 1) {
      return Optional.of(new Order(instant, relation, null, seconds));
    } else if (second instanceof Attribute other
        && form.factor(other) == -factor
        && Math.abs(seconds) <= LONGEST) {
      return Optional.of(new Order(instant, relation, other, seconds));
    } else if (second instanceof Day day
        && day.instant().equals(instant)
        && form.factor(day) == -Instants.DAY * factor
        && day.shift() % 1 == 0
        && seconds % 1 == 0) {
      return Optional.of(new TimeOfDay(instant, day.shift(), relation, seconds + day.shift()));
    }
    return Optional.empty();
  }

  /**
   * The seconds by which a quantity lies after the one instant that it reads; empty if it is no
   * such sum.
   */
  public static OptionalDouble offset(Quantity quantity) {
    InstantForm form = of(quantity);
    return form != null && form.isShiftedInstant() && Math.abs(form.constant()) <= LONGEST
        ? OptionalDouble.of(form.constant())
        : OptionalDouble.empty();
  }

  private boolean isShiftedInstant() {
    return factors.size() == 1
        && factors.containsValue(1.0)
        && factors.keySet().iterator().next() instanceof Attribute;
  }

  private double factor(Object term) {
    return factors.getOrDefault(term, 0.0);
  }

  private static @Nullable InstantForm of(Quantity quantity) {
    if (quantity instanceof Quantity.Constant constant) {
      return new InstantForm(Map.of(), constant.value());
    } else if (quantity instanceof Quantity.Of of) {
      return readsInstant(of) ? new InstantForm(Map.of(of.attribute(), 1.0), 0) : null;
    }
    Quantity.Computed computed = (Quantity.Computed) quantity;
    if (computed.operation() == Quantity.Operation.FLOOR) {
      return dayOf(computed.operands().get(0));
    }
    InstantForm a = of(computed.operands().get(0));
    InstantForm b = of(computed.operands().get(computed.operands().size() - 1));
    if (a == null || b == null) {
      return null;
    }
    return switch (computed.operation()) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.map(x -> -x));
      case MULTIPLY ->
          a.factors().isEmpty()
              ? b.map(x -> x * a.constant())
              : b.factors().isEmpty() ? a.map(x -> x * b.constant()) : null;
      case DIVIDE ->
          b.factors().isEmpty() && b.constant() != 0 ? a.map(x -> x / b.constant()) : null;
      case FLOOR, ABS -> null;
    };
  }

  /** The rounded-down quotient of an instant and a day. Whole days in the dividend pass through. */
  private static @Nullable InstantForm dayOf(Quantity quotient) {
    if (!(quotient instanceof Quantity.Computed division)
        || division.operation() != Quantity.Operation.DIVIDE
        || !division.operands().get(1).equals(new Quantity.Constant(Instants.DAY))) {
      return null;
    }
    InstantForm dividend = of(division.operands().get(0));
    if (dividend == null) {
      return null;
    }
    Map<Object, Double> days = new LinkedHashMap<>(dividend.factors());
    days.entrySet()
        .removeIf(term -> !(term.getKey() instanceof Day) || term.getValue() % Instants.DAY != 0);
    InstantForm wholeDays = new InstantForm(days, 0);
    InstantForm rest = dividend.plus(wholeDays.map(x -> -x));
    return !rest.isShiftedInstant()
        ? null
        : wholeDays
            .map(x -> x / Instants.DAY)
            .plus(
                new InstantForm(
                    Map.of(
                        new Day(
                            (Attribute) rest.factors().keySet().iterator().next(), rest.constant()),
                        1.0),
                    0));
  }

  private InstantForm plus(InstantForm other) {
    Map<Object, Double> sum = new LinkedHashMap<>(factors);
    other.factors().forEach((term, factor) -> sum.merge(term, factor, Double::sum));
    sum.values().removeIf(factor -> factor == 0);
    return new InstantForm(sum, constant + other.constant());
  }

  private InstantForm map(DoubleUnaryOperator scale) {
    Map<Object, Double> scaled = new LinkedHashMap<>(factors);
    scaled.replaceAll((term, factor) -> scale.applyAsDouble(factor));
    return new InstantForm(scaled, scale.applyAsDouble(constant));
  }
}
