package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates terms as far as the state allows. It mirrors the reference interpreter. */
final class TermFolder implements Term.Visitor<Symbolic> {
  /**
   * One choice of members for some generators, and when it is among the choices.
   *
   * @param inOrder whether it stands where a run comes to it
   */
  record Choice(Condition present, VariableScope frame, boolean inOrder) {}

  private final SymbolicEvaluation evaluation;
  private final PathCondition branch;
  private final VariableScope frame;

  TermFolder(SymbolicEvaluation evaluation, VariableScope frame) {
    this.evaluation = evaluation;
    this.branch = evaluation.branch;
    this.frame = frame;
  }

  Symbolic fold(Term term) {
    return term.accept(this);
  }

  TermFolder in(VariableScope other) {
    return new TermFolder(evaluation, other);
  }

  List<Symbolic> foldAll(List<Term> terms) {
    return terms.stream().map(this::fold).toList();
  }

  /** When a guard is true. Where it is not false either, the rule fails. */
  Condition test(@Nullable Term guard) {
    return guard == null ? Conditions.TRUE : truth(fold(guard), false, guard.position());
  }

  /** As {@link #test}, but undef counts as false. */
  Condition holds(Term guard) {
    return truth(fold(guard), true, guard.position());
  }

  private Condition truth(Symbolic value, boolean allowsUndef, Position position) {
    branch.fail(
        value.when(one -> !isBoolean(one) && !(allowsUndef && one.equals(Residue.UNDEF))),
        position);
    return branch.knowledge().reduce(value.when(true));
  }

  private static boolean isBoolean(Residue value) {
    return value instanceof Residue.Known known && known.value() instanceof Boolean;
  }

  /** The choices of members. */
  List<Choice> choices(List<Binding> generators, SetTraversal.Need need) {
    List<Choice> choices = List.of(new Choice(Conditions.TRUE, frame, true));
    for (Binding generator : generators) {
      Symbolic domain = fold(generator.term());
      List<Residue.Item> items = items(domain, need, generator.term().position());
      boolean inOrder =
          need == SetTraversal.Need.ORDER
              || domain.cases().stream().noneMatch(one -> SetTraversal.isUnsorted(one.value()));
      List<Choice> longer = new ArrayList<>();
      for (Choice choice : choices) {
        for (Residue.Item item : items) {
          longer.add(
              new Choice(
                  Conditions.and(choice.present(), item.present()),
                  choice.frame().with(generator.variable(), Symbolic.of(item.value())),
                  choice.inOrder() && inOrder));
        }
      }
      choices = longer;
    }
    return choices;
  }

  private List<Residue.Item> items(Symbolic domain, SetTraversal.Need need, Position position) {
    List<Residue.Item> items = new ArrayList<>();
    for (Symbolic.Case one : domain.cases()) {
      if (one.value() instanceof Residue.Known known
          && Operators.enumerable(known.value()) == null) {
        branch.fail(one.guard(), position);
      } else if (!Conditions.isFalse(branch.knowledge().reduce(one.guard()))) {
        for (Residue.Item item : evaluation.sets.visit(one.value(), need, position)) {
          items.add(new Residue.Item(Conditions.and(one.guard(), item.present()), item.value()));
        }
      }
    }
    return items;
  }

  /** The choices that meet a guard. A policy cannot choose, so they must not differ in effect. */
  <T> Map<T, Condition> determined(
      List<Binding> generators,
      @Nullable Term guard,
      Position position,
      Function<VariableScope, T> effect) {
    Map<T, Condition> effects = new LinkedHashMap<>();
    for (Choice choice : choices(generators, SetTraversal.Need.MEMBERS)) {
      Condition fits =
          Conditions.and(
              choice.present(),
              branch.under(
                  choice.present(), Conditions.FALSE, () -> in(choice.frame()).test(guard)));
      branch
          .under(fits, Optional.<T>empty(), () -> Optional.of(effect.apply(choice.frame())))
          .ifPresent(its -> effects.merge(its, fits, Conditions::or));
    }
    Condition earlier = Conditions.FALSE;
    for (Condition condition : effects.values()) {
      if (!branch.excludes(Conditions.and(earlier, condition))) {
        throw Inexpressible.at(
            position,
            "a free choice among members that may lead to different results",
            "use exists, forall or foreach, which leave nothing to chance");
      }
      earlier = Conditions.or(earlier, condition);
    }
    return effects;
  }

  @Override
  public Symbolic visit(Term.Literal term) {
    return Symbolic.known(term.value()).from(term.position());
  }

  @Override
  public Symbolic visit(Term.Use term) {
    Object meaning = frame.find(term.variable());
    if (meaning instanceof VariableScope.Argument argument) {
      return in(argument.caller()).fold(argument.term());
    }
    return meaning instanceof Location location
        ? evaluation.store.at(location)
        : (Symbolic) meaning;
  }

  @Override
  public Symbolic visit(Term.Self term) {
    throw Inexpressible.at(
        term.position(),
        "self, since no agent runs a policy",
        "use the rule's first parameter for the subject");
  }

  @Override
  public Symbolic visit(Term.Read term) {
    return evaluation.functions.apply(term.function(), foldAll(term.arguments()), term.position());
  }

  @Override
  public Symbolic visit(Term.Derive term) {
    return evaluation.functions.apply(term.function(), foldAll(term.arguments()), term.position());
  }

