package dev.entente.toolchain.internal.play;

import dev.entente.analysis.explore.internal.DisplayNames;
import dev.entente.compiler.internal.data.DataLoading;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Something that a form can ask for.
 *
 * @param sentence what it does, with {@code {1}} for the first parameter and so on
 */
record Operation(Kind kind, Symbol symbol, List<Parameter> parameters, String sentence) {
  enum Kind {
    /** Calls a rule. */
    CHANGE,
    /** Gives a location of an {@linkplain #isInput input} a value, which is the last parameter. */
    INPUT,
    /** Asks the decision rule. */
    REQUEST
  }

  /** A parameter that the rule never reads is not asked for. */
  record Parameter(String name, Type type, boolean isRead) {
    private static final Map<String, String> ABBREVIATIONS =
        Map.of("ag", "agent", "co", "coalition", "info", "item", "op", "operator");

    /** The name in plain words: {@code newOwner} gives "new owner". */
    String label() {
      return ABBREVIATIONS.getOrDefault(
          name, name.replaceAll("(?<=\\p{Ll})(?=[\\p{Lu}\\d])", " ").toLowerCase(Locale.ROOT));
    }
  }

  /**
   * The library's rules that have words; the user's {@code @api} rules, or without that tag all
   * that change the state and are no init rule, program or test; the inputs; and the decision.
   */
  static List<Operation> allOf(Specification specification) {
    Calls calls = new Calls(specification);
    Set<String> changing =
        calls.reaching(node -> node instanceof Rule.Update || Calls.callsValue(node));
    boolean marked = !specification.tagged(Tag.API).isEmpty();
    List<Operation> all = new ArrayList<>();
    for (Symbol.NamedRule rule : specification.rules().values()) {
      Doc doc = rule.doc();
      boolean offered =
          rule.position().file().isLibrary()
              ? doc.has(Tag.SAYS)
              : marked
                  ? doc.has(Tag.API)
                  : changing.contains(rule.name())
                      && !doc.has(Tag.TEST)
                      && !calls.isQuoted(rule.name())
                      && !isInit(rule, specification);
      if (offered
          && isWritable(rule)
          && !doc.has(Tag.DECISION)
          && rule.parameters().stream().noneMatch(calls::isAssigned)) {
        all.add(ofRule(Kind.CHANGE, rule, specification));
      }
    }
    specification.functions().values().stream()
        .filter(function -> isInput(function) && isWritable(function))
        .forEach(function -> all.add(ofInput(function)));
    specification.decision().ifPresent(rule -> all.add(ofRule(Kind.REQUEST, rule, specification)));
    return all;
  }

  /**
   * Whether a function's values come from outside: it is monitored, or a circumstance of the
   * request, such as its time.
   */
  static boolean isInput(Symbol.Stored function) {
    Doc.Attribute attribute = function.doc().attribute();
    return function.kind() == Symbol.Kind.MONITORED
        || (function.kind() == Symbol.Kind.CONTROLLED
            && attribute != null
            && function.domain().isEmpty());
  }

  /** Whether a saved file may name a symbol: the compiler's own have a {@code #} in their names. */
  static boolean isWritable(Symbol symbol) {
    return !symbol.doc().has(Tag.INTERNAL) && !symbol.name().contains("#");
  }

  private static boolean isInit(Symbol.NamedRule rule, Specification specification) {
    return rule.name().equals(initName(specification));
  }

  /** The init rule as the source names it. */
  static String initName(Specification specification) {
    return Objects.requireNonNull(specification.init()).name().replace(DataLoading.WITH_DATA, "");
  }

  private static Operation ofRule(Kind kind, Symbol.NamedRule rule, Specification specification) {
    Set<Variable> read = new HashSet<>();
    rule.body()
        .walk(
            node -> {
              if (node instanceof Term.Use use) {
                read.add(use.variable());
              }
            });
    List<Parameter> parameters =
        rule.parameters().stream()
            .map(
                one -> new Parameter(one.name(), specification.types().of(one), read.contains(one)))
            .toList();
    String standard =
        kind == Kind.REQUEST
            ? "{1} asks in {2} to {4} {3}"
            : rule.name() + holes(parameters.size());
    String sentence = rule.doc().quoted(Tag.SAYS).stream().findFirst().orElse(standard);
    for (int i = 0; i < parameters.size(); i++) {
      String hole = "{" + (i + 1) + "}";
      if (!parameters.get(i).isRead()) {
        sentence =
            kind == Kind.REQUEST
                ? sentence.replaceAll("(?: in| to)? " + Pattern.quote(hole), "")
                : sentence;
      } else if (!sentence.contains(hole)) {
        sentence += ", " + parameters.get(i).name() + " " + hole;
      }
    }
    return new Operation(kind, rule, parameters, sentence);
  }

  private static Operation ofInput(Symbol.Stored function) {
    List<Parameter> parameters = new ArrayList<>();
    function
        .domain()
        .forEach(
            type ->
                parameters.add(new Parameter("argument " + (parameters.size() + 1), type, true)));
    String sentence =
        "Set the input "
            + function.name()
            + holes(parameters.size())
            + " to {"
            + (parameters.size() + 1)
            + "}";
    parameters.add(
        new Parameter(
            DisplayNames.givesInstants(function) ? "time" : "value", function.range(), true));
    return new Operation(Kind.INPUT, function, parameters, sentence);
  }

  private static String holes(int count) {
    return count == 0
        ? ""
        : IntStream.rangeClosed(1, count)
            .mapToObj(i -> "{" + i + "}")
            .collect(Collectors.joining(", ", " (", ")"));
  }

  /** Whether the empty set stands for all, as the argument of a parameter. */
  boolean isWildcard(Parameter parameter) {
    return symbol.doc().quoted(Tag.WILDCARD).stream()
        .anyMatch(names -> List.of(names.split(" +", -1)).contains(parameter.name()));
  }
}
