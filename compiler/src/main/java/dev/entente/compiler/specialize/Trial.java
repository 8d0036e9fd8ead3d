package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * One evaluation of the decision rule, for one resource and action and every other request part.
 */
final class Trial {
  final Snapshot snapshot;
  final Symbol.NamedRule rule;
  final Residue subject;
  final Residue resource;
  final Branch branch = new Branch();
  final Comparisons comparisons;
  final Store store;
  final Functions functions;
  final Operations operations;

  final Sources sources = new Sources();

  private final List<Residue> request;
  private long depth;
  private long temporaries;

  Trial(Snapshot snapshot, Symbol.NamedRule rule, List<Residue> request) {
    this.snapshot = snapshot;
    this.rule = rule;
    this.request = request;
    this.subject = request.get(0);
    this.resource = request.get(2);
    this.comparisons = new Comparisons(snapshot.directory);
    this.store = new Store(snapshot.tables, branch, comparisons);
    this.functions = new Functions(this);
    this.operations = new Operations(comparisons, functions);
  }

  /** The failures, then each result in the order in which the rule comes to them. */
  List<Clause> run() {
    Location result = temporary();
    store.beginSequence();
    store.fire(
        new RuleFolder(this, Frame.EMPTY)
            .callWith(rule, request.stream().<Object>map(Symbolic::of).toList(), result));
    List<Clause> clauses = new ArrayList<>(branch.failures());
    for (Symbolic.Case one : store.at(result).cases()) {
      if (one.value() instanceof Residue.Text text && text.type() instanceof Type.Named) {
        throw Inexpressible.at(
            rule.position(),
            "a decision that is the value of " + text.attribute(),
            "compare it with permit and deny");
      }
      Decision decision =
          one.value() instanceof Residue.Known known
              ? Decision.ofResult(known.value())
              : Decision.INDETERMINATE;
      clauses.add(
          new Clause(one.guard(), decision, requireNonNullElse(one.origin(), rule.position())));
    }
    return clauses.stream()
        .map(clause -> clause.withCondition(snapshot.blanks.dropIdle(clause.condition())))
        .toList();
  }

  /** An element that the state does not hold. Negative ids keep it apart from all that it does. */
  Element fresh() {
    return new Element(Long.MIN_VALUE + temporaries++, null);
  }

  Location temporary() {
    return Location.of("result#", Values.number((double) temporaries++));
  }

  /** Evaluates each branch for the requests that take it, and merges the values. */
  Symbolic choice(
      Condition condition,
      Position position,
      Supplier<Symbolic> then,
      Supplier<Symbolic> otherwise) {
    Condition reduced = branch.knowledge().reduce(condition);
    Symbolic none = new Symbolic(List.of());
    return Branch.bounded(
        Symbolic.choice(
            reduced,
            branch.under(reduced, none, then),
            branch.under(Conditions.not(reduced), none, otherwise)),
        position);
  }

  /** Evaluates a call, unless calls nest so deeply that the request must be what ends them. */
  <T> T call(Position position, Supplier<T> body) {
    if (++depth > snapshot.limits.get(Limit.RECURSION) || branch.depth() > Branch.DEEPEST) {
      throw Inexpressible.at(
          position,
          "a recursion whose end depends on the request, or that is too deep",
          Inexpressible.USE_AN_ATTRIBUTE);
    }
    try {
      return body.get();
    } finally {
      depth--;
    }
  }
}
