package dev.entente.analysis.explore.internal;

import dev.entente.analysis.trace.Step;
import dev.entente.analysis.trace.internal.GroundCollector;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Puts what a decision rule looked at into sentences. */
final class DecisionReasons {
  private static final int MOST = 12;
  private static final Map<String, String> ORDERINGS =
      Map.of("<", "below", "<=", "at most", ">", "above", ">=", "at least");

  private final Specification specification;
  private final DisplayNames names;

  DecisionReasons(Specification specification, DisplayNames names) {
    this.specification = specification;
    this.names = names;
  }

  /** The model's own explanation comes first, and then what else the rule looked at. */
  List<String> of(Step.Asked request) {
    List<String> explanation = new ArrayList<>();
    Set<String> others = new LinkedHashSet<>();
    for (Step.Ground ground : request.grounds()) {
      if (ground.location().function().equals(GroundCollector.COMPARISON)) {
        others.add(comparison(ground));
      } else if (symbol(ground).doc().has(Tag.EXPLAINS)
          && ground.value() instanceof ValueList own) {
        own.forEach(sentence -> explanation.add(names.sentence(sentence)));
      } else if (tells(ground, request)) {
        others.add(sentence(ground));
      }
    }
    // The last that a rule looks at is what decides.
    return Stream.concat(
            explanation.stream().distinct().limit(MOST),
            others.stream().skip(Math.max(0, others.size() - MOST)))
        .toList();
  }

  private String comparison(Step.Ground ground) {
    ValueList sides = ground.location().arguments();
    String operator = String.valueOf(sides.get(1));
    int order = Values.compare(sides.get(0), sides.get(2));
    boolean holds = order == 0 ? operator.endsWith("=") : (order < 0) == operator.startsWith("<");
    return names.name(sides.get(0))
        + (holds ? " is " : " is not ")
        + ORDERINGS.get(operator)
        + " "
        + names.name(sides.get(2));
  }

  private Symbol symbol(Step.Ground ground) {
    Symbol derived = specification.deriveds().get(ground.location().function());
    return derived != null ? derived : specification.function(ground.location().function());
  }

  /**
   * Leaves out the finding of the request's own parts, and a library's values that have no words.
   */
  private boolean tells(Step.Ground ground, Step.Asked request) {
    Symbol symbol = symbol(ground);
    boolean inLibrary = symbol.position().file().isLibrary();
    return symbol.doc().has(Tag.SAYS)
        ? ground.value() != null || !inLibrary
        : !request.arguments().contains(ground.value())
            && (!inLibrary
                || ground.value() instanceof Boolean
                || ground.value() instanceof Double);
  }

  private String sentence(Step.Ground ground) {
    List<String> texts = symbol(ground).doc().quoted(Tag.SAYS);
    ValueList arguments = ground.location().arguments();
    boolean denied = Objects.equals(ground.value(), false);
    if (texts.isEmpty() || (denied && texts.size() == 1)) {
      return ground.location().show(names::name)
          + " is "
          + (ground.value() == null ? "not set" : names.words(ground.value()));
    }
    return DisplayNames.filled(
        texts.get(denied ? 1 : 0),
        names.words(ground.value()),
        Stream.of(arguments.toArray()).map(names::words).toList());
  }
}