  @Override
  public Symbolic visit(Term.Apply term) {
    Builtin builtin = term.builtin();
    Position position = term.position();
    if (builtin == Builtin.WARN) {
      // A decision gives no warnings, so a run does not work their text out either.
      return Symbolic.UNDEF;
    }
    List<Symbolic> arguments =
        builtin == Builtin.TO_SET && term.arguments().get(0) instanceof Term.Comprehension members
            ? List.of(comprehension(members, SetTraversal.Need.MEMBERS))
            : foldAll(term.arguments());
    return switch (builtin) {
      case DEBUG -> Symbolic.UNDEF;
      case NOW, NANO_TIME, STEPCOUNT, RANDOM, RANDOM_VALUE, INPUT, READ ->
          throw notFixed(builtin.label(), position);
      case SET_OF -> Symbolic.of(SymbolicOperators.collection(true, flattened(arguments)));
      default -> {
        // Equality and membership can speak of a text as it is; the rest need its value.
        boolean onText = builtin == Builtin.EQUAL || builtin == Builtin.MEMBER_OF;
        List<Symbolic> operands =
            onText ? arguments : arguments.stream().map(evaluation.functions::narrowed).toList();
        yield branch.lift(
            operands,
            position,
            values ->
                TextAndTime.checked(
                    evaluation.operations.apply(builtin, values, position), position));
      }
    };
  }

  static Rejection notFixed(String what, Position position) {
    return Inexpressible.at(
        position,
        what + ", whose value is not fixed at build time",
        "read it from a function marked @attribute environment");
  }

  private static List<Residue.Item> flattened(List<Symbolic> values) {
    return values.stream()
        .flatMap(value -> value.cases().stream())
        .map(one -> new Residue.Item(one.guard(), one.value()))
        .toList();
  }

  @Override
  public Symbolic visit(Term.Indirect term) {
    List<Symbolic> operands = new ArrayList<>(List.of(fold(term.function())));
    operands.addAll(foldAll(term.arguments()));
    return branch.lift(
        operands,
        term.position(),
        values ->
            evaluation.functions.applyResidue(
                values.get(0), values.subList(1, values.size()), term.position()));
  }

  @Override
  public Symbolic visit(Term.Logic term) {
    Term.Connective connective = term.connective();
    Symbolic left = logical(term.left(), term.position());
    Condition goesOn = branch.knowledge().reduce(left.when(!connective.decidedBy()));
    Symbolic right =
        branch.under(goesOn, Symbolic.UNDEF, () -> logical(term.right(), term.position()));
    // Built from the conditions of both sides, so that the result reads as the source does.
    Condition undefined =
        Conditions.or(left.when((Object) null), Conditions.and(goesOn, right.when((Object) null)));
    Condition isTrue =
        connective == Term.Connective.AND
            ? Conditions.and(goesOn, right.when(true))
            : Conditions.or(
                left.when(connective.decidedBy()),
                Conditions.and(Conditions.not(left.when((Object) null)), right.when(true)));
    PathCondition.bounded(isTrue, term.position());
    return Symbolic.choice(
        isTrue,
        Symbolic.known(true),
        Symbolic.choice(undefined, Symbolic.UNDEF, Symbolic.known(false)));
  }

  private Symbolic logical(Term operand, Position position) {
    Symbolic value = fold(operand);
    truth(value, true, position);
    return value;
  }

  @Override
  public Symbolic visit(Term.Conditional term) {
    return evaluation.choice(
        test(term.guard()), term.position(), () -> fold(term.then()), () -> fold(term.otherwise()));
  }

  @Override
  public Symbolic visit(Term.Quantified term) {
    return new QuantifierFolder(evaluation, frame, term).fold();
  }

  @Override
  public Symbolic visit(Term.Comprehension term) {
    return comprehension(term, SetTraversal.Need.ORDER);
  }

  private Symbolic comprehension(Term.Comprehension term, SetTraversal.Need need) {
    List<Residue.Item> items = new ArrayList<>();
    for (Choice choice : choices(term.generators(), need)) {
      TermFolder inner = in(choice.frame());
      Condition kept =
          Conditions.and(
              choice.present(),
              branch.under(choice.present(), Conditions.FALSE, () -> inner.holds(term.guard())));
      for (Symbolic.Case one :
          branch.under(kept, new Symbolic(List.of()), () -> inner.fold(term.item())).cases()) {
        items.add(new Residue.Item(Conditions.and(kept, one.guard()), one.value()));
      }
    }
    return Symbolic.of(SymbolicOperators.collection(false, items));
  }

  @Override
  public Symbolic visit(Term.Pick term) {
    Variable variable = term.generator().variable();
    Symbolic picked = Symbolic.UNDEF;
    for (Map.Entry<Symbolic, Condition> option :
        determined(
                List.of(term.generator()),
                term.guard(),
                term.position(),
                chosen -> (Symbolic) chosen.find(variable))
            .entrySet()) {
      picked = Symbolic.choice(option.getValue(), option.getKey(), picked);
    }
    return picked;
  }

  @Override
  public Symbolic visit(Term.Return term) {
    evaluation.store.beginSequence();
    List<GuardedUpdate> writes = new RuleFolder(evaluation, frame).fold(term.body());
    evaluation.effects.warnOfLostObligations(writes, term.position());
    evaluation.store.fire(writes);
    Symbolic value = fold(term.value());
    evaluation.store.endSequence();
    return value;
  }

  @Override
  public Symbolic visit(Term.Failure term) {
    return branch.fail(term.position());
  }
}
