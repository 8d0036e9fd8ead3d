package dev.entente.analysis.internal.check;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that inputs are tried with: every named element, two strangers, the constants of the
 * user's own code, and whatever the rule is seen to compare an input with.
 */
final class Candidates {
  static final List<String> STRANGERS = List.of("(stranger 1)", "(stranger 2)");

  /** A set is tried with every subset of up to so many candidates. */
  private static final int MOST_MEMBERS = 7;

  /** AuthzForce takes integers of 32 bits, unless it is set up otherwise. */
  private static final double LARGEST_INTEGER = Integer.MAX_VALUE;

  /** The years 2 to 9998, in which an instant has a four-digit year in every zone. */
  private static final double EARLIEST = -62_104_060_800.0;

  private static final double LATEST = 253_370_764_799.0;

  private final ElementNames names;
  private final Set<String> strings = new LinkedHashSet<>(STRANGERS);
  private final Set<Double> numbers = new LinkedHashSet<>(List.of(3.0, 4.0));
  private final Map<List<Object>, List<Object>> scalars = new HashMap<>();

  Candidates(ElementNames names) {
    this.names = names;
  }

  /** How many constants are known; it grows as more are learnt. */
  int size() {
    return strings.size() + numbers.size();
  }

  void learn(@Nullable Object constant) {
    if ((constant instanceof String text && isXml(text) && strings.add(text))
        || (constant instanceof Double number && numbers.addAll(around(number)))) {
      scalars.clear();
    }
  }

  /** A number, and its near and farther neighbours on both sides. */
  static List<Double> around(double number) {
    // The neighbours of 0 keep a distance at which no quotient overflows.
    double gap = Math.max(Math.ulp(number), 1e-15);
    return Double.isFinite(number)
        ? List.of(number + 0.0, number - gap, number + gap, number - 1, number + 1)
        : List.of();
  }

  /** The nearest number that a request can carry in an attribute; null if none is near. */
  static @Nullable Double carried(double number, Attribute attribute) {
    return switch (attribute.wire()) {
      case STANDARD -> Double.isFinite(number) ? (Double) number : null;
      case INTEGER ->
          Math.abs(number) <= LARGEST_INTEGER ? (Double) (Math.rint(number) + 0.0) : null;
      // An eighth of a second is exact both as a double and in milliseconds.
      case DATE_TIME ->
          number >= EARLIEST && number <= LATEST
              ? (Double) (Math.rint(number * 8) / 8 + 0.0)
              : null;
    };
  }

  private static boolean isXml(String text) {
    return text.codePoints()
        .allMatch(
            c ->
                c >= ' '
                    ? c < 0xD800 || (c >= 0xE000 && c != 0xFFFE && c != 0xFFFF)
                    : c == '\t' || c == '\n' || c == '\r');
  }

  /** The values that bring an input, or a member of it, level with {@code other} or past it. */
  List<Object> matching(Input input, @Nullable Object other, boolean byName) {
    if (other instanceof Double number && input.takesNumbers()) {
      return Stream.concat(
              around(number).stream(),
              Stream.of(number - 0.125, number + 0.125)
                  .filter(near -> input.attribute().wire() == Doc.Wire.DATE_TIME))
          .map(near -> (Object) carried(near, input.attribute()))
          .filter(Objects::nonNull)
          .distinct()
          .toList();
    } else if (!input.takesTexts()
        || other == null
        || (other instanceof String text && !isXml(text))) {
      return List.of();
    } else if (other instanceof String text && byName) {
      return List.of(names.meaning(text, input.textType()));
    }
    // An untyped input is given the very value, also where its text would be read as another.
    return (input.isUntyped() ? names.name(other) : names.text(other, input.type())) == null
        ? List.of()
        : List.of(other);
  }

  /** The values of an input, or of its members, apart from undef. */
  List<Object> scalars(Input input) {
    Attribute attribute = input.attribute();
    return scalars.computeIfAbsent(
        List.of(input.form(), input.textType(), attribute.types(), attribute.wire()),
        key -> {
          Set<Object> values = new LinkedHashSet<>();
          if (input.form() == Input.Form.TRUTH || attribute.types().contains(DataType.BOOLEAN)) {
            values.addAll(List.of(true, false));
          }
          if (input.takesTexts()) {
            values.addAll(names.elements(input.textType()));
            (input.type() instanceof Type.Named ? STRANGERS : strings)
                .forEach(text -> values.add(names.meaning(text, input.textType())));
          }
          if (input.takesNumbers()) {
            numbers.stream()
                .map(number -> carried(number, attribute))
                .filter(Objects::nonNull)
                .forEach(values::add);
          }
          return List.copyOf(values);
        });
  }

  /** How many values an input is tried with; infinite for a set that has too many subsets. */
  double count(Input input) {
    int size = scalars(input).size();
    double defined =
        input.form() != Input.Form.SET
            ? size
            : size > MOST_MEMBERS ? Double.POSITIVE_INFINITY : 1 << size;
    return defined + (isOptional(input) ? 1 : 0);
  }

  /** The value with a number below {@link #count}. */
  @Nullable Object value(Input input, int number) {
    List<Object> all = scalars(input);
    if (input.form() != Input.Form.SET) {
      return number < all.size() ? all.get(number) : null;
    }
    return number >= 1 << all.size()
        ? null
        : ValueSet.of(
            IntStream.range(0, all.size())
                .filter(bit -> ((number >> bit) & 1) == 1)
                .mapToObj(all::get)
                .toArray());
  }

  @Nullable Object any(Input input, Random random) {
    return isOptional(input) && random.nextInt(6) == 0 ? null : defined(input, random);
  }

  Object defined(Input input, Random random) {
    List<Object> all = scalars(input);
    return input.form() == Input.Form.SET
        ? ValueSet.of(random.ints(random.nextInt(4), 0, all.size()).mapToObj(all::get).toArray())
        : all.get(random.nextInt(all.size()));
  }

  /** A few values that are worth a try whatever the rule compares the input with. */
  List<@Nullable Object> plain(Input input) {
    List<@Nullable Object> values = new ArrayList<>();
    if (input.takesTexts()) {
      for (String name : STRANGERS) {
        Object stranger = names.meaning(name, input.textType());
        values.add(input.form() == Input.Form.SET ? ValueSet.of(stranger) : stranger);
      }
    }
    if (input.form() == Input.Form.SET) {
      values.add(ValueSet.EMPTY);
    } else if (input.form() == Input.Form.TRUTH
        || input.attribute().types().contains(DataType.BOOLEAN)) {
      values.addAll(List.of(true, false));
    }
    if (input.takesNumbers()) {
      values.addAll(List.of(0.0, 3.0, -3.0));
    }
    if (isOptional(input)) {
      values.add(null);
    }
    return values;
  }

  /** A PDP fills in its own clock, so no request is without it. */
  private static boolean isOptional(Input input) {
    return input.mayBeUndef() && !input.attribute().isClock();
  }
}
