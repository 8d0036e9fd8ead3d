package dev.entente.compiler.parse;

import dev.entente.compiler.parse.generated.CasmBaseVisitor;
import dev.entente.compiler.parse.generated.CasmParser;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Expression;
import dev.entente.compiler.syntax.Identifier;
import dev.entente.compiler.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the syntax tree of a rule. */
final class StatementBuilder extends CasmBaseVisitor<Statement> {
  final ExpressionBuilder expressions;
  private final Tokens tokens;

  StatementBuilder(Tokens tokens, NestingLimit nesting) {
    this.tokens = tokens;
    this.expressions = new ExpressionBuilder(tokens, nesting, this::visit);
  }

  @Override
  public Statement visitSkip(CasmParser.SkipContext tree) {
    return new Statement.Block(false, List.of(), at(tree));
  }

  @Override
  public Statement visitUpdateOrCall(CasmParser.UpdateOrCallContext tree) {
    Expression first = expressions.visit(tree.location(0));
    if (tree.value != null) {
      return new Statement.Assignment(first, expressions.visit(tree.value), at(tree));
    }
    return tree.callee == null
        ? new Statement.Call(first, null, at(tree))
        : new Statement.Call(expressions.visit(tree.callee), first, at(tree));
  }

  @Override
  public Statement visitCallValue(CasmParser.CallValueContext tree) {
    return new Statement.Call(expressions.visit(tree.location()), null, at(tree));
  }

  @Override
  public Statement visitParallel(CasmParser.ParallelContext tree) {
    return new Statement.Block(
        false, tree.statement().stream().map(this::visit).toList(), at(tree));
  }

  @Override
  public Statement visitSequence(CasmParser.SequenceContext tree) {
    List<Statement> parts = tree.statement().stream().map(this::visit).toList();
    return tree.steps != null
        ? new Statement.Stepwise(parts, at(tree))
        : new Statement.Block(true, parts, at(tree));
  }

  @Override
  public Statement visitIf(CasmParser.IfContext tree) {
    return new Statement.If(
        expressions.visit(tree.term()),
        visit(tree.statement(0)),
        optional(tree.statement(1)),
        at(tree));
  }

  @Override
  public Statement visitLet(CasmParser.LetContext tree) {
    List<Statement.Binding> bindings = new ArrayList<>();
    for (CasmParser.BindingContext binding : tree.bindings().binding()) {
      boolean called = binding.location() != null;
      bindings.add(
          new Statement.Binding(
              tokens.identifier(binding.start),
              expressions.visit(called ? binding.location() : binding.term()),
              called));
    }
    return new Statement.Let(bindings, tree.inOrder != null, visit(tree.statement()), at(tree));
  }

  @Override
  public Statement visitOver(CasmParser.OverContext tree) {
    CasmParser.IterationContext iteration = tree.iteration();
    return new Statement.Over(
        tree.keyword.getText(),
        expressions.generators(iteration.generators()),
        expressions.optional(iteration.term()),
        visit(iteration.statement(0)),
        optional(iteration.statement(1)),
        at(tree));
  }

  @Override
  public Statement visitCase(CasmParser.CaseContext tree) {
    List<CasmParser.TermContext> terms = tree.term();
    List<Statement.Arm> arms = new ArrayList<>();
    for (CasmParser.StatementContext body : tree.statement()) {
      arms.add(new Statement.Arm(expressions.visit(terms.get(arms.size() + 1)), visit(body)));
    }
    return new Statement.Case(expressions.visit(terms.get(0)), arms, at(tree));
  }

  @Override
  public Statement visitLoop(CasmParser.LoopContext tree) {
    return new Statement.Loop(expressions.optional(tree.term()), visit(tree.statement()), at(tree));
  }

  @Override
  public Statement visitLocal(CasmParser.LocalContext tree) {
    List<Identifier> names = new ArrayList<>();
    List<Statement.Assignment> initial = new ArrayList<>();
    for (CasmParser.LocalNameContext local : tree.localName()) {
      Identifier name = tokens.identifier(local.start);
      names.add(name);
      if (local.term() != null) {
        Expression target = new Expression.Name(name.text(), List.of(), name.position());
        initial.add(
            new Statement.Assignment(target, expressions.visit(local.term()), name.position()));
      }
    }
    return new Statement.Local(names, initial, visit(tree.statement()), at(tree));
  }

  @Override
  public Statement visitFresh(CasmParser.FreshContext tree) {
    Identifier universe = tree.universe == null ? null : tokens.identifier(tree.universe);
    return new Statement.Import(names(tree.names()), universe, visit(tree.statement()), at(tree));
  }

  @Override
  public Statement visitPrint(CasmParser.PrintContext tree) {
    boolean append = tree.target != null && !tree.target.getText().equals("to");
    return new Statement.Print(
        expressions.visit(tree.term(0)), expressions.optional(tree.term(1)), append, at(tree));
  }

  @Override
  public Statement visitDebug(CasmParser.DebugContext tree) {
    return new Statement.Debug(tree.ID().getText(), expressions.visit(tree.term()), at(tree));
  }

  @Override
  public Statement visitCommand(CasmParser.CommandContext tree) {
    return new Statement.Command(
        tree.verb.getText(), tree.term().stream().map(expressions::visit).toList(), at(tree));
  }

  List<Identifier> names(CasmParser.@Nullable NamesContext tree) {
    return tree == null
        ? List.of()
        : tree.ID().stream().map(id -> tokens.identifier(id.getSymbol())).toList();
  }

  private @Nullable Statement optional(CasmParser.@Nullable StatementContext tree) {
    return tree == null ? null : visit(tree);
  }

  private Position at(ParserRuleContext tree) {
    return tokens.position(tree.start);
  }
}
