package dev.entente.compiler.parse;

import dev.entente.compiler.parse.generated.CasmParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.StarLoopEntryState;

/**
 * Takes the first alternative that can start with the next token, or else the last, which is the
 * one that leaves a loop or skips an option. That is CoreASM's reading of an ambiguous text, and it
 * keeps parsing linear where ANTLR's own prediction would scan to the end of each nested rule.
 */
final class GreedyPredictor extends ParserATNSimulator {
  /** The tokens that start {@code (t)(a) :=} or {@code (t)(a) <-}, by index. */
  private final Set<Integer> assignedApplications = new HashSet<>();

  GreedyPredictor(Parser parser, List<Token> tokens) {
    super(
        parser,
        parser.getATN(),
        parser.getInterpreter().decisionToDFA,
        parser.getInterpreter().getSharedContextCache());
    Deque<Integer> open = new ArrayDeque<>();
    Map<Integer, Integer> opening = new HashMap<>();
    for (int i = 0; i < tokens.size(); i++) {
      String text = tokens.get(i).getText();
      if (text.equals("(")) {
        open.push(i);
      } else if (text.equals(")") && !open.isEmpty()) {
        opening.put(i, open.pop());
      } else if (text.equals(":=") || text.equals("<-")) {
        Integer first = opening.get(opening.getOrDefault(i - 1, 0) - 1);
        if (first != null) {
          assignedApplications.add(tokens.get(first).getTokenIndex());
        }
      }
    }
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    DecisionState state = atn.getDecisionState(decision);
    int last = state.getNumberOfTransitions();
    if (state instanceof StarLoopEntryState && startsNextRule(input.index(), context)) {
      return last;
    }
    for (int alternative = 1; alternative < last; alternative++) {
      if (atn.nextTokens(state.transition(alternative - 1).target).contains(input.LA(1))) {
        return alternative;
      }
    }
    return last;
  }

  /** In {@code print f(1) (g)(2) := 3}, the parentheses around g are not more arguments of f. */
  private boolean startsNextRule(int token, ParserRuleContext context) {
    return context instanceof CasmParser.LocationContext
        && assignedApplications.contains(token)
        && !(context.getParent() instanceof CasmParser.UpdateOrCallContext rule
            && rule.start.equals(context.start));
  }
}
