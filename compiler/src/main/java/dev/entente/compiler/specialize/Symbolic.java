package dev.entente.compiler.specialize;

import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value as cases that exclude each other. Requests for which evaluation has failed may fall under
 * none.
 */
record Symbolic(List<Case> cases) {
  static final Symbolic UNDEF = known(null);

  /** One case. The origin of a decision is where it was written; other values have none. */
  record Case(Condition guard, Residue value, @Nullable Position origin) {}

  private record Outcome(Residue value, @Nullable Position origin) {}

  static Symbolic of(Residue value) {
    return new Symbolic(List.of(new Case(Conditions.TRUE, value, null)));
  }

  static Symbolic known(@Nullable Object value) {
    return of(new Residue.Known(value));
  }

  /** The Boolean that says whether {@code condition} holds. */
  static Symbolic truth(Condition condition) {
    return choice(condition, known(true), known(false));
  }

  static Symbolic choice(Condition condition, Symbolic then, Symbolic otherwise) {
    if (condition.size() == 0) {
      return Conditions.isTrue(condition) ? then : otherwise;
    }
    List<Case> cases = new ArrayList<>();
    then.addUnder(condition, cases);
    otherwise.addUnder(Conditions.not(condition), cases);
    return merged(cases);
  }

  void addUnder(Condition condition, List<Case> target) {
    cases.forEach(
        one ->
            target.add(
                new Case(Conditions.and(condition, one.guard()), one.value(), one.origin())));
  }

  /** Joins the cases with equal outcomes, and drops the impossible ones. */
  static Symbolic merged(List<Case> cases) {
    Map<Outcome, List<Condition>> guards = new LinkedHashMap<>();
    for (Case one : cases) {
      if (!Conditions.isFalse(one.guard())) {
        guards
            .computeIfAbsent(new Outcome(one.value(), one.origin()), outcome -> new ArrayList<>())
            .add(one.guard());
      }
    }
    List<Case> merged = new ArrayList<>();
    guards.forEach(
        (outcome, its) -> {
          Condition guard =
              guards.size() == 1
                  ? Conditions.TRUE
                  : its.size() == 1 ? its.get(0) : Conditions.any(its);
          merged.add(new Case(guard, outcome.value(), outcome.origin()));
        });
    return new Symbolic(merged);
  }

  /** When the value is exactly {@code value}. */
  Condition when(@Nullable Object value) {
    Residue wanted = new Residue.Known(value);
    return when(wanted::equals);
  }

  Condition when(Predicate<Residue> test) {
    return Conditions.any(
        cases.stream().filter(one -> test.test(one.value())).map(Case::guard).toList());
  }

  /** The value, if it is the same for every request. */
  Residue.@Nullable Known asKnown() {
    return cases.size() == 1 && cases.get(0).value() instanceof Residue.Known known ? known : null;
  }

  /** This value, with {@code position} as the origin of each decision that has none. */
  Symbolic from(Position position) {
    Predicate<Case> lacksOrigin =
        one ->
            one.origin() == null
                && one.value() instanceof Residue.Known known
                && Decision.ofResult(known.value()) != Decision.INDETERMINATE;
    return cases.stream().noneMatch(lacksOrigin)
        ? this
        : new Symbolic(
            cases.stream()
                .map(
                    one ->
                        lacksOrigin.test(one) ? new Case(one.guard(), one.value(), position) : one)
                .toList());
  }
}
