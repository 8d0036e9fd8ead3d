package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names that a specification's states are made of, one on each line: {@code enum}, {@code
 * universe} and {@code function} declarations, each function that is {@code static}, each name that
 * is only ever {@code local}, each {@code element} in the order of its id, and each {@code rule} in
 * the order of its index, with its arity.
 */
public record Signature(String text) {
  /** The declarations that must be the same for a state of one specification to fit another. */
  public SortedSet<String> declarations() {
    return text.lines()
        .filter(
            line -> Stream.of("element ", "rule ", "local ", "static ").noneMatch(line::startsWith))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The names of the stored functions. */
  public Set<String> functions() {
    return names("function");
  }

  public Set<String> staticFunctions() {
    return names("static");
  }

  private Set<String> names(String keyword) {
    return entries(keyword).stream().map(words -> words.get(0)).collect(Collectors.toSet());
  }

  /**
   * The declared elements by name, the init agent among them. Fresh ones have the ids that follow.
   */
  public Map<String, Element> elements() {
    Map<String, Element> elements = new HashMap<>(Map.of("", Element.INIT_AGENT));
    entries("element")
        .forEach(words -> elements.put(words.get(0), new Element(elements.size(), words.get(0))));
    return elements;
  }

  public Map<String, RuleValue> rules() {
    Map<String, RuleValue> rules = new HashMap<>();
    entries("rule")
        .forEach(
            words ->
                rules.put(
                    words.get(0),
                    new RuleValue(rules.size(), words.get(0), Integer.parseInt(words.get(1)))));
    return rules;
  }

  private List<List<String>> entries(String keyword) {
    return text.lines()
        .filter(line -> line.startsWith(keyword + " "))
        .map(line -> List.of(line.substring(keyword.length() + 1).split(" ", -1)))
        .toList();
  }
}
