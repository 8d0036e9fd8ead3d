package dev.entente.analysis.internal.check;

import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Obligation;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Shape;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of the decision rule by the interpreter, in a state where the inputs have given
 * values. Each such value is a new object, so that it is recognised wherever the rule passes it on.
 */
final class RuleRun implements Observer {
  /** At {@code site} an input, or its name, met {@code other}: a value or a collection of them. */
  record Meeting(
      Object site, Input input, @Nullable Object other, boolean byName, boolean otherIsInput) {}

  /** An input was the argument number {@code index} of a stored function. */
  record Lookup(String function, int index, Input input, boolean byName) {}

  private record Origin(Input input, boolean byName) {}

  private static final Set<Builtin> ORDERS =
      EnumSet.of(Builtin.EQUAL, Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);
  private static final Set<Builtin> SET_TESTS =
      EnumSet.of(
          Builtin.MEMBER_OF,
          Builtin.SUBSET,
          Builtin.INTERSECT,
          Builtin.UNION,
          Builtin.DIFF,
          Builtin.MIN,
          Builtin.MAX);
  private static final Set<Builtin> GATHERERS = EnumSet.of(Builtin.SET_OF, Builtin.LIST_OF);

  /** The inputs that the rule has read, in that order. */
  final Map<Input, @Nullable Object> values = new LinkedHashMap<>();

  final List<Meeting> meetings = new ArrayList<>();
  final Set<Lookup> lookups = new LinkedHashSet<>();
  final Map<Input, String> patterns = new LinkedHashMap<>();

  /** For each comparison of numbers after a calculation on an input, how far apart they were. */
  final Map<Position, Double> gaps = new LinkedHashMap<>();

  /** Whether the rule calculated with an input. */
  boolean calculated;

  Decision decision = Decision.NOT_APPLICABLE;
  Set<Obligation> obligations = Set.of();

  private final RuleRunner runner;
  private final Function<Input, @Nullable Object> source;
  private final IdentityHashMap<Object, Origin> origins = new IdentityHashMap<>();
  private final @Nullable Object[] request = new Object[Attribute.IDS.size()];

  RuleRun(RuleRunner runner, Function<Input, @Nullable Object> source) {
    this.runner = runner;
    this.source = source;
    Arrays.setAll(request, index -> value(runner.inputs.parameters().get(index)));
  }

  @Nullable Object[] arguments() {
    return request.clone();
  }

  private @Nullable Object value(Input input) {
    if (!values.containsKey(input)) {
      values.put(input, tracked(source.apply(input), new Origin(input, false)));
    }
    return values.get(input);
  }

  @SuppressWarnings("UnnecessaryStringBuilder") // Only a new string has an identity of its own.
  private @Nullable Object tracked(@Nullable Object value, Origin origin) {
    Object copy;
    if (value instanceof Element element) {
      copy = new Element(element.id(), element.label());
    } else if (value instanceof String text && !text.isEmpty()) {
      copy = new StringBuilder(text).toString();
    } else if (value instanceof Double number) {
      copy = Double.valueOf(number + 0.0);
    } else if (value instanceof ValueSet set && set.size() > 0) {
      copy = ValueSet.of(Stream.of(set.toArray()).map(member -> tracked(member, origin)).toArray());
    } else {
      return value;
    }
    origins.put(copy, origin);
    return copy;
  }

  /** What the rule reads at a location. */
  @Nullable Object read(Location location, Supplier<@Nullable Object> stated) {
    Input input = runner.inputs.at(location, request);
    if (input != null) {
      return value(input);
    }
    ValueList arguments = location.arguments();
    if (location.function().equals(runner.nameFunction) && arguments.size() == 1) {
      Object name =
          runner.names.isStranger(arguments.get(0))
              ? runner.names.name(arguments.get(0))
              : stated.get();
      Origin origin = origins.get(arguments.get(0));
      return origin == null ? name : tracked(name, new Origin(origin.input(), true));
    }
    for (int index = 0; index < arguments.size(); index++) {
      Origin origin = origins.get(arguments.get(index));
      if (origin != null) {
        lookups.add(new Lookup(location.function(), index, origin.input(), origin.byName()));
      }
    }
    Object value = stated.get();
    if (value instanceof ValueMap map) {
      // A map may be applied to any input.
      ValueList keys =
          ValueList.of(IntStream.range(0, map.size()).mapToObj(i -> map.get(i).get(0)).toArray());
      values
          .keySet()
          .forEach(one -> meetings.add(new Meeting(location.function(), one, keys, false, false)));
    }
    return value;
  }

  @Override
  public void visits(Rule rule) {
    runner.branches.visit(rule);
  }

  @Override
  public void visits(Term term) {
    runner.branches.visit(term);
  }

  @Override
  public void applies(Term.Apply term, @Nullable Object[] arguments) {
    Builtin builtin = term.builtin();
    if (calculated
        && ORDERS.contains(builtin)
        && arguments[0] instanceof Double a
        && arguments[1] instanceof Double b) {
      gaps.put(term.position(), a - b);
    }
    if (ORDERS.contains(builtin) || SET_TESTS.contains(builtin) || GATHERERS.contains(builtin)) {
      for (int one = 0; one < arguments.length; one++) {
        for (int other = 0; other < arguments.length && other < 8; other++) {
          if (one != other) {
            meet(term.position(), arguments[one], arguments[other], 0);
          }
        }
      }
      return;
    }
    for (Object argument : arguments) {
      Origin origin = origins.get(argument);
      if (origin != null && builtin == Builtin.MATCHES && arguments[1] instanceof String pattern) {
        patterns.put(origin.input(), pattern);
      }
      calculated |=
          origin != null && argument instanceof Double && builtin.result() != Shape.BOOLEAN;
    }
  }

  /** Notes that an input, or a small collection that holds one, met another value. */
  private void meet(Position site, @Nullable Object value, @Nullable Object other, int depth) {
    Origin origin = origins.get(value);
    if (origin != null) {
      meetings.add(
          new Meeting(site, origin.input(), other, origin.byName(), origins.containsKey(other)));
    } else if (value instanceof Enumerable members && members.size() <= 8 && depth < 2) {
      members.forEach(member -> meet(site, member, other, depth + 1));
    }
  }
}
