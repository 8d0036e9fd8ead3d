package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.parse.generated.CasmBaseVisitor;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.parse.generated.CasmParser;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Expression;
import dev.entente.compiler.syntax.Expression.Bracket;
import dev.entente.compiler.syntax.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the syntax tree of a term. */
final class ExpressionBuilder extends CasmBaseVisitor<Expression> {
  private final Tokens tokens;
  private final NestingLimit nesting;
  private final Function<CasmParser.StatementContext, Statement> statements;

  ExpressionBuilder(
      Tokens tokens,
      NestingLimit nesting,
      Function<CasmParser.StatementContext, Statement> statements) {
    this.tokens = tokens;
    this.nesting = nesting;
    this.statements = statements;
  }

  /** CoreASM's precedences. Every infix operator associates to the left. */
  static int precedence(String symbol) {
    return switch (symbol) {
      case "^" -> 11;
      case "*", "/", "div", "%" -> 10;
      case "+", "-" -> 9;
      case "subset" -> 8;
      case "intersect" -> 7;
      case "union", "diff", "<", "<=", ">", ">=" -> 6;
      case "=", "!=" -> 5;
      case "memberof", "notmemberof" -> 4;
      case "and" -> 3;
      case "implies" -> 2;
      default -> 1;
    };
  }

  @Override
  public Expression visitTerm(CasmParser.TermContext tree) {
    nesting.enter(tree.operators.size(), () -> at(tree));
    Deque<Expression> operands = new ArrayDeque<>();
    Deque<CasmParser.OperatorContext> waiting = new ArrayDeque<>();
    Iterator<CasmParser.OperandContext> rest = tree.operand().iterator();
    operands.push(visit(rest.next()));
    for (CasmParser.OperatorContext operator : tree.operators) {
      reduce(operands, waiting, precedence(operator.getText()));
      waiting.push(operator);
      operands.push(visit(rest.next()));
    }
    reduce(operands, waiting, 0);
    nesting.leave(tree.operators.size());
    return tree.term().isEmpty()
        ? operands.pop()
        : new Expression.Conditional(
            operands.pop(), visit(tree.term(0)), visit(tree.term(1)), at(tree));
  }

  private void reduce(
      Deque<Expression> operands, Deque<CasmParser.OperatorContext> waiting, int least) {
    while (!waiting.isEmpty() && precedence(waiting.element().getText()) >= least) {
      CasmParser.OperatorContext operator = waiting.pop();
      Expression right = operands.pop();
      operands.push(
          new Expression.Operation(
              operator.getText(), List.of(operands.pop(), right), at(operator)));
    }
  }

  @Override
  public Expression visitPrefixed(CasmParser.PrefixedContext tree) {
    if (tree.temporal != null) {
      // Only a property has such an operator, and PropertyDeclarations accounts for it.
      return visit(tree.operand());
    }
    return new Expression.Operation(
        tree.prefix.getText(), List.of(visit(tree.operand())), at(tree));
  }

  @Override
  public Expression visitConstant(CasmParser.ConstantContext tree) {
    String text = tree.value.getText();
    if (text.equals("self")) {
      return new Expression.Self(at(tree));
    }
    Object value =
        switch (tree.value.getType()) {
          case CasmLexer.NUMBER -> Double.valueOf(text);
          case CasmLexer.STRING -> unescape(text);
          default -> text.equals("undef") ? null : Boolean.valueOf(text);
        };
    return new Expression.Constant(value, at(tree));
  }

