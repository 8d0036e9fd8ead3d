package dev.entente.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term. Its parts are evaluated from left to right. */
public sealed interface Term extends Node {
  <R> @Nullable R dispatch(Visitor<R> visitor);

  /** As {@link #dispatch}, for a visitor that never gives null. */
  default <R> R accept(Visitor<R> visitor) {
    return requireNonNull(dispatch(visitor));
  }

  record Literal(@Nullable Object value, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of();
    }
  }

  record Use(Variable variable, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of();
    }
  }

  record Self(Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of();
    }
  }

  /** A location of a stored function. A universe is read without arguments, as a set. */
  record Read(String function, List<Term> arguments, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.copyOf(arguments);
    }
  }

  /** A call of a derived function, whose arguments are passed by value. */
  record Derive(String function, List<Term> arguments, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.copyOf(arguments);
    }
  }

  /** An operator or a built-in function. */
  record Apply(Builtin builtin, List<Term> arguments, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.copyOf(arguments);
    }
  }

  /** An application of a function that is itself a value. */
  record Indirect(Term function, List<Term> arguments, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(function, arguments);
    }
  }

  /** A connective that leaves its right operand alone if the left one decides. */
  record Logic(Connective connective, Term left, Term right, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(left, right);
    }
  }

  record Conditional(Term guard, Term then, Term otherwise, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(guard, then, otherwise);
    }
  }

  /** Stops at the first member that decides it. Domains do not see the variables. */
  record Quantified(boolean universal, List<Binding> generators, Term condition, Position position)
      implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(generators, condition);
    }
  }

  /** The list of {@code item} for each choice of members that meets the guard. */
  record Comprehension(List<Binding> generators, Term guard, Term item, Position position)
      implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(generators, guard, item);
    }
  }

  record Pick(Binding generator, @Nullable Term guard, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(generator, guard);
    }
  }

  /** The value after {@code body}, whose updates and prints are then dropped. */
  record Return(Rule body, Term value, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(body, value);
    }
  }

  /** A mistake that the checker has reported. It fails the step that reaches it. */
  record Failure(String message, Position position) implements Term {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of();
    }
  }

  /** The connectives of {@link Logic}. */
  enum Connective {
    AND(false, false),
    OR(true, true),
    IMPLIES(false, true);

    private final boolean decidedBy;
    private final boolean decidedAs;

    Connective(boolean decidedBy, boolean decidedAs) {
      this.decidedBy = decidedBy;
      this.decidedAs = decidedAs;
    }

    /** The left operand that decides the result. After the other one, the right operand does. */
    public boolean decidedBy() {
      return decidedBy;
    }

    /** The result where the left operand decides it. */
    public boolean decidedAs() {
      return decidedAs;
    }
  }

  /** One method for each form. */
  interface Visitor<R> {
    @Nullable R visit(Literal term);

    @Nullable R visit(Use term);

    @Nullable R visit(Self term);

    @Nullable R visit(Read term);

    @Nullable R visit(Derive term);

    @Nullable R visit(Apply term);

    @Nullable R visit(Indirect term);

    @Nullable R visit(Logic term);

    @Nullable R visit(Conditional term);

    @Nullable R visit(Quantified term);

    @Nullable R visit(Comprehension term);

    @Nullable R visit(Pick term);

    @Nullable R visit(Return term);

    @Nullable R visit(Failure term);
  }
}
