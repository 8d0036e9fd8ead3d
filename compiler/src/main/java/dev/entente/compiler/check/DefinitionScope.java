package dev.entente.compiler.check;

import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** One walk over one definition: the types of its variables, and what it asks of its parameters. */
final class DefinitionScope {
  /** A stretch of code that runs only under some condition. The first is the whole body. */
  private static final class Branch {
    final int number;
    boolean open = true;

    Branch(int number) {
      this.number = number;
    }
  }

  private record Demand(Type type, Branch branch, Position position) {}

  final Inference inference;
  final Symbol unit;
  final Map<Variable, Type> variables = new HashMap<>();

  private final Diagnostics diagnostics;
  private final Map<Variable, Variable> parameters = new HashMap<>();
  private final Map<Variable, List<Demand>> made = new HashMap<>();
  private final Set<Variable> kindTested = new HashSet<>();
  private final Set<Variable> compared = new HashSet<>();
  private Branch branch = new Branch(0);
  private int branches;

  DefinitionScope(Inference inference, Symbol unit, Diagnostics diagnostics) {
    this.inference = inference;
    this.unit = unit;
    this.diagnostics = diagnostics;
    if (unit instanceof Symbol.Definition definition) {
      for (Variable parameter : definition.parameters()) {
        parameters.put(parameter, parameter);
        boolean known = inference.phase != Inference.Phase.DEMANDS;
        variables.put(parameter, known ? inference.typeOf(parameter) : parameter.declared());
      }
    }
  }

  /** The parameter that a term is, directly or through a {@code let}. */
  Optional<Variable> parameter(Term term) {
    return term instanceof Term.Use use
        ? Optional.ofNullable(parameters.get(use.variable()))
        : Optional.empty();
  }

  void alias(Variable variable, Term term) {
    parameter(term).ifPresent(parameter -> parameters.put(variable, parameter));
  }

  /** Notes that the definition asks what kind of value a parameter is, and so takes several. */
  void noteKindTest(Term term) {
    parameter(term).ifPresent(kindTested::add);
  }

  /** Notes that a parameter is compared with a constant, which may be a marker of another type. */
  void noteComparison(Term term) {
    parameter(term).ifPresent(compared::add);
  }

  /** Runs {@code part}, which is reached only under a condition. */
  void branch(Runnable part) {
    Branch outer = branch;
    branch = new Branch(++branches);
    part.run();
    branch.open = false;
    branch = outer;
  }

  /** Notes that this place needs a parameter to be of {@code type}. */
  void demand(
      Variable parameter, Type type, Function<String, Diagnostic> mismatch, Position position) {
    boolean excused =
        kindTested.contains(parameter)
            || (compared.contains(parameter) && !(type instanceof Type.Named));
    if (type == Type.Basic.ANY
        || parameter.declared() != Type.Basic.ANY
        || (excused && branch.number > 0)) {
      return;
    }
    inference.demand(parameter, type);
    List<Demand> earlier = made.computeIfAbsent(parameter, p -> new ArrayList<>());
    earlier.removeIf(demand -> demand.type().equals(type) && !demand.branch().open);
    for (Demand demand : earlier) {
      boolean samePath = demand.branch().open || demand.branch().number > branch.number;
      if (samePath && !inference.consistent(demand.type(), type)) {
        String why =
            "%s is used as %s at %s"
                .formatted(parameter, demand.type().phrase(), demand.position());
        report(() -> mismatch.apply(demand.type().phrase()).withHint(why));
        return;
      }
    }
    if (earlier.stream().noneMatch(demand -> demand.type().equals(type))) {
      earlier.add(new Demand(type, branch, position));
    }
  }

  void report(Supplier<Diagnostic> diagnostic) {
    if (inference.phase == Inference.Phase.REPORT) {
      diagnostics.report(diagnostic.get());
    }
  }
}
