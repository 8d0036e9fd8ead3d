package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of the decision rule, for one resource and action and every other request part.
 */
final class SymbolicEvaluation {
  final Snapshot snapshot;
  final Symbol.NamedRule rule;
  final PathCondition branch = new PathCondition();
  final Footprint footprint;
  final Comparisons comparisons;
  final SetTraversal sets;
  final SymbolicStore store;
  final FunctionApplication functions;
  final SymbolicOperators operations;
  final CallStack calls;
  final DecisionEffects effects;
  final RuleSources sources = new RuleSources();

  /** The subject, the coalition, the resource and the action. */
  final List<Residue> request;

  /**
   * The resources that this evaluation need not answer for, or null unless it is for all the
   * others.
   */
  final @Nullable SingledOutResources singledOut;

  private long temporaries;

  SymbolicEvaluation(
      Snapshot snapshot,
      Symbol.NamedRule rule,
      List<Residue> request,
      @Nullable SingledOutResources singledOut,
      Footprint footprint) {
    this.footprint = footprint;
    this.snapshot = snapshot;
    this.rule = rule;
    this.request = request;
    this.singledOut = singledOut;
    this.comparisons = new Comparisons(snapshot.directory, snapshot.attributes, footprint);
    this.sets = new SetTraversal(comparisons);
    this.store = new SymbolicStore(snapshot.tables, branch, comparisons, footprint);
    this.functions = new FunctionApplication(this);
    this.operations = new SymbolicOperators(comparisons, snapshot.directory, functions, footprint);
    // An action may be a created element too, and is then the same one for every resource.
    request.subList(3, 4).stream()
        .filter(Residue.Known.class::isInstance)
        .forEach(action -> footprint.pin(SymbolicOperators.valueOf(action)));
    this.calls = new CallStack(snapshot, branch);
    this.effects = new DecisionEffects(snapshot, footprint);
  }

  /** The failures, then each result in the order in which the rule comes to them. */
  List<Clause> run() {
    Location result = temporary();
    store.beginSequence();
    List<GuardedUpdate> writes =
        new RuleFolder(this, VariableScope.EMPTY)
            .callWith(rule, request.stream().<Object>map(Symbolic::of).toList(), result);
    store.fire(writes);
    effects.warnOfDropped(writes, rule);
    List<Clause> clauses = new ArrayList<>(branch.failures());
    for (Symbolic.Case one : store.at(result).cases()) {
      if (one.value() instanceof Residue.Text text
          && (text.type() instanceof Type.Named
              || snapshot.attributes.isUntyped(text.attribute()))) {
        throw Inexpressible.at(
            rule.position(),
            "a decision that is the value of " + text.attribute(),
            "compare it with permit and deny");
      }
      Decision decision =
          one.value() instanceof Residue.Known known
              ? Decision.ofResult(known.value())
              : Decision.INDETERMINATE;
      clauses.addAll(
          effects.withObligations(
              new Clause(one.guard(), decision, requireNonNullElse(one.origin(), rule.position())),
              writes));
    }
    clauses.forEach(clause -> TextAndTime.check(clause.condition(), clause.origin()));
    return clauses.stream()
        .map(
            clause ->
                clause.withCondition(
                    snapshot.blanks.dropIdle(sets.withoutUnknowns(clause.condition()))))
        .toList();
  }

  /** An element that the state does not hold. */
  Element fresh() {
    return new Element(Directory.FIRST_CREATED + temporaries++, null);
  }

  Location temporary() {
    return Location.of(GuardedUpdate.RESULT, Values.number((double) temporaries++));
  }

  /** Evaluates each branch for the requests that take it, and merges the values. */
  Symbolic choice(
      Condition condition,
      Position position,
      Supplier<Symbolic> then,
      Supplier<Symbolic> otherwise) {
    Condition reduced = branch.knowledge().reduce(condition);
    Symbolic none = new Symbolic(List.of());
    return PathCondition.bounded(
        Symbolic.choice(
            reduced,
            branch.under(reduced, none, then),
            branch.under(Conditions.not(reduced), none, otherwise)),
        position);
  }
}
