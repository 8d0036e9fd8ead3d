package dev.entente.toolchain.internal.verify;

import static java.util.Objects.requireNonNullElse;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.runtime.internal.value.Element;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of each element of a run, also before it is given and after it is taken away. */
final class ElementNames {
  private static final Pattern UNNAMED = Pattern.compile("\\bElement(\\d{1,18})\\b");

  private final String naming;
  private final Map<Element, NavigableMap<Long, String>> given = new HashMap<>();

  ElementNames(Specification specification) {
    naming = specification.nameFunction().map(Symbol::name).orElse("");
  }

  /** Takes note of the names that a step gives. */
  void learn(Step step) {
    for (Step.Change change : step.changes()) {
      if (change.location().function().equals(naming)
          && change.after() instanceof String name
          && change.location().arguments().get(0) instanceof Element element) {
        given.computeIfAbsent(element, key -> new TreeMap<>()).put(step.number(), name);
      }
    }
  }

  /** The last name that an element had been given by a step, or else its first. */
  String at(long step, Element element) {
    NavigableMap<Long, String> names = given.get(element);
    return names == null
        ? element.toString()
        : requireNonNullElse(names.floorEntry(step), names.firstEntry()).getValue();
  }

  /** A text that the machine made, with names in place of words such as {@code Element12}. */
  String within(long step, String text) {
    return UNNAMED
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    at(step, new Element(Long.parseLong(found.group(1)), null))));
  }
}
