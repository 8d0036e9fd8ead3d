package dev.entente.compiler.bind;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers {@code @warns} and {@code @obligation} to a built-in function at the start of the rule.
 */
final class NotedCalls {
  private NotedCalls() {}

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
}
