package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Evaluates terms as far as the state allows. It mirrors the reference interpreter. */
final class TermFolder implements Term.Visitor<Symbolic> {
  /** One choice of members for some generators, and when it is among the choices. */
  record Choice(Condition present, Frame frame) {}

  private final Trial trial;
  private final Branch branch;
  private final Frame frame;

  TermFolder(Trial trial, Frame frame) {
    this.trial = trial;
    this.branch = trial.branch;
    this.frame = frame;
  }

  Symbolic fold(Term term) {
    return term.accept(this);
  }

  TermFolder in(Frame other) {
    return new TermFolder(trial, other);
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

  /** The choices of members, in the order in which a run visits them. */
  List<Choice> choices(List<Binding> generators) {
    List<Choice> choices = List.of(new Choice(Conditions.TRUE, frame));
    for (Binding generator : generators) {
      List<Residue.Item> items = items(fold(generator.term()), generator.term().position());
      List<Choice> longer = new ArrayList<>();
      for (Choice choice : choices) {
        for (Residue.Item item : items) {
          longer.add(
              new Choice(
                  Conditions.and(choice.present(), item.present()),
                  choice.frame().with(generator.variable(), Symbolic.of(item.value()))));
        }
      }
      choices = longer;
    }
    return choices;
  }

  private List<Residue.Item> items(Symbolic domain, Position position) {
    List<Residue.Item> items = new ArrayList<>();
    for (Symbolic.Case one : domain.cases()) {
      if (one.value() instanceof Residue.Known known
          && Operators.enumerable(known.value()) == null) {
        branch.fail(one.guard(), position);
      } else if (!Conditions.isFalse(branch.knowledge().reduce(one.guard()))) {
        for (Residue.Item item : trial.comparisons.items(one.value(), position)) {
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
      Function<Frame, T> effect) {
    Map<T, Condition> effects = new LinkedHashMap<>();
    for (Choice choice : choices(generators)) {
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
    if (meaning instanceof Frame.Argument argument) {
      return in(argument.caller()).fold(argument.term());
    }
    return meaning instanceof Location location ? trial.store.at(location) : (Symbolic) meaning;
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
    return trial.functions.apply(term.function(), foldAll(term.arguments()), term.position());
  }

  @Override
  public Symbolic visit(Term.Derive term) {
    return trial.functions.apply(term.function(), foldAll(term.arguments()), term.position());
  }

  @Override
  public Symbolic visit(Term.Apply term) {
    Builtin builtin = term.builtin();
    Position position = term.position();
    List<Symbolic> arguments = foldAll(term.arguments());
    return switch (builtin) {
      case DEBUG -> Symbolic.UNDEF;
      case NOW, STEPCOUNT, RANDOM, RANDOM_VALUE, INPUT, READ ->
          throw notFixed(builtin.label(), position);
      case SET_OF -> Symbolic.of(Operations.collection(true, flattened(arguments)));
      default -> {
        // Equality and membership can speak of a text as it is; the rest need its value.
        boolean onText = builtin == Builtin.EQUAL || builtin == Builtin.MEMBER_OF;
        List<Symbolic> operands =
            onText ? arguments : arguments.stream().map(trial.functions::narrowed).toList();
        yield branch.lift(
            operands, position, values -> trial.operations.apply(builtin, values, position));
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
            trial.functions.applyResidue(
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
    Branch.bounded(isTrue, term.position());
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
    return trial.choice(
        test(term.guard()), term.position(), () -> fold(term.then()), () -> fold(term.otherwise()));
  }

  @Override
  public Symbolic visit(Term.Quantified term) {
    Condition found = term.generators().size() == 1 ? overAttribute(term) : null;
    if (found == null) {
      found = anyDecides(choices(term.generators()), term);
    }
    return Symbolic.truth(
        Branch.bounded(term.universal() ? Conditions.not(found) : found, term.position()));
  }

  /** When some choice decides a quantifier. A run stops at the first, and fails only before it. */
  private Condition anyDecides(List<Choice> choices, Term.Quantified term) {
    List<Condition> deciding = new ArrayList<>();
    for (Choice choice : choices) {
      Condition decides =
          branch.excusing(
              deciding,
              () ->
                  branch.under(
                      choice.present(),
                      Conditions.FALSE,
                      () -> {
                        Condition holds = in(choice.frame()).test(term.condition());
                        return Conditions.and(
                            choice.present(), term.universal() ? Conditions.not(holds) : holds);
                      }));
      noteSource(decides, choice, term);
      if (Conditions.isTrue(decides)) {
        return decides;
      } else if (!Conditions.isFalse(decides)) {
        deciding.add(decides);
      }
    }
    return Conditions.any(deciding);
  }

  /** An unnamed element that an {@code exists} looks for is one of the model's own rules. */
  private void noteSource(Condition decides, Choice choice, Term.Quantified term) {
    Residue.Known member =
        ((Symbolic) choice.frame().find(term.generators().get(0).variable())).asKnown();
    if (!term.universal()
        && !Conditions.isFalse(decides)
        && member != null
        && member.value() instanceof Element element
        && trial.snapshot.directory.name(element).isEmpty()) {
      trial
          .snapshot
          .machine
          .originOf(element)
          .ifPresent(origin -> trial.sources.add(decides, origin));
    }
  }

  /**
   * A quantifier over an attribute's members, or null for any other. Its condition is folded for an
   * unknown member, and must come down to that member being one of some names.
   */
  private @Nullable Condition overAttribute(Term.Quantified term) {
    Binding generator = term.generators().get(0);
    Symbolic domain = fold(generator.term());
    if (domain.cases().stream().noneMatch(one -> one.value() instanceof Residue.Many)) {
      return null;
    }
    List<Condition> found = new ArrayList<>();
    for (Symbolic.Case one : domain.cases()) {
      Supplier<Condition> decides =
          () -> {
            if (one.value() instanceof Residue.Many many) {
              return overBag(term, many);
            }
            Variable its = generator.variable();
            Binding bound = new Binding(its, new Term.Use(its, generator.term().position()));
            return anyDecides(
                in(frame.with(its, Symbolic.of(one.value()))).choices(List.of(bound)), term);
          };
      found.add(Conditions.and(one.guard(), branch.under(one.guard(), Conditions.FALSE, decides)));
    }
    return Conditions.any(found);
  }

  private Condition overBag(Term.Quantified term, Residue.Many many) {
    Binding generator = term.generators().get(0);
    Attribute bag = many.attribute();
    Attribute member =
        new Attribute(
            bag.id() + "#" + trial.temporary(),
            "a member of " + bag,
            bag.category(),
            false,
            bag.types(),
            false);
    Choice unknown =
        new Choice(
            Conditions.TRUE,
            frame.with(generator.variable(), Symbolic.of(new Residue.Text(member, many.member()))));
    Branch.Isolated<Condition> folded = branch.isolated(() -> anyDecides(List.of(unknown), term));
    for (Clause failure : folded.failures()) {
      Condition fails = SomeMember.satisfies(failure.condition(), member, bag, term.position());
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
    return SomeMember.satisfies(folded.value(), member, bag, term.position());
  }

  @Override
  public Symbolic visit(Term.Comprehension term) {
    List<Residue.Item> items = new ArrayList<>();
    for (Choice choice : choices(term.generators())) {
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
    return Symbolic.of(Operations.collection(false, items));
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
    trial.store.beginSequence();
    trial.store.fire(new RuleFolder(trial, frame).fold(term.body()));
    Symbolic value = fold(term.value());
    trial.store.endSequence();
    return value;
  }

  @Override
  public Symbolic visit(Term.Failure term) {
    return branch.fail(term.position());
  }
}
