package dev.entente.compiler.policy;

import dev.entente.runtime.internal.value.ValueSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random conditions over so few values that every request can be tried. */
final class SmallWorld {
  private static final Attribute ROLE = attribute("role", false, DataType.STRING);
  private static final Attribute WARD = attribute("ward", false, DataType.STRING);
  private static final Attribute MIXED = attribute("mixed", false, DataType.values());
  private static final Attribute HELD = attribute("held", true, DataType.STRING);
  private static final Attribute NEEDED = attribute("needed", true, DataType.STRING);

  /**
   * Conditions name "a" and "b" and the numbers 0 and 1, so these stand for all requests that they
   * can tell apart.
   */
  static final List<Request> REQUESTS = requests();

  /** A condition as it was asked for, and what that means without any simplification. */
  record Sample(Condition condition, Predicate<Request> meaning) {}

  private SmallWorld() {}

  private static Attribute attribute(String name, boolean many, DataType... types) {
    return new Attribute(name, name, Attribute.Category.SUBJECT, many, List.of(types), false);
  }

  private static List<Request> requests() {
    List<List<Object>> bags =
        IntStream.range(0, 16)
            .mapToObj(
                bits ->
                    IntStream.range(0, 4)
                        .filter(bit -> (bits >> bit & 1) == 1)
                        .mapToObj(bit -> (Object) "abxy".substring(bit, bit + 1))
                        .toList())
            .toList();
    List<Request> all = List.of(Request.EMPTY);
    all = times(all, ROLE, singles("a", "b", "x"));
    all = times(all, WARD, singles("a", "b", "x", "y"));
    all = times(all, MIXED, singles("a", "x", -1.0, 0.0, 0.5, 1.0, 2.0, true, false));
    return times(times(all, HELD, bags), NEEDED, bags.subList(0, 8));
  }

  private static List<List<Object>> singles(Object... values) {
    return Stream.concat(Stream.of(values).map(List::of), Stream.of(List.<Object>of())).toList();
  }

  private static List<Request> times(
      List<Request> requests, Attribute attribute, List<List<Object>> options) {
    return requests.stream()
        .flatMap(request -> options.stream().map(values -> request.with(attribute, values)))
        .toList();
  }

  static Sample sample(Random random, int depth) {
    if (depth == 0) {
      Condition test = test(random);
      return random.nextBoolean()
          ? new Sample(test, test::holdsFor)
          : new Sample(Conditions.not(test), request -> !test.holdsFor(request));
    }
    Sample a = sample(random, depth - 1);
    Sample b = sample(random, random.nextInt(depth));
    return switch (random.nextInt(5)) {
      case 0 ->
          new Sample(Conditions.or(a.condition(), b.condition()), a.meaning().or(b.meaning()));
      case 1 ->
          new Sample(
              Conditions.not(Conditions.or(a.condition(), b.condition())),
              a.meaning().or(b.meaning()).negate());
      default ->
          new Sample(Conditions.and(a.condition(), b.condition()), a.meaning().and(b.meaning()));
    };
  }

  private static Condition test(Random random) {
    ValueSet names =
        List.of(ValueSet.of("a"), ValueSet.of("b"), ValueSet.of("a", "b")).get(random.nextInt(3));
    Attribute single = random.nextBoolean() ? ROLE : WARD;
    Attribute bag = random.nextBoolean() ? HELD : NEEDED;
    return switch (random.nextInt(10)) {
      case 0 -> Conditions.is(single, names);
      case 1 -> Conditions.is(bag, names);
      case 2 ->
          Conditions.is(MIXED, random.nextBoolean() ? (Object) "a" : (Object) random.nextBoolean());
      case 3 -> new Condition.Has(MIXED, List.of(DataType.values()).get(random.nextInt(3)));
      case 4 -> new Condition.Has(random.nextBoolean() ? single : bag, DataType.STRING);
      case 5 -> new Condition.Shares(single, bag);
      case 6 ->
          random.nextBoolean()
              ? new Condition.Shares(ROLE, WARD)
              : new Condition.Shares(HELD, NEEDED);
      case 7 ->
          bag.equals(HELD)
              ? new Condition.Exceeds(HELD, NEEDED)
              : new Condition.Exceeds(NEEDED, HELD);
      default ->
          Conditions.compare(
              new Quantity.Of(MIXED),
              List.of(Condition.Relation.values()).get(random.nextInt(5)),
              new Quantity.Constant(random.nextInt(2)));
    };
  }
}
