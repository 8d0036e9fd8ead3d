package dev.entente.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.source.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule: evaluated in a state, it yields a set of updates. */
public sealed interface Rule extends Node {
  <R> @Nullable R dispatch(Visitor<R> visitor);

  /** As {@link #dispatch}, for a visitor that never gives null. */
  default <R> R accept(Visitor<R> visitor) {
    return requireNonNull(dispatch(visitor));
  }

  /** The target is a {@link Term.Read}, a {@link Term.Indirect} or a by-name variable. */
  record Update(Change change, Term target, Term value, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(target, value);
    }
  }

  record Parallel(List<Rule> parts, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.copyOf(parts);
    }
  }

  record Sequence(List<Rule> parts, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.copyOf(parts);
    }
  }

  record If(Term guard, Rule then, Rule otherwise, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(guard, then, otherwise);
    }
  }

  /** Binds values. The bindings do not see each other. */
  record Let(List<Binding> bindings, Rule body, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(bindings, body);
    }
  }

  /** Runs the body for members of the domains, which do not see the variables. */
  record Over(
      Mode mode,
      List<Binding> generators,
      @Nullable Term guard,
      Rule body,
      @Nullable Rule ifNone,
      Position position)
      implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(generators, guard, body, ifNone);
    }
  }

  /** Repeats the body in sequence while the guard holds and the body does anything. */
  record Loop(Term guard, Rule body, boolean isWhile, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(guard, body);
    }
  }

  /** Drops the body's updates of {@code functions}. */
  record Local(List<String> functions, Rule body, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /** Binds a by-name variable to a new location, and drops the body's updates of it. */
  record Temporary(Variable variable, Rule body, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /** Binds a fresh element. */
  record Import(Variable variable, Rule body, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /** A call by name. Without {@code result}, the callee's goes to the function {@code result}. */
  record Call(String rule, List<Term> arguments, @Nullable Term result, Position position)
      implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(arguments, result);
    }
  }

  /** A call of a rule that is itself a value. */
  record CallValue(Term rule, List<Term> arguments, @Nullable Term result, Position position)
      implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(rule, arguments, result);
    }
  }

  record Print(Term value, @Nullable Term file, boolean append, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return Node.of(value, file);
    }
  }

  /** Evaluates a term for its effect or its failure. */
  record Evaluate(Term term, Position position) implements Rule {
    @Override
    public <R> @Nullable R dispatch(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Node> children() {
      return List.of(term);
    }
  }

  /** The rule that does nothing. */
  static Rule skip(Position position) {
    return new Parallel(List.of(), position);
  }

  /** Whether this is {@link #skip}. */
  default boolean isSkip() {
    return this instanceof Parallel block && block.parts().isEmpty();
  }

  /** The kinds of {@link Update}. */
  enum Change {
    ASSIGN,
    ADD,
    REMOVE;

    /** By how much the update changes the count of a member; 0 for an assignment. */
    public int delta() {
      return this == ASSIGN ? 0 : this == ADD ? 1 : -1;
    }
  }

  /** The kinds of {@link Over}. */
  enum Mode {
    /** For one member that meets the guard, which is evaluated for all. */
    CHOOSE,
    /** For all, in parallel. */
    FORALL,
    /** For all, in sequence. */
    FOREACH
  }

  /** One method for each form. */
  interface Visitor<R> {
    @Nullable R visit(Update rule);

    @Nullable R visit(Parallel rule);

    @Nullable R visit(Sequence rule);

    @Nullable R visit(If rule);

    @Nullable R visit(Let rule);

    @Nullable R visit(Over rule);

    @Nullable R visit(Loop rule);

    @Nullable R visit(Local rule);

    @Nullable R visit(Temporary rule);

    @Nullable R visit(Import rule);

    @Nullable R visit(Call rule);

    @Nullable R visit(CallValue rule);

    @Nullable R visit(Print rule);

    @Nullable R visit(Evaluate rule);
  }
}
