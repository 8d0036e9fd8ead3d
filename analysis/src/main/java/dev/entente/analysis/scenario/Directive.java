package dev.entente.analysis.scenario;

import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a scenario can ask of the one who runs it. A rule is a directive if all that it does is to
 * print a line that starts with the directive's words, so that CoreASM can run it too.
 */
enum Directive {
  STEPS("scenario: steps ", 1),
  UNTIL("scenario: until ", 2),
  SET("scenario: set ", 2);

  private final String words;
  private final int parameters;

  Directive(String words, int parameters) {
    this.words = words;
    this.parameters = parameters;
  }

  static Optional<Directive> of(Symbol.NamedRule rule) {
    return Stream.of(values())
        .filter(
            directive ->
                rule.parameters().size() == directive.parameters
                    && rule.body() instanceof Rule.Print print
                    && print.value().children().stream().limit(1).anyMatch(directive::isWords))
        .findFirst();
  }

  private boolean isWords(Node node) {
    return node instanceof Term.Literal literal && words.equals(literal.value());
  }
}
