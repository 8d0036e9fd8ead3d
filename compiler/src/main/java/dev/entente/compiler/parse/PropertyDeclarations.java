package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.parse.generated.CasmParser;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Identifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * The declarations of the Property plugin. {@code property G p} becomes a derived function marked
 * {@code @invariant}, and {@code property F p} one marked {@code @eventually}.
 */
final class PropertyDeclarations {
  private static final Set<String> TEMPORAL = Set.of("G", "F", "X", "U", "V");

  private PropertyDeclarations() {}

  /** Makes plain names of the plugin's short words, except where a property needs them. */
  static void limitKeywords(List<Token> tokens, IntervalSet declarationStarts) {
    boolean inProperty = false;
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean isName =
          token.getText().equals("check")
              ? !isKeyword(tokens.get(i + 1))
              : !inProperty && TEMPORAL.contains(token.getText());
      if (isName) {
        ((CommonToken) token).setType(CasmLexer.ID);
      } else if (declarationStarts.contains(token.getType())) {
        inProperty = isKeyword(token);
      }
    }
  }

  private static boolean isKeyword(Token token) {
    return token.getType() != CasmLexer.ID && token.getText().equals("property");
  }

  static Optional<Declaration> build(
      CasmParser.OptionContext tree,
      Tokens tokens,
      ExpressionBuilder expressions,
      Diagnostics diagnostics) {
    CasmParser.TermContext formula = tree.term();
    Position position = tokens.position(tree.start);
    String operator = formula.start.getText();
    long temporal =
        tokens.stream().get(formula.start.getTokenIndex(), formula.stop.getTokenIndex()).stream()
            .filter(token -> TEMPORAL.contains(token.getText()))
            .count();
    // G and F bind more loosely than a comparison, and more tightly than "and".
    boolean coversAll =
        formula.term().isEmpty()
            && formula.operators.stream()
                .allMatch(
                    one ->
                        ExpressionBuilder.precedence(one.getText())
                            > ExpressionBuilder.precedence("and"));
    if (temporal != 1 || !coversAll || !Set.of("G", "F").contains(operator)) {
      diagnostics.report(
          Code.UNCHECKED_PROPERTY
              .at(position)
              .withHint("verify checks G (p) and F (p), where p has no temporal operator"));
      return Optional.empty();
    }
    String file = position.file().name().replaceFirst("\\.[^.]*$", "").replaceAll("\\W", "_");
    String name = "property_%s_%s_%s".formatted(file, position.line(), position.column());
    String tags = operator.equals("G") ? "@invariant @internal" : "@eventually @internal";
    return Optional.of(
        new Declaration.Derived(
            new Identifier(name, position),
            List.of(),
            expressions.visit(formula),
            new Declaration.Comment(tags, position)));
  }
}
