package dev.entente.compiler.bind;

import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.step.Machine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables that a piece of a definition can see. */
final class Scope {
  /** The definition being bound. */
  static final class Owner {
    final String name;
    final List<Variable> parameters;

    /** The rule's result; null in a derived function or an initial value. */
    final @Nullable Variable result;

    boolean mentionsResult;

    Owner(String name, List<Variable> parameters, @Nullable Variable result) {
      this.name = name;
      this.parameters = parameters;
      this.result = result;
    }
  }

  final Owner owner;
  private final @Nullable Scope outer;
  private final String name;
  private final @Nullable Variable variable;

  private Scope(Owner owner, @Nullable Scope outer, String name, @Nullable Variable variable) {
    this.owner = owner;
    this.outer = outer;
    this.name = name;
    this.variable = variable;
  }

  static Scope of(Owner owner) {
    Scope scope = new Scope(owner, null, Machine.RESULT, owner.result);
    for (Variable parameter : owner.parameters) {
      scope = scope.with(parameter);
    }
    return scope;
  }

  Scope with(Variable inner) {
    return new Scope(owner, this, inner.name(), inner);
  }

  /** This scope, in which {@code hidden} is no variable and so means a function. */
  Scope without(String hidden) {
    return new Scope(owner, this, hidden, null);
  }

  @Nullable Variable find(String wanted) {
    Scope scope = this;
    while (scope != null && !scope.name.equals(wanted)) {
      scope = scope.outer;
    }
    Variable found = scope == null ? null : scope.variable;
    owner.mentionsResult |= found != null && found == owner.result;
    return found;
  }
}
