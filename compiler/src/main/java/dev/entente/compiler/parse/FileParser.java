package dev.entente.compiler.parse;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.parse.generated.CasmParser;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Plugins;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses one file a declaration at a time, so that one mistake gives one message. */
final class FileParser {
  private final Tokens tokens;
  private final Plugins plugins;
  private final Diagnostics diagnostics;
  private final NestingLimit nesting;
  private final CasmParser parser;
  private final IntervalSet declarationStarts;

  FileParser(Tokens tokens, Plugins plugins, Limits limits, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.plugins = plugins;
    this.diagnostics = diagnostics;
    for (Token token : tokens.visible()) {
      if (token.getType() != CasmLexer.ID && plugins.missingFor(token.getText()).isPresent()) {
        ((CommonToken) token).setType(CasmLexer.ID);
      }
    }
    nesting = new NestingLimit(limits.get(Limit.NESTING));
    parser =
        new CasmParser(tokens.stream()) {
          @Override
          public void enterRule(ParserRuleContext context, int state, int rule) {
            super.enterRule(context, state, rule);
            if (nests()) {
              nesting.enter(1, () -> tokens.position(context.start));
            }
          }

          @Override
          public void exitRule() {
            if (nests()) {
              nesting.leave(1);
            }
            super.exitRule();
          }

          private boolean nests() {
            return _ctx instanceof StatementContext || _ctx instanceof OperandContext;
          }
        };
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.setInterpreter(new GreedyPredictor(parser, tokens.visible()));
    declarationStarts = firstOf(CasmParser.RULE_declaration);
    PropertyDeclarations.limitKeywords(tokens.visible(), declarationStarts);
  }

  /** Passes on each declaration, and the position of each included name. */
  void parse(Consumer<Declaration> declarations, Consumer<Position> includes) {
    DeclarationBuilder builder = new DeclarationBuilder(tokens, nesting, diagnostics);
    int start = 0;
    boolean recovering = false;
    while (parser.getCurrentToken().getType() != Token.EOF) {
      Token first = parser.getCurrentToken();
      if (!declarationStarts.contains(first.getType())) {
        if (!recovering) {
          reportSyntax(
              start, first, "a declaration", "several rules in one body need a block: { ... }");
        }
        recovering = true;
        parser.getInputStream().consume();
        continue;
      }
      start = first.getTokenIndex();
      recovering = false;
      try {
        CasmParser.DeclarationContext tree = parser.declaration();
        if (tree instanceof CasmParser.IncludeContext include) {
          includes.accept(tokens.position(include.STRING().getSymbol()));
        } else {
          builder.build(tree).ifPresent(declarations);
        }
      } catch (ParseCancellationException e) {
        RecognitionException cause = (RecognitionException) requireNonNull(e.getCause());
        reportSyntax(start, cause.getOffendingToken(), describe(cause.getExpectedTokens()), "");
        // A keyword that was meant as a name starts no declaration, unless it starts a line.
        recovering = true;
        Token offending = parser.getCurrentToken();
        if (offending.getType() != Token.EOF && !startsLine(offending)) {
          parser.getInputStream().consume();
        }
      } catch (Rejection rejection) {
        rejection.diagnostics().forEach(diagnostics::report);
        recovering = true;
      }
      nesting.reset();
    }
  }

  private boolean startsLine(Token token) {
    return tokens.file().line(token.getLine()).stripLeading().startsWith(token.getText());
  }

  private void reportSyntax(int from, Token found, String expected, String usualHint) {
    String text = found.getText();
    String shown =
        found.getType() == Token.EOF
            ? "the end of the file"
            : "'" + text.lines().findFirst().orElse("") + "'";
    String hint = usualHint;
    if (expected.equals("a name") && found.getType() != CasmLexer.ID && text.matches("\\p{L}+")) {
      hint = text + " is a keyword; choose another name";
    }
    for (Token token : tokens.stream().get(from, found.getTokenIndex())) {
      Optional<String> plugin = plugins.missingFor(token.getText());
      if (plugin.isPresent()) {
        hint =
            "if "
                + token.getText()
                + " is meant as a keyword, add 'use "
                + plugin.get()
                + (plugins.isUsed("Standard") ? "'" : "' or 'use Standard'");
        break;
      }
    }
    diagnostics.report(
        Code.SYNTAX
            .at(tokens.position(found), "expected " + expected + ", found " + shown)
            .withHint(hint));
  }

  private String describe(IntervalSet expected) {
    List<String> options = new ArrayList<>();
    IntervalSet rest = expected;
    for (int rule : List.of(CasmParser.RULE_statement, CasmParser.RULE_term)) {
      if (firstOf(rule).subtract(expected).isNil()) {
        options.add(rule == CasmParser.RULE_term ? "a term" : "a rule");
        rest = rest.subtract(firstOf(rule));
      }
    }
    for (int type : rest.toList()) {
      options.add(
          switch (type) {
            case CasmLexer.ID -> "a name";
            case CasmLexer.STRING -> "a string";
            case CasmLexer.NUMBER -> "a number";
            default -> parser.getVocabulary().getDisplayName(type);
          });
    }
    return String.join(" or ", options);
  }

  private IntervalSet firstOf(int rule) {
    return parser.getATN().nextTokens(parser.getATN().ruleToStartState[rule]);
  }
}
