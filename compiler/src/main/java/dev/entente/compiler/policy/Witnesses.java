package dev.entente.compiler.policy;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.internal.PortablePattern;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a request that meets a condition. Each attribute has few values that matter: those
 * that the condition names, one on each side of every threshold, another, and none. Trying those is
 * complete, except where attributes are combined by arithmetic, matched with a pattern, or one bag
 * must lie in another.
 */
public final class Witnesses {
  /** A string that stands for any that a policy does not name. */
  public static final String STRANGER = "(unknown)";

  private static final int BUDGET = 20_000;

  /** A step on a large condition counts as several, so that the budget bounds the time. */
  private static final int TESTS_PER_STEP = 16;

  private static final List<Double> ROUND_NUMBERS =
      List.of(0.0, 1.0, -1.0, 0.5, 2.0, 10.0, 100.0, 1e6, -1e6);

  private int budget = BUDGET;

  /** Whether the request that is found is thrown away, so that it may as well be nearly empty. */
  private final boolean proving;

  private Witnesses(boolean proving) {
    this.proving = proving;
  }

  /**
   * A request that meets the condition, if one is found. It has only the attributes that matter.
   */
  public static Optional<Request> find(Condition condition) {
    return Optional.ofNullable(new Witnesses(false).search(condition, Request.EMPTY))
        .filter(condition::holdsFor);
  }

  /** Whether it is proved that no request meets the condition. */
  public static boolean isImpossible(Condition condition) {
    Witnesses search = new Witnesses(true);
    return search.search(Conditions.replace(condition, Witnesses::abstracted), Request.EMPTY)
            == null
        && search.budget > 0;
  }

  /** Whether it is proved that the same requests meet both conditions. */
  public static boolean areEquivalent(Condition a, Condition b) {
    return a.equals(b)
        || (isImpossible(Conditions.and(a, Conditions.not(b)))
            && isImpossible(Conditions.and(b, Conditions.not(a))));
  }

  /** Lets the tests that the search is not complete for come out either way, if they have input. */
  private static Condition abstracted(Condition.Test test) {
    List<Condition> parts = new ArrayList<>();
    if (test instanceof Condition.Exceeds exceeds) {
      parts.add(new Condition.Has(exceeds.one(), DataType.STRING));
    } else if (test instanceof Condition.Matches matches) {
      parts.add(new Condition.Has(matches.attribute(), DataType.STRING));
    } else if (test instanceof Condition.Compare compare && !compare.isThreshold()) {
      compare
          .reads()
          .forEach(attribute -> parts.add(new Condition.Has(attribute, DataType.NUMBER)));
    } else {
      return test;
    }
    String key =
        test + " " + test.reads().stream().map(read -> read.category() + read.id()).toList();
    parts.add(
        Conditions.is(
            new Attribute(
                key, key, Attribute.Category.ENVIRONMENT, false, List.of(DataType.BOOLEAN), false),
            true));
    return Conditions.join(true, parts);
  }

  private @Nullable Request search(Condition condition, Request given) {
    budget -= condition.size() == 0 ? 0 : 1 + condition.size() / TESTS_PER_STEP;
    if (condition.size() == 0 || budget <= 0) {
      return Conditions.isTrue(condition) ? given : null;
    }
    Condition rest = proving ? withoutUseless(condition) : condition;
    if (!rest.equals(condition)) {
      return search(rest, given);
    }
    // Short conjuncts leave an attribute the fewest values, so theirs are tried first.
    List<Condition> conjuncts = new ArrayList<>(Conditions.parts(true, condition));
    conjuncts.sort(Comparator.comparingInt(Condition::size));
    List<Condition.Test> tests = new ArrayList<>();
    conjuncts.forEach(conjunct -> conjunct.forEachTest(tests::add));
    // Bags come last: by then each test of one names the members that it looks for.
    for (Condition.Test test : tests) {
      for (Attribute attribute : test.reads()) {
        if (!attribute.many() && !given.values().containsKey(attribute)) {
          return assign(attribute, candidates(attribute, tests, given), condition, given);
        }
      }
    }
    List<Condition.Test> growing =
        tests.stream().filter(test -> !(test instanceof Condition.Exceeds)).toList();
    return growing.isEmpty()
        ? compareBags((Condition.Exceeds) tests.get(0), condition, given)
        : fillBag(growing, condition, given);
  }

