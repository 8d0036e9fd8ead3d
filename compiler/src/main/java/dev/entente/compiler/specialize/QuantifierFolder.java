package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.runtime.internal.value.Element;
import java.util.ArrayList;
import java.util.List;

/**
 * Evaluates one {@code exists} or {@code forall} term, over known members or over those of an
 * attribute.
 */
final class QuantifierFolder {
  private final SymbolicEvaluation evaluation;
  private final PathCondition branch;
  private final VariableScope frame;
  private final TermFolder terms;
  private final Term.Quantified term;
  private final Binding first;

  QuantifierFolder(SymbolicEvaluation evaluation, VariableScope frame, Term.Quantified term) {
    this.evaluation = evaluation;
    this.branch = evaluation.branch;
    this.frame = frame;
    this.terms = new TermFolder(evaluation, frame);
    this.term = term;
    this.first = term.generators().get(0);
  }

  Symbolic fold() {
    Condition found =
        term.generators().size() == 1
            ? overOne(terms.fold(first.term()))
            : anyDecides(terms, term.generators());
    return Symbolic.truth(
        PathCondition.bounded(term.universal() ? Conditions.not(found) : found, term.position()));
  }

  private Condition overOne(Symbolic domain) {
    if (domain.cases().stream().noneMatch(one -> one.value() instanceof Residue.Many)) {
      return overListed(domain);
    }
    List<Condition> found = new ArrayList<>();
    for (Symbolic.Case one : domain.cases()) {
      found.add(
          Conditions.and(
              one.guard(),
              branch.under(
                  one.guard(),
                  Conditions.FALSE,
                  () ->
                      one.value() instanceof Residue.Many many
                          ? overBag(many)
                          : overListed(Symbolic.of(one.value())))));
    }
    return Conditions.any(found);
  }

  private Condition overListed(Symbolic domain) {
    Variable its = first.variable();
    return anyDecides(
        terms.in(frame.with(its, domain)),
        List.of(new Binding(its, new Term.Use(its, first.term().position()))));
  }

  /** When some choice decides. The order of the choices matters only if one of them can fail. */
  private Condition anyDecides(TermFolder scope, List<Binding> generators) {
    List<TermFolder.Choice> choices = scope.choices(generators, SetTraversal.Need.MEMBERS);
    if (choices.stream().allMatch(TermFolder.Choice::inOrder)) {
      return firstDecides(choices);
    }
    PathCondition.Isolated<Condition> inAnyOrder =
        branch.isolated(() -> Conditions.any(choices.stream().map(this::decides).toList()));
    return inAnyOrder.failures().stream()
            .allMatch(failure -> Witnesses.isImpossible(failure.condition()))
        ? inAnyOrder.value()
        : firstDecides(scope.choices(generators, SetTraversal.Need.ORDER));
  }

  /** A run stops at the first choice that decides, and fails only before it. */
  private Condition firstDecides(List<TermFolder.Choice> choices) {
    List<Condition> deciding = new ArrayList<>();
    for (TermFolder.Choice choice : choices) {
      Condition decides = branch.excusing(deciding, () -> decides(choice));
      if (Conditions.isTrue(decides)) {
        return decides;
      } else if (!Conditions.isFalse(decides)) {
        deciding.add(decides);
      }
    }
    return Conditions.any(deciding);
  }

  private Condition decides(TermFolder.Choice choice) {
    Condition decides =
        branch.under(
            choice.present(),
            Conditions.FALSE,
            () -> {
              Condition holds = terms.in(choice.frame()).test(term.condition());
              return Conditions.and(
                  choice.present(), term.universal() ? Conditions.not(holds) : holds);
            });
    // An unnamed element that an exists looks for is one of the model's own rules.
    Residue.Known member = ((Symbolic) choice.frame().find(first.variable())).asKnown();
    if (!term.universal()
        && !Conditions.isFalse(decides)
        && member != null
        && member.value() instanceof Element element
        && evaluation.snapshot.directory.name(element).isEmpty()) {
      evaluation.footprint.traced(element);
      evaluation
          .snapshot
          .machine
          .originOf(element)
          .ifPresent(origin -> evaluation.sources.add(decides, origin));
    }
    return decides;
  }

  /**
   * The condition is folded for an unknown member, and must come down to that member being one of
   * some names.
   */
  private Condition overBag(Residue.Many many) {
    Attribute bag = many.attribute();
    Attribute member =
        evaluation.snapshot.attributes.memberOf(bag, evaluation.temporary().toString());
    TermFolder.Choice unknown =
        new TermFolder.Choice(
            Conditions.TRUE,
            frame.with(first.variable(), Symbolic.of(new Residue.Text(member, many.member()))),
            true);
    PathCondition.Isolated<Condition> folded = branch.isolated(() -> decides(unknown));
    for (Clause failure : folded.failures()) {
      Condition fails =
          BagQuantification.satisfies(failure.condition(), member, bag, term.position());
      // Which member a run meets first depends on their order, so all must fail or none.
      if (!failure.condition().attributes().contains(member)) {
        branch.under(fails, Symbolic.UNDEF, () -> branch.fail(failure.origin()));
      } else if (!branch.excludes(fails)) {
        throw Inexpressible.at(
            failure.origin(),
            "a condition that fails for some members of " + bag,
            "make it false for members that the state does not know, with '= true'");
      }
    }
    return BagQuantification.satisfies(folded.value(), member, bag, term.position());
  }
}
