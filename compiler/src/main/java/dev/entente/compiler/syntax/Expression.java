package dev.entente.compiler.syntax;

import dev.entente.compiler.source.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term as it is written. */
public sealed interface Expression {
  Position position();

  /** A number, a string, a Boolean or {@code undef}. */
  record Constant(@Nullable Object value, Position position) implements Expression {}

  record Self(Position position) implements Expression {}

  /** A name, with the arguments in the parentheses after it, if it has any. */
  record Name(String name, List<Expression> arguments, Position position) implements Expression {}

  /** {@code @name}. */
  record Quoted(String name, Position position) implements Expression {}

  /** {@code (function)(arguments)}. */
  record Application(Expression function, List<Expression> arguments, Position position)
      implements Expression {}

  /** An operator by its symbol; {@code |} is size, and {@code ..} a range. */
  record Operation(String symbol, List<Expression> operands, Position position)
      implements Expression {}

  record Conditional(Expression guard, Expression then, Expression otherwise, Position position)
      implements Expression {}

  record Quantified(
      boolean universal, List<Generator> generators, Expression condition, Position position)
      implements Expression {}

  record Pick(Generator generator, @Nullable Expression guard, Position position)
      implements Expression {}

  /** A collection of its items, or with generators a comprehension of its one item. */
  record Display(
      Bracket bracket,
      List<Expression> items,
      List<Generator> generators,
      @Nullable Expression guard,
      Position position)
      implements Expression {}

  record Return(Expression value, Statement body, Position position) implements Expression {}

  /** {@code variable in domain}. */
  record Generator(Identifier variable, Expression domain) {}

  /** The kinds of {@link Display}. The items of a map are lists of a key and a value. */
  enum Bracket {
    LIST,
    SET,
    BAG,
    MAP
  }
}
