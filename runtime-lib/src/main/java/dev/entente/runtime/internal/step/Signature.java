package dev.entente.runtime.internal.step;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names that a specification's states are made of, one on each line: {@code enum}, {@code
 * universe} and {@code function} declarations, each function that is {@code static}, each name that
 * is only ever {@code local}, each {@code element} in the order of its id, each {@code rule} in the
 * order of its index, with its arity, and each rule that {@code rebuilds}, with the functions, each
 * that {@code migrates}, with the old name, and each {@code invariant}.
 */
public record Signature(String text) {
  private static final Pattern DOMAIN = Pattern.compile("(enum|universe) (\\S+) = \\{(.*)}");

  /** An enum or a universe with its declared members, and the line that says so. */
  public record Domain(boolean isEnum, Set<String> members, String line) {}

  /** The declarations that a saved state records. */
  public SortedSet<String> declarations() {
    return text.lines()
        .filter(line -> Stream.of("enum ", "universe ", "function ").anyMatch(line::startsWith))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The enums and universes by name. */
  public Map<String, Domain> domains() {
    Map<String, Domain> domains = new HashMap<>();
    for (Matcher line : text.lines().map(DOMAIN::matcher).filter(Matcher::matches).toList()) {
      Set<String> members =
          line.group(3).isEmpty() ? Set.of() : Set.copyOf(List.of(line.group(3).split(", ", -1)));
      domains.put(line.group(2), new Domain(line.group(1).equals("enum"), members, line.group()));
    }
    return domains;
  }

  /** The rules marked {@code @rebuilds} in their order, each with the functions that it fills. */
  public Map<RuleValue, List<String>> rebuilders() {
    Map<String, RuleValue> rules = rules();
    Map<RuleValue, List<String>> rebuilders = new LinkedHashMap<>();
    for (List<String> words : entries("rebuilds")) {
      rebuilders.put(requireNonNull(rules.get(words.get(0))), words.subList(1, words.size()));
    }
    return rebuilders;
  }

  /** The rules marked {@code @migrates} in their order, by the old name that each deals with. */
  public Map<String, RuleValue> migrations() {
    Map<String, RuleValue> rules = rules();
    Map<String, RuleValue> migrations = new LinkedHashMap<>();
    entries("migrates")
        .forEach(words -> migrations.put(words.get(1), requireNonNull(rules.get(words.get(0)))));
    return migrations;
  }

  public List<String> invariants() {
    return entries("invariant").stream().map(words -> words.get(0)).toList();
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