  /** Leaves out each attribute that cannot help to meet the condition. */
  private static Condition withoutUseless(Condition condition) {
    Set<Attribute> helpful = Conditions.helpfulTo(condition);
    helpful.addAll(Attribute.IDS);
    return Conditions.replace(
        condition, test -> helpful.containsAll(test.reads()) ? test : Conditions.FALSE);
  }

  /** Tries one bag within the other, and then beyond it. {@link #find} checks what comes of it. */
  private @Nullable Request compareBags(
      Condition.Exceeds test, Condition condition, Request given) {
    Request within =
        given.with(
            test.other(),
            Stream.concat(given.get(test.other()).stream(), given.get(test.one()).stream())
                .distinct()
                .toList());
    Request beyond =
        given.with(
            test.one(),
            Stream.concat(given.get(test.one()).stream(), Stream.of(STRANGER + budget)).toList());
    Request found =
        search(
            Conditions.replace(condition, one -> one.equals(test) ? Conditions.FALSE : one),
            within);
    return found != null
        ? found
        : search(
            Conditions.replace(condition, one -> one.equals(test) ? Conditions.TRUE : one), beyond);
  }

  private @Nullable Request assign(
      Attribute attribute, List<List<Object>> candidates, Condition condition, Request given) {
    List<Condition> literals =
        Conditions.parts(true, condition).stream()
            .filter(part -> part.size() == 1 && part.attributes().equals(Set.of(attribute)))
            .toList();
    for (List<Object> values : candidates) {
      Request more = given.with(attribute, values);
      if (!literals.stream().allMatch(literal -> literal.holdsFor(more))) {
        continue;
      }
      Request found =
          search(
              Conditions.replace(
                  condition, test -> test.reads().contains(attribute) ? decided(test, more) : test),
              more);
      if (found != null || budget <= 0) {
        return found;
      }
    }
    return null;
  }

  private static Condition decided(Condition.Test test, Request given) {
    Predicate<Attribute> isSet =
        attribute -> !attribute.many() && given.values().containsKey(attribute);
    if (test.reads().size() == 1 || test.reads().stream().allMatch(isSet)) {
      return Conditions.of(test.holdsFor(given));
    }
    if (test instanceof Condition.Shares shares && test.reads().stream().anyMatch(isSet)) {
      boolean first = isSet.test(shares.one());
      Object[] strings =
          given.get(first ? shares.one() : shares.other()).stream()
              .filter(String.class::isInstance)
              .toArray();
      return Conditions.is(first ? shares.other() : shares.one(), ValueSet.of(strings));
    }
    return test;
  }

  /** Decides whether a bag has one member; or, for a test that names none, gives it a new one. */
  private @Nullable Request fillBag(
      List<Condition.Test> tests, Condition condition, Request given) {
    Condition.Test first =
        tests.stream().filter(Condition.Is.class::isInstance).findFirst().orElse(tests.get(0));
    Object member =
        first instanceof Condition.Is is ? requireNonNull(is.values().get(0)) : STRANGER + budget;
    Request more = given;
    for (Attribute bag : first.reads()) {
      more = more.with(bag, Stream.concat(more.get(bag).stream(), Stream.of(member)).toList());
    }
    Request filled = more;
    Request found =
        search(
            Conditions.replace(
                condition,
                test ->
                    !(test instanceof Condition.Exceeds) && test.holdsFor(filled)
                        ? Conditions.TRUE
                        : test),
            filled);
    if (found != null) {
      return found;
    }
    Function<Condition.Test, Condition> without =
        test ->
            test instanceof Condition.Is is && first.reads().contains(is.attribute())
                ? Conditions.is(is.attribute(), is.values().without(member))
                : test.equals(first) ? Conditions.FALSE : test;
    Condition rest = Conditions.replace(condition, without);
    // A test that was taken to be false must stay so as the bag grows.
    Request other = search(rest, given);
    return other != null && first instanceof Condition.Is
        ? other
        : other != null && !first.holdsFor(other) ? other : giveUpIf(other != null);
  }

