package dev.entente.compiler.parse;

import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;

/**
 * Takes the first alternative that can start with the next token, or else the last, which is the
 * one that leaves a loop or skips an option. That is CoreASM's reading of an ambiguous text, and it
 * keeps parsing linear where ANTLR's own prediction would scan to the end of each nested rule.
 */
final class GreedyPredictor extends ParserATNSimulator {
  GreedyPredictor(Parser parser) {
    super(
        parser,
        parser.getATN(),
        parser.getInterpreter().decisionToDFA,
        parser.getInterpreter().getSharedContextCache());
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    DecisionState state = atn.getDecisionState(decision);
    int last = state.getNumberOfTransitions();
    for (int alternative = 1; alternative < last; alternative++) {
      if (atn.nextTokens(state.transition(alternative - 1).target).contains(input.LA(1))) {
        return alternative;
      }
    }
    return last;
  }
}
