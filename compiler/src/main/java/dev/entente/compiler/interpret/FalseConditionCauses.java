package dev.entente.compiler.interpret;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the members and values that make a condition come out wrong. */
final class FalseConditionCauses {
  private static final int MOST_REASONS = 12;
  private static final int DEEPEST = 50;

  private final Interpreter machine;
  private final List<String> reasons;
  private int depth;

  FalseConditionCauses(Interpreter machine, List<String> reasons) {
    this.machine = machine;
    this.reasons = reasons;
  }

  /** Adds the reasons why a condition is not {@code wanted}. */
  void explain(Term term, Environment scope, boolean wanted) {
    TermEvaluator terms = new TermEvaluator(machine, scope);
    Object value = terms.value(term);
    if (Objects.equals(value, wanted) || reasons.size() >= MOST_REASONS || depth > DEEPEST) {
      return;
    }
    depth++;
    if (term instanceof Term.Logic logic) {
      Term.Connective connective = logic.connective();
      Object left = terms.value(logic.left());
      boolean flipped = connective.decidedBy() != connective.decidedAs();
      explain(logic.left(), scope, wanted != flipped);
      if (Objects.equals(left, !connective.decidedBy())) {
        explain(logic.right(), scope, wanted);
      }
    } else if (term instanceof Term.Conditional choice) {
      explain(terms.test(choice.guard()) ? choice.then() : choice.otherwise(), scope, wanted);
    } else if (term instanceof Term.Quantified all && all.universal() == wanted) {
      witness(all, terms);
    } else if (term instanceof Term.Derive call && call.arguments().isEmpty()) {
      explain(machine.specification.derived(call.function()).body(), Environment.EMPTY, wanted);
    } else if (term instanceof Term.Apply apply && apply.builtin() == Builtin.NOT) {
      explain(apply.arguments().get(0), scope, !wanted);
    } else if (term instanceof Term.Apply apply && wanted && isTestForEmpty(apply, terms)) {
      listMembers((Enumerable) requireNonNull(terms.value(apply.arguments().get(0))));
    } else {
      quoteReads(term, terms);
    }
    depth--;
  }

  private void witness(Term.Quantified term, TermEvaluator terms) {
    terms.allChoices(
        term.generators(),
        choice -> {
          TermEvaluator inner = new TermEvaluator(machine, choice);
          if (inner.test(term.condition()) == term.universal()) {
            return true;
          }
          reasons.add(
              term.generators().stream()
                  .map(Binding::variable)
                  .map(one -> one + " = " + show(inner.value(new Term.Use(one, term.position()))))
                  .collect(joining(", ", "for ", "")));
          explain(term.condition(), choice, term.universal());
          return false;
        });
  }

  private static boolean isTestForEmpty(Term.Apply test, TermEvaluator terms) {
    return test.builtin() == Builtin.EQUAL
        && terms.value(test.arguments().get(1)) instanceof Enumerable none
        && none.size() == 0
        && terms.value(test.arguments().get(0)) instanceof Enumerable some
        && some.size() > 0
        && some.get(0) instanceof String;
  }

  /** Strings in a collection that should be empty are taken for sentences about what is wrong. */
  private void listMembers(Enumerable sentences) {
    int room = MOST_REASONS - reasons.size();
    for (int index = 0; index < Math.min(room, sentences.size()); index++) {
      reasons.add(Values.text(sentences.get(index)));
    }
    if (sentences.size() > room) {
      reasons.add("and " + (sentences.size() - room) + " more");
    }
  }

  /** Gives the values of the outermost functions that a term applies. */
  private void quoteReads(Term term, TermEvaluator terms) {
    String function =
        term instanceof Term.Read read
            ? read.function()
            : term instanceof Term.Derive derive ? derive.function() : null;
    if (function != null) {
      Location location =
          Location.of(
              function.replace(Specification.WITH_DEFAULT, ""),
              term.children().stream().map(part -> terms.value((Term) part)).toArray());
      String reason = location.show(this::show) + " is " + show(terms.value(term));
      if (!reasons.contains(reason)) {
        reasons.add(reason);
      }
    } else if (term instanceof Term.Apply apply) {
      apply.arguments().forEach(argument -> quoteReads(argument, terms));
    }
  }

  private String show(@Nullable Object value) {
    return Values.quote(value, machine::nameOf);
  }
}
