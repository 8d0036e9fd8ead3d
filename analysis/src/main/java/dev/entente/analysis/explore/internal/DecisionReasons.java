package dev.entente.analysis.explore.internal;

import static java.util.stream.Collectors.partitioningBy;

import dev.entente.analysis.trace.Step;
import dev.entente.analysis.trace.internal.GroundCollector;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.step.Obligation;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts what a decision rule looked at into sentences. */
final class DecisionReasons {
  private static final int MOST = 12;
  private static final Map<String, String> ORDERINGS =
      Map.of("<", "below", "<=", "at most", ">", "above", ">=", "at least");
  private static final Map<String, String> ORDERINGS_IN_TIME =
      Map.of("<", "before", "<=", "on or before", ">", "after", ">=", "on or after");

  private final Specification specification;
  private final DisplayNames names;

  DecisionReasons(Specification specification, DisplayNames names) {
    this.specification = specification;
    this.names = names;
  }

  /**
   * Why a request was decided so.
   *
   * @param leading how many of the sentences decide; the others are the library's routine tests
   */
  record Reasons(List<String> sentences, int leading) {}

  /** The model's own explanation comes first, and then what else the rule looked at. */
  Reasons of(Step.Asked request) {
    Set<Object> instants = instantsIn(request);
    List<String> explanation = new ArrayList<>();
    Set<String> others = new LinkedHashSet<>();
    Set<String> routine = new HashSet<>();
    for (Step.Ground ground : request.grounds()) {
      if (isComparison(ground)) {
        others.add(comparison(ground, instants));
      } else if (symbol(ground).doc().has(Tag.EXPLAINS)
          && ground.value() instanceof ValueList own) {
        own.forEach(sentence -> explanation.add(names.sentence(sentence)));
      } else if (isMissing(ground)) {
        others.add(
            ground.location().show(names::name) + " is not set, though the policy requires it");
      } else if (tells(ground, request)) {
        String sentence = sentence(ground, instants);
        others.add(sentence);
        if (symbol(ground).position().file().isLibrary()) {
          routine.add(sentence);
        }
      }
    }
    // The last that a rule looks at is what decides.
    Map<Boolean, List<String>> byRoutine =
        others.stream()
            .skip(Math.max(0, others.size() - MOST))
            .collect(partitioningBy(one -> !explanation.isEmpty() && routine.contains(one)));
    List<String> sentences = new ArrayList<>(explanation.stream().distinct().limit(MOST).toList());
    sentences.addAll(byRoutine.getOrDefault(false, List.of()));
    int leading = sentences.size();
    sentences.addAll(byRoutine.getOrDefault(true, List.of()));
    return new Reasons(sentences, leading);
  }

  /** Each obligation as its id, and then a line for each argument. */
  List<List<String>> obligations(Step.Asked request) {
    Set<Object> instants = instantsIn(request);
    List<List<String>> all = new ArrayList<>();
    for (Obligation obligation : request.obligations()) {
      List<String> words = new ArrayList<>(List.of(obligation.id()));
      for (int i = 0; i < obligation.names().size(); i++) {
        Object value = obligation.values().get(i);
        words.add(
            obligation.names().get(i)
                + (value == null ? " is not set" : " = " + words(value, instants)));
      }
      all.add(words);
    }
    return all;
  }

  /**
   * The numbers that are instants: values of dateTime attributes, and what they are compared with.
   */
  private Set<Object> instantsIn(Step.Asked request) {
    Set<Object> instants = new HashSet<>();
    for (Step.Ground ground : request.grounds()) {
      ValueList sides = ground.location().arguments();
      if (!isComparison(ground)) {
        if (DisplayNames.givesInstants(symbol(ground)) && ground.value() instanceof Double time) {
          instants.add(time);
        }
      } else if (instants.contains(sides.get(0)) || instants.contains(sides.get(2))) {
        instants.add(sides.get(0));
        instants.add(sides.get(2));
      }
    }
    return instants;
  }

  private String words(@Nullable Object value, Set<Object> instants) {
    return instants.contains(value) ? names.instant(value) : names.words(value);
  }

  private static boolean isComparison(Step.Ground ground) {
    return ground.location().function().equals(GroundCollector.COMPARISON);
  }

  private boolean isMissing(Step.Ground ground) {
    Doc.Attribute attribute = symbol(ground).doc().attribute();
    return ground.value() == null && attribute != null && attribute.required();
  }

  private String comparison(Step.Ground ground, Set<Object> instants) {
    ValueList sides = ground.location().arguments();
    String operator = String.valueOf(sides.get(1));
    int order = Values.compare(sides.get(0), sides.get(2));
    boolean holds = order == 0 ? operator.endsWith("=") : (order < 0) == operator.startsWith("<");
    return words(sides.get(0), instants)
        + (holds ? " is " : " is not ")
        + (instants.contains(sides.get(0)) ? ORDERINGS_IN_TIME : ORDERINGS).get(operator)
        + " "
        + words(sides.get(2), instants);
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

  private String sentence(Step.Ground ground, Set<Object> instants) {
    List<String> texts = symbol(ground).doc().quoted(Tag.SAYS);
    ValueList arguments = ground.location().arguments();
    boolean denied = Objects.equals(ground.value(), false);
    if (texts.isEmpty() || (denied && texts.size() == 1)) {
      return ground.location().show(names::name)
          + " is "
          + (ground.value() == null ? "not set" : words(ground.value(), instants));
    }
    return DisplayNames.filled(
        texts.get(denied ? 1 : 0),
        words(ground.value(), instants),
        Stream.of(arguments.toArray()).map(names::words).toList());
  }
}
