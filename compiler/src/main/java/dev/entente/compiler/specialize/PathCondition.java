package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Knowledge;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The requests that an evaluation is now concerned with, and those for which it has failed. */
final class PathCondition {
  /** A policy past these sizes would be of no use to anyone. */
  private static final int LARGEST_CONDITION = 50_000;

  private static final int MOST_CASES = 100_000;

  /** The most rounds of a loop, or levels of a recursion, that may depend on the request. */
  static final int DEEPEST = 200;

  /** A result, with the failures that were met on the way to it. */
  record Isolated<T>(T value, List<Clause> failures) {}

  private final List<List<Condition>> excuses = new ArrayList<>();
  private Map<Position, List<Condition>> failures = new LinkedHashMap<>();
  private final List<Condition> taken = new ArrayList<>();
  private Knowledge knowledge = Knowledge.NONE;

  Knowledge knowledge() {
    return knowledge;
  }

  /**
   * Evaluates {@code part} for the requests that meet a condition; gives {@code none} if none do.
   */
  <T> T under(Condition condition, T none, Supplier<T> part) {
    Condition reduced = knowledge.reduce(condition);
    if (reduced.size() == 0) {
      return Conditions.isTrue(reduced) ? part.get() : none;
    }
    Knowledge before = knowledge;
    knowledge = knowledge.and(reduced);
    taken.add(reduced);
    try {
      return part.get();
    } finally {
      taken.remove(taken.size() - 1);
      knowledge = before;
    }
  }

  /** The few values that an attribute is proved to lie among here, if the way here names them. */
  Optional<ValueSet> optionsOf(Attribute attribute) {
    Set<Object> named = new HashSet<>();
    taken.forEach(
        condition ->
            condition.forEachTest(
                test -> {
                  if (test instanceof Condition.Is is && is.attribute().equals(attribute)) {
                    is.values().forEach(named::add);
                  }
                }));
    return Optional.of(ValueSet.copyOf(named))
        .filter(
            options ->
                options.size() > 0 && excludes(Conditions.not(Conditions.is(attribute, options))));
  }

  /** How many conditions narrow the requests here. */
  int depth() {
    return taken.size();
  }

  /** Evaluates {@code part}, which a run does not reach if one of {@code earlier} holds. */
  <T> T excusing(List<Condition> earlier, Supplier<T> part) {
    excuses.add(earlier);
    try {
      return part.get();
    } finally {
      excuses.remove(excuses.size() - 1);
    }
  }

  /** Evaluates {@code part}, and leaves its failures to the caller. */
  <T> Isolated<T> isolated(Supplier<T> part) {
    Map<Position, List<Condition>> outer = failures;
    failures = new LinkedHashMap<>();
    try {
      return new Isolated<>(part.get(), failures());
    } finally {
      failures = outer;
    }
  }

  /** Whether it is proved that no request here meets the condition. */
  boolean excludes(Condition condition) {
    Condition reduced = knowledge.reduce(condition);
    return Conditions.isFalse(reduced) || Witnesses.isImpossible(here(reduced));
  }

  private Condition here(Condition condition) {
    List<Condition> parts = new ArrayList<>(taken);
    excuses.forEach(earlier -> parts.add(Conditions.not(Conditions.any(earlier))));
    parts.add(condition);
    return Conditions.all(parts);
  }

  /** Notes that the rule fails at {@code position} for the requests here that meet a condition. */
  void fail(Condition condition, Position position) {
    Condition reduced = knowledge.reduce(condition);
    if (!Conditions.isFalse(reduced)) {
      failures.computeIfAbsent(position, p -> new ArrayList<>()).add(here(reduced));
    }
  }

  /** Fails for every request here, and gives the value that has no case. */
  Symbolic fail(Position position) {
    fail(Conditions.TRUE, position);
    return new Symbolic(List.of());
  }

  List<Clause> failures() {
    List<Clause> clauses = new ArrayList<>();
    failures.forEach(
        (position, its) ->
            clauses.add(new Clause(Conditions.any(its), Decision.INDETERMINATE, position)));
    return clauses;
  }

  /** Applies {@code operation} to each combination of the operands' cases. */
  Symbolic lift(
      List<Symbolic> operands, Position position, Function<List<Residue>, Symbolic> operation) {
    if (operands.stream().mapToDouble(operand -> operand.cases().size()).reduce(1, (a, b) -> a * b)
        > MOST_CASES) {
      throw tooLarge(position);
    }
    return bounded(combine(operands, new ArrayList<>(), position, operation), position);
  }

  private Symbolic combine(
      List<Symbolic> operands,
      List<Residue> chosen,
      Position position,
      Function<List<Residue>, Symbolic> operation) {
    if (chosen.size() == operands.size()) {
      try {
        return operation.apply(List.copyOf(chosen));
      } catch (Fault fault) {
        if (fault.kind() == StepFailure.Kind.LIMIT) {
          throw new Rejection(Code.LIMIT.at(position, fault.reason(Element::toString)));
        }
        return fail(position);
      }
    }
    List<Symbolic.Case> operand = operands.get(chosen.size()).cases();
    List<Symbolic.Case> cases = new ArrayList<>();
    for (Symbolic.Case one : operand) {
      chosen.add(one.value());
      Symbolic result =
          under(
              one.guard(),
              new Symbolic(List.of()),
              () -> combine(operands, chosen, position, operation));
      chosen.remove(chosen.size() - 1);
      if (operand.size() == 1) {
        return result;
      }
      result.addUnder(knowledge.reduce(one.guard()), cases);
    }
    return Symbolic.merged(cases);
  }

  static Symbolic bounded(Symbolic value, Position position) {
    value.cases().forEach(one -> bounded(one.guard(), position));
    return value;
  }

  static Condition bounded(Condition condition, Position position) {
    if (condition.size() > LARGEST_CONDITION) {
      throw tooLarge(position);
    }
    return condition;
  }

  private static Rejection tooLarge(Position position) {
    return Inexpressible.at(
        position, "this depends on the request in too many ways", Inexpressible.USE_AN_ATTRIBUTE);
  }
}
