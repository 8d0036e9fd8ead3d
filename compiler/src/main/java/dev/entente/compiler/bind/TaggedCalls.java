package dev.entente.compiler.bind;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Expression;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lowers {@code @warns}, {@code @obligation} and {@code @wildcard} to built-in functions. */
final class TaggedCalls {
  private TaggedCalls() {}

  /** The body of a rule with the given tags and parameters. */
  static Rule lower(Doc doc, List<Variable> parameters, Rule body, Position position) {
    List<Rule> parts = new ArrayList<>();
    if (doc.has(Tag.WARNS)) {
      Term text = new Term.Use(parameters.get(0), position);
      parts.add(new Rule.Evaluate(TermBinder.apply(Builtin.WARN, position, text), position));
    }
    if (doc.has(Tag.OBLIGATION)) {
      List<Term> arguments = new ArrayList<>();
      arguments.add(new Term.Literal(doc.quoted(Tag.OBLIGATION).get(0), position));
      for (Variable parameter : parameters) {
        arguments.add(new Term.Literal(parameter.name(), position));
        arguments.add(new Term.Use(parameter, position));
      }
      parts.add(new Rule.Evaluate(new Term.Apply(Builtin.OBLIGE, arguments, position), position));
    }
    parts.add(body);
    return parts.size() == 1 ? body : new Rule.Parallel(parts, position);
  }

  static Map<Integer, String> wildcardsOf(Declaration.NamedRule rule) {
    List<String> marked = DocReader.words(rule, Tag.WILDCARD);
    Map<Integer, String> wildcards = new TreeMap<>();
    for (int i = 0; i < rule.parameters().size(); i++) {
      String name = rule.parameters().get(i).name().text();
      if (marked.contains(name)) {
        wildcards.put(i, name);
      }
    }
    return wildcards;
  }

  /** The call, with a warning for each computed set that is empty and so stands for all. */
  static Rule watchWildcards(Rule.Call call, Rule lowered, Globals globals, Scope scope) {
    Position position = call.position();
    List<Rule> parts = new ArrayList<>();
    globals
        .wildcards
        .getOrDefault(call.rule(), Map.of())
        .forEach(
            (index, name) -> {
              Term argument = call.arguments().get(index);
              if (!position.file().isLibrary() && !isDeliberate(argument, globals, scope)) {
                String text =
                    "the set given for %s is empty, and so %s covers all of them; write {} if that is meant"
                        .formatted(name, call.rule());
                Term doubt =
                    new Term.Conditional(
                        TermBinder.equal(argument, TermBinder.setOf(List.of(), position), position),
                        new Term.Literal(text, position),
                        new Term.Literal(null, position),
                        position);
                Term site = new Term.Literal(position.site(), position);
                parts.add(
                    new Rule.Evaluate(
                        TermBinder.apply(Builtin.WARN, position, doubt, site), position));
              }
            });
    parts.add(lowered);
    return parts.size() == 1 ? lowered : new Rule.Parallel(parts, position);
  }

  /** Whether an argument is written out as a set, or is watched where it comes from. */
  private static boolean isDeliberate(Term argument, Globals globals, Scope scope) {
    if (argument instanceof Term.Derive constant
        && globals.deriveds.containsKey(constant.function())) {
      return globals.deriveds.get(constant.function()).body() instanceof Expression.Display set
          && set.generators().isEmpty();
    } else if (argument instanceof Term.Use use) {
      return globals
          .wildcards
          .getOrDefault(scope.owner.name, Map.of())
          .containsKey(scope.owner.parameters.indexOf(use.variable()));
    }
    return argument instanceof Term.Literal
        || (argument instanceof Term.Apply set && set.builtin() == Builtin.SET_OF);
  }
}
