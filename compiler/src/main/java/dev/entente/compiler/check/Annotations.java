package dev.entente.compiler.check;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.TroposPart;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Holds each annotation to its kind of declaration: a misplaced one would silently change a policy.
 */
final class Annotations {
  private Annotations() {}

  static void check(Specification specification, Diagnostics diagnostics) {
    for (Tag tag : Tag.values()) {
      for (Symbol symbol : specification.tagged(tag)) {
        String problem = problem(tag, symbol, specification);
        if (!problem.isEmpty()) {
          diagnostics.report(Code.BAD_ANNOTATION.at(position(tag, symbol), tag.word(), problem));
        }
      }
    }
    specification
        .doc()
        .tags()
        .forEach(
            (tag, at) ->
                diagnostics.report(
                    Code.IGNORED_ANNOTATION.at(at, tag.word(), "it stands on the heading")));
    for (Tag tag : List.of(Tag.DECISION, Tag.NAME)) {
      List<Symbol> rivals = specification.taggedByUserFirst(tag);
      for (int i = 1; i < rivals.size(); i++) {
        diagnostics.report(
            Code.BAD_ANNOTATION
                .at(
                    position(tag, rivals.get(i)),
                    tag.word(),
                    "is already on " + rivals.get(0).name())
                .withHint("keep one"));
      }
    }
  }

  private static Position position(Tag tag, Symbol symbol) {
    return symbol.doc().tags().getOrDefault(tag, symbol.position());
  }

  private static String problem(Tag tag, Symbol symbol, Specification specification) {
    Type result = specification.types().resultOf(symbol.name());
    boolean isFunction = symbol instanceof Symbol.Stored || symbol instanceof Symbol.Derived;
    return switch (tag) {
      case DECISION -> decisionProblem(symbol, result, specification);
      case ATTRIBUTE ->
          isFunction ? wireProblem(symbol, result) : "belongs on a function or a derived function";
      case OBSERVABLE -> isFunction ? "" : "belongs on a function or a derived function";
      case NAME ->
          symbol instanceof Symbol.Stored function
                  && function.domain().size() == 1
                  && function.range() == Type.Basic.STRING
              ? ""
              : "belongs on a function ELEMENT -> STRING";
      case INVARIANT, REACHABLE, EVENTUALLY ->
          symbol instanceof Symbol.Derived derived
                  && derived.parameters().isEmpty()
                  && Types.meet(result, Type.Basic.BOOLEAN).isPresent()
              ? ""
              : "belongs on a Boolean derived function without parameters";
      case TEST ->
          symbol instanceof Symbol.NamedRule rule && rule.parameters().isEmpty()
              ? ""
              : "belongs on a rule without parameters";
      case RBAC -> rbacProblem(symbol, result, specification);
      case TROPOS -> troposProblem(symbol, specification);
      case DIAGRAM ->
          !symbol.doc().quoted(tag).isEmpty()
                  && arity(symbol) == (symbol instanceof Symbol.Stored ? 1 : 0)
              ? ""
              : "needs a title in quotes, and belongs on a function with one parameter or a derived"
                  + " function with none";
      case SAYS ->
          !(symbol instanceof Symbol.Domain) && !symbol.doc().quoted(tag).isEmpty()
              ? ""
              : "needs a sentence in quotes, and belongs on a function, a derived function or a"
                  + " rule";
      case INTERNAL, API ->
          symbol instanceof Symbol.Domain ? "belongs on a rule or a function" : "";
      case WARNS, REPLACEABLE, SINCE, DOUBTS, SETTLES -> "";
      case POLICY ->
          symbol instanceof Symbol.Derived && arity(symbol) == 0
              ? ""
              : "belongs on a derived function without parameters";
      case EXPLAINS -> explainsProblem(symbol, specification);
      case DRAWS -> drawsProblem(symbol);
      case OPEN ->
          symbol instanceof Symbol.Stored && arity(symbol) == 1
              ? ""
              : "belongs on a function with one parameter";
      case WILDCARD ->
          symbol instanceof Symbol.NamedRule rule
                  && words(rule, tag)
                      .allMatch(
                          word ->
                              rule.parameters().stream().map(Variable::name).anyMatch(word::equals))
              ? ""
              : "belongs on a rule, and needs the names of its parameters in quotes";
      case OBLIGATION ->
          symbol instanceof Symbol.NamedRule && symbol.doc().quoted(tag).size() == 1
              ? ""
              : "belongs on a rule, and needs one id in quotes";
      case DATA ->
          symbol instanceof Symbol.NamedRule rule
                  && !rule.parameters().isEmpty()
                  && symbol.doc().quoted(tag).size() == 1
              ? ""
              : "belongs on a rule with parameters, and needs one file name in quotes";
      case REBUILDS -> rebuildsProblem(symbol, specification);
      case MIGRATES -> migratesProblem(symbol, specification);
      case DECLARES -> declaresProblem(symbol, specification);
    };
  }

  private static String explainsProblem(Symbol symbol, Specification specification) {
    String name = symbol.doc().quoted(Tag.EXPLAINS).get(0);
    Symbol other = specification.deriveds().get(name);
    int wanted = other != null ? arity(other) : specification.domains().containsKey(name) ? 1 : -1;
    return symbol instanceof Symbol.Derived && arity(symbol) == wanted
        ? ""
        : "belongs on a derived function, and needs the name of another with as many parameters, or"
            + " of a universe";
  }