  private static String unescape(String literal) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < literal.length() - 1; i++) {
      char c = literal.charAt(i);
      if (c == '\\') {
        c = literal.charAt(++i);
        c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
      }
      text.append(c);
    }
    return text.toString();
  }

  @Override
  public Expression visitLocation(CasmParser.LocationContext tree) {
    nesting.enter(tree.arguments().size(), () -> at(tree));
    Iterator<CasmParser.ArgumentsContext> lists = tree.arguments().iterator();
    Expression result =
        tree.ID() == null
            ? visit(tree.term())
            : new Expression.Name(
                tokens.identifier(tree.start).text(),
                lists.hasNext() ? arguments(lists.next()) : List.of(),
                at(tree));
    while (lists.hasNext()) {
      result = new Expression.Application(result, arguments(lists.next()), at(tree));
    }
    nesting.leave(tree.arguments().size());
    return result;
  }

  private List<Expression> arguments(CasmParser.ArgumentsContext tree) {
    return tree.term().stream().map(this::visit).toList();
  }

  @Override
  public Expression visitQuoted(CasmParser.QuotedContext tree) {
    return new Expression.Quoted(tokens.identifier(tree.stop).text(), at(tree));
  }

  @Override
  public Expression visitSize(CasmParser.SizeContext tree) {
    return new Expression.Operation("|", List.of(visit(tree.term())), at(tree));
  }

  @Override
  public Expression visitBracketed(CasmParser.BracketedContext tree) {
    Expression.Display list = display(Bracket.LIST, tree.items(), tree);
    if (tree.end == null) {
      return list;
    }
    if (list.items().size() != 1 || !list.generators().isEmpty()) {
      throw malformed(tree, "a range has one start: [from .. to]");
    }
    Expression step = tree.step == null ? new Expression.Constant(1.0, at(tree)) : visit(tree.step);
    return new Expression.Operation(
        "..", List.of(list.items().get(0), visit(tree.end), step), at(tree));
  }

  @Override
  public Expression visitSetOrMap(CasmParser.SetOrMapContext tree) {
    boolean map =
        tree.items() == null ? tree.getChildCount() == 3 : link(tree.items().item(0)).equals("->");
    return display(map ? Bracket.MAP : Bracket.SET, tree.items(), tree);
  }

  @Override
  public Expression visitBag(CasmParser.BagContext tree) {
    return display(Bracket.BAG, tree.items(), tree);
  }

  private Expression.Display display(
      Bracket bracket, CasmParser.@Nullable ItemsContext tree, ParserRuleContext whole) {
    if (tree == null) {
      return new Expression.Display(bracket, List.of(), List.of(), null, at(whole));
    }
    List<Expression.Generator> generators =
        tree.generators() == null ? List.of() : generators(tree.generators());
    List<Expression> items = new ArrayList<>();
    for (CasmParser.ItemContext item : tree.item()) {
      if (link(item).equals("->") != (bracket == Bracket.MAP)) {
        throw malformed(item, "a map is written {key -> value, ...}, with an arrow in every entry");
      } else if (bracket == Bracket.MAP) {
        List<Expression> pair = List.of(visit(item.term(0)), visit(item.term(1)));
        items.add(new Expression.Display(Bracket.LIST, pair, List.of(), null, at(item)));
      } else if (link(item).equals("is") && generators.isEmpty()) {
        throw malformed(item, "'is' belongs in a comprehension: {y is x + 1 | x in S}");
      } else {
        items.add(visit(item.term(item.link == null ? 0 : 1)));
      }
    }
    return new Expression.Display(bracket, items, generators, optional(tree.guard), at(whole));
  }

  private static String link(CasmParser.ItemContext item) {
    return item.link == null ? "" : item.link.getText();
  }

  @Override
  public Expression visitConditional(CasmParser.ConditionalContext tree) {
    return new Expression.Conditional(
        visit(tree.term(0)), visit(tree.term(1)), visit(tree.term(2)), at(tree));
  }

  @Override
  public Expression visitPick(CasmParser.PickContext tree) {
    return new Expression.Pick(generator(tree.generator()), optional(tree.term()), at(tree));
  }

  @Override
  public Expression visitQuantified(CasmParser.QuantifiedContext tree) {
    boolean universal = tree.quantifier.getText().equals("forall");
    return new Expression.Quantified(
        universal, generators(tree.generators()), visit(tree.term()), at(tree));
  }

  @Override
  public Expression visitReturn(CasmParser.ReturnContext tree) {
    return new Expression.Return(visit(tree.term()), statements.apply(tree.statement()), at(tree));
  }

  List<Expression.Generator> generators(CasmParser.GeneratorsContext tree) {
    return tree.generator().stream().map(this::generator).toList();
  }

  private Expression.Generator generator(CasmParser.GeneratorContext tree) {
    return new Expression.Generator(tokens.identifier(tree.start), visit(tree.term()));
  }

  @Nullable Expression optional(CasmParser.@Nullable TermContext tree) {
    return tree == null ? null : visit(tree);
  }

  private Rejection malformed(ParserRuleContext tree, String message) {
    return new Rejection(Code.SYNTAX.at(at(tree), message));
  }

  private Position at(ParserRuleContext tree) {
    return tokens.position(tree.start);
  }
}
