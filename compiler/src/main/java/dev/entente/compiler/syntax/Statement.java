package dev.entente.compiler.syntax;

import dev.entente.compiler.source.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule as it is written. */
public sealed interface Statement {
  Position position();

  /** A parallel or sequential block. {@code skip} is an empty parallel one. */
  record Block(boolean sequential, List<Statement> parts, Position position) implements Statement {}

  /** {@code stepwise} or {@code step}: one of the parts in each step, in turn. */
  record Stepwise(List<Statement> parts, Position position) implements Statement {}

  record Assignment(Expression target, Expression value, Position position) implements Statement {}

  /** {@code callee}, or {@code result <- callee}. The callee's last arguments are the call's. */
  record Call(Expression callee, @Nullable Expression result, Position position)
      implements Statement {}

  record If(Expression guard, Statement then, @Nullable Statement otherwise, Position position)
      implements Statement {}

  /** A {@code let}; with {@code inOrder}, each binding sees those before it. */
  record Let(List<Binding> bindings, boolean inOrder, Statement body, Position position)
      implements Statement {}

  /** A {@code choose}, {@code forall} or {@code foreach}, by that keyword. */
  record Over(
      String keyword,
      List<Expression.Generator> generators,
      @Nullable Expression guard,
      Statement body,
      @Nullable Statement ifNone,
      Position position)
      implements Statement {}

  record Case(Expression subject, List<Arm> arms, Position position) implements Statement {}

  /** A {@code while}, or without a guard an {@code iterate}. */
  record Loop(@Nullable Expression guard, Statement body, Position position) implements Statement {}

  record Local(List<Identifier> names, List<Assignment> initial, Statement body, Position position)
      implements Statement {}

  /** An {@code import}, or with a universe an {@code extend}. */
  record Import(
      List<Identifier> variables, @Nullable Identifier universe, Statement body, Position position)
      implements Statement {}

  record Print(Expression value, @Nullable Expression file, boolean append, Position position)
      implements Statement {}

  record Debug(String channel, Expression value, Position position) implements Statement {}

  /** Any other rule form, by its keyword; {@code shift} goes by its direction. */
  record Command(String verb, List<Expression> operands, Position position) implements Statement {}

  /** {@code variable = value}, or if {@code called}, {@code variable <- value}. */
  record Binding(Identifier variable, Expression value, boolean called) {}

  record Arm(Expression label, Statement body) {}
}