  private static String drawsProblem(Symbol symbol) {
    List<String> texts = symbol.doc().quoted(Tag.DRAWS);
    List<String> words = List.of(texts.get(texts.size() - 1).strip().split(" +", -1));
    return symbol instanceof Symbol.NamedRule rule
            && texts.size() == 2
            && words.size() > 2
            && rule.parameters().stream()
                .map(Variable::name)
                .toList()
                .containsAll(List.of(words.get(0), words.get(words.size() - 1)))
        ? ""
        : "belongs on a rule, and needs a diagram's title in quotes, then words in quotes that"
            + " start and end with a parameter";
  }

  private static String migratesProblem(Symbol symbol, Specification specification) {
    List<String> names = symbol.doc().quoted(Tag.MIGRATES);
    if (!(symbol instanceof Symbol.NamedRule)
        || names.size() != 1
        || !names.get(0).matches("\\S+")) {
      return "belongs on a rule, and needs one old name in quotes";
    }
    return specification.tagged(Tag.MIGRATES).stream()
                .filter(rule -> rule.doc().quoted(Tag.MIGRATES).equals(names))
                .count()
            == 1
        ? ""
        : "stands on two rules for " + names.get(0);
  }

  private static String rebuildsProblem(Symbol symbol, Specification specification) {
    return symbol instanceof Symbol.NamedRule rule
            && rule.parameters().isEmpty()
            && words(rule, Tag.REBUILDS).allMatch(specification.functions()::containsKey)
        ? ""
        : "belongs on a rule without parameters, and needs the names of stored functions in quotes";
  }

  private static Stream<String> words(Symbol symbol, Tag tag) {
    return symbol.doc().quoted(tag).stream().flatMap(names -> Stream.of(names.split(" +", -1)));
  }

  private static String wireProblem(Symbol symbol, Type result) {
    Doc.Attribute mark = symbol.doc().attribute();
    Type range = symbol instanceof Symbol.Stored stored ? stored.range() : result;
    return mark == null
            || mark.wire() == Doc.Wire.STANDARD
            || Types.meet(range, Type.Basic.NUMBER).isPresent()
        ? ""
        : mark.wire().word() + " belongs on a function that gives a number";
  }

  private static String declaresProblem(Symbol symbol, Specification specification) {
    List<String> names = symbol.doc().quoted(Tag.DECLARES);
    long open =
        specification.tagged(Tag.OPEN).stream()
            .filter(fact -> names.contains(fact.name()) && arity(symbol) == arity(fact) - 1)
            .count();
    boolean fits =
        names.size() - open
            == specification.tagged(Tag.ATTRIBUTE).stream()
                .filter(attribute -> names.contains(attribute.name()))
                .filter(
                    attribute ->
                        attribute.doc().attribute() != null
                            && arity(symbol)
                                == arity(attribute)
                                    - (attribute.doc().attribute().category()
                                            == Doc.Category.ENVIRONMENT
                                        ? 0
                                        : 1))
                .count();
    return fits && symbol instanceof Symbol.Stored stored && stored.range() == Type.Basic.STRING
        ? ""
        : "needs the name of an @attribute function in quotes, and belongs on a function from that"
            + " one's further arguments to STRING";
  }

  private static String decisionProblem(Symbol symbol, Type result, Specification specification) {
    if (!(symbol instanceof Symbol.NamedRule rule) || rule.parameters().size() != 4) {
      return "belongs on a rule with four parameters: subject, coalition, resource, action";
    }
    boolean mayPermit =
        result instanceof Type.Named named
            ? specification.domain(named.name()).members().stream()
                .anyMatch(member -> "permit".equals(member.label()))
            : result == Type.Basic.ANY;
    return rule.result() != null && mayPermit
        ? ""
        : "needs a rule whose result is permit, deny or notapplicable, as members of an enum";
  }

  private static String rbacProblem(Symbol symbol, Type result, Specification specification) {
    RbacPart part = symbol.doc().rbac();
    if (part == null || part == RbacPart.DECISION) {
      return part == null ? "" : decisionProblem(symbol, result, specification);
    }
    if (arity(symbol) != part.arity()) {
      return part.word() + " belongs on a function with " + part.arity() + " parameter(s)";
    }
    if ((part == RbacPart.ACTING || part == RbacPart.MEMBERSHIP)
        && symbol.doc().attribute() == null) {
      return part.word() + " belongs on a function marked @attribute";
    }
    return Stream.of(RbacPart.values())
        .filter(
            needed ->
                part == RbacPart.ROLES
                    && needed != RbacPart.LOCAL
                    && specification.rbacPart(needed).isEmpty())
        .map(missing -> "roles needs a declaration marked @rbac " + missing.word())
        .findFirst()
        .orElse("");
  }

  private static int arity(Symbol symbol) {
    return symbol instanceof Symbol.Stored stored
        ? stored.domain().size()
        : symbol instanceof Symbol.Derived derived ? derived.parameters().size() : -1;
  }

  private static String troposProblem(Symbol symbol, Specification specification) {
    if (arity(symbol) != 0) {
      return "belongs on a function without parameters";
    }
    return Stream.of(TroposPart.values())
        .filter(
            needed ->
                symbol.doc().tropos() == TroposPart.OWNS
                    && specification.troposPart(needed).isEmpty())
        .map(
            missing ->
                "owns needs a declaration marked @tropos "
                    + missing.name().toLowerCase(Locale.ROOT))
        .findFirst()
        .orElse("");
  }
}
