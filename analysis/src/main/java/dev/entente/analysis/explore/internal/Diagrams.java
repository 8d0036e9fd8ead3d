package dev.entente.analysis.explore.internal;

import static java.util.stream.Collectors.joining;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arrows of the functions marked {@code @diagram}. A key is the title, the two ends, each with
 * its shape, and the label; the value holds the problems, one on each line.
 */
final class Diagrams {
  private static final int MOST_ARROWS = 2_000;

  final EntryHistory channel = new EntryHistory();
  final Set<String> titles = new LinkedHashSet<>();
  final Set<String> cut = new TreeSet<>();
  private final Specification specification;
  private final DisplayNames names;
  private final List<Symbol> drawn;
  private final Map<String, Map<List<Object>, String>> derived = new HashMap<>();

  Diagrams(Specification specification, DisplayNames names) {
    this.specification = specification;
    this.names = names;
    this.drawn = specification.tagged(Tag.DIAGRAM);
    drawn.forEach(symbol -> titles.add(title(symbol)));
  }

  private static String title(Symbol symbol) {
    return symbol.doc().quoted(Tag.DIAGRAM).get(0);
  }

  void follow(int number, Step step, ShadowMachine shadow) {
    for (Step.Change change : step.changes()) {
      Symbol.Stored function = specification.function(change.location().function());
      if (function.doc().has(Tag.DIAGRAM)) {
        ValueSet before = targets(change.before());
        ValueSet after = targets(change.after());
        List<String> texts = function.doc().quoted(Tag.DIAGRAM);
        Function<@Nullable Object, List<Object>> arrow =
            target ->
                key(
                    function,
                    change.location().arguments().get(0),
                    target,
                    texts.size() > 1 ? texts.get(1) : function.name());
        before.diff(after).forEach(target -> channel.set(number, arrow.apply(target), null));
        after.diff(before).forEach(target -> channel.set(number, arrow.apply(target), ""));
      }
    }
    for (Symbol symbol : drawn) {
      if (number > 0 && symbol instanceof Symbol.Derived && shadow.affects(symbol)) {
        Map<List<Object>, String> now = arrows(symbol, shadow.queryForDisplay(symbol));
        channel.replace(number, derived.getOrDefault(symbol.name(), Map.of()), now);
        derived.put(symbol.name(), now);
      }
    }
  }

  private static ValueSet targets(@Nullable Object value) {
    if (value instanceof ValueSet members) {
      return members;
    }
    return value == null
        ? ValueSet.EMPTY
        : value instanceof ValueList list ? ValueSet.of(list.toArray()) : ValueSet.of(value);
  }

  /** Of too many arrows, those with problems are kept. */
  private Map<List<Object>, String> arrows(Symbol symbol, @Nullable Object value) {
    List<ValueList> all =
        Stream.of(targets(value).toArray())
            .flatMap(
                member ->
                    member instanceof ValueList arrow && arrow.size() >= 3
                        ? Stream.of(arrow)
                        : Stream.empty())
            .sorted(Comparator.comparing(arrow -> arrow.size() == 3))
            .toList();
    if (all.size() > MOST_ARROWS || value == null) {
      cut.add(title(symbol));
    }
    Map<List<Object>, String> arrows = new LinkedHashMap<>();
    for (ValueList arrow : all.subList(0, Math.min(all.size(), MOST_ARROWS))) {
      String problems =
          Stream.of(arrow.slice(3, arrow.size()).toArray())
              .map(names::sentence)
              .collect(joining("\n"));
      arrows.merge(
          key(symbol, arrow.get(0), arrow.get(1), names.sentence(arrow.get(2))),
          problems,
          (a, b) -> (a + "\n" + b).strip());
    }
    return arrows;
  }

  private List<Object> key(
      Symbol symbol, @Nullable Object from, @Nullable Object to, String label) {
    return List.of(title(symbol), end(from), to == null ? List.of() : end(to), label);
  }

  /** A set of one member stands for that member as a thing, and {@code [x, "goal"]} for a goal. */
  private List<Object> end(@Nullable Object value) {
    if (value instanceof ValueSet one && one.size() == 1) {
      return List.of(names.name(one.get(0)), "thing");
    } else if (value instanceof ValueList pair && pair.size() == 2 && "goal".equals(pair.get(1))) {
      return List.of(names.name(pair.get(0)), "goal");
    }
    return List.of(names.name(value), names.shape(value));
  }
}