  private @Nullable Request giveUpIf(boolean undecided) {
    budget = undecided ? 0 : budget;
    return null;
  }

  /**
   * The values of an attribute with one value that {@code tests} can tell apart, given the others.
   */
  public static List<List<Object>> candidates(
      Attribute attribute, List<Condition.Test> tests, Request given) {
    Set<Object> values = new LinkedHashSet<>();
    NavigableSet<Double> thresholds = new TreeSet<>();
    Set<Attribute> linked = linked(attribute, tests);
    boolean shared = linked.size() > 1;
    boolean computed = false;
    for (Condition.Test test : tests) {
      if (test instanceof Condition.Is is && linked.contains(is.attribute())) {
        is.values().forEach(values::add);
      } else if (test instanceof Condition.Matches matches
          && linked.contains(matches.attribute())) {
        values.addAll(new PortablePattern(matches.pattern()).examples());
      } else if (test instanceof Condition.Compare compare && compare.reads().contains(attribute)) {
        thresholds.add(root(compare, attribute, given));
        computed |= !compare.isThreshold();
      }
    }
    thresholds.removeIf(threshold -> !Double.isFinite(threshold));
    for (double threshold : thresholds) {
      Double below = thresholds.lower(threshold);
      values.addAll(
          List.of(
              threshold,
              below == null
                  ? Math.min(threshold - 1, Math.nextDown(threshold))
                  : below / 2 + threshold / 2));
    }
    values.add(
        thresholds.isEmpty()
            ? 1.0
            : Math.max(thresholds.last() + 1, Math.nextUp(thresholds.last())));
    values.addAll(computed ? ROUND_NUMBERS : List.of());
    if (attribute.wire() == Doc.Wire.INTEGER) {
      thresholds.forEach(
          threshold -> values.addAll(List.of(Math.ceil(threshold) - 1, Math.floor(threshold) + 1)));
      values.removeIf(value -> value instanceof Double number && !Values.isWhole(number));
    }
    values.addAll(List.of(shared ? "(unknown " + attribute + ")" : STRANGER, true, false));
    List<List<Object>> candidates = new ArrayList<>();
    for (Object value : values) {
      if (attribute.types().contains(DataType.of(value))) {
        candidates.add(List.of(value));
      }
    }
    if (!Attribute.IDS.contains(attribute)) {
      candidates.add(List.of());
    }
    return candidates;
  }

  /** An attribute, and those that may have to share a value with it, also by way of others. */
  private static Set<Attribute> linked(Attribute attribute, List<Condition.Test> tests) {
    Set<Attribute> linked = new HashSet<>(Set.of(attribute));
    for (int known = 0; known < linked.size(); ) {
      known = linked.size();
      for (Condition.Test test : tests) {
        if (test instanceof Condition.Shares && !Collections.disjoint(linked, test.reads())) {
          linked.addAll(test.reads());
        }
      }
    }
    return linked;
  }

  /** Where the two sides meet, if they are linear in the attribute. */
  private static double root(Condition.Compare compare, Attribute attribute, Request given) {
    if (compare.isThreshold()) {
      return compare.right().valueIn(given);
    }
    DoubleUnaryOperator gap =
        x -> {
          Request request = given.with(attribute, List.of(x));
          return compare.left().valueIn(request) - compare.right().valueIn(request);
        };
    return 1 - gap.applyAsDouble(1) / (gap.applyAsDouble(2) - gap.applyAsDouble(1)) + 0.0;
  }
}
