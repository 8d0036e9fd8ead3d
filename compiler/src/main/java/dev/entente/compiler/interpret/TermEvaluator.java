package dev.entente.compiler.interpret;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Evaluates terms in one environment, in the machine's current state. */
final class TermEvaluator implements Term.Visitor<Object> {
  private final Interpreter machine;
  private final Environment environment;

  TermEvaluator(Interpreter machine, Environment environment) {
    this.machine = machine;
    this.environment = environment;
  }

  @Nullable Object value(Term term) {
    machine.observer.visits(term);
    return term.dispatch(this);
  }

  private TermEvaluator in(Environment other) {
    return new TermEvaluator(machine, other);
  }

  private @Nullable Object[] values(List<Term> terms) {
    @Nullable Object[] values = new Object[terms.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(terms.get(i));
    }
    return values;
  }

  /** Evaluates a guard. One that is not true or false is blamed on the operand that made it so. */
  boolean test(Term guard) {
    if (guard instanceof Term.Logic logic) {
      machine.observer.visits(guard);
      Term.Connective connective = logic.connective();
      return test(logic.left()) == connective.decidedBy()
          ? connective.decidedAs()
          : test(logic.right());
    } else if (guard instanceof Term.Apply apply && apply.builtin() == Builtin.NOT) {
      machine.observer.visits(guard);
      return !test(apply.arguments().get(0));
    }
    return Operators.test(value(guard), site(guard));
  }

  boolean holds(Term guard) {
    return Operators.holds(value(guard), site(guard));
  }

  /** The location that a term stands for; {@code site} is that of the update. */
  Location location(Term term, String site) {
    if (term instanceof Term.Read read) {
      return Location.of(read.function(), values(read.arguments()));
    } else if (term instanceof Term.Indirect indirect) {
      Object function = value(indirect.function());
      @Nullable Object[] arguments = values(indirect.arguments());
      if (function instanceof FunctionValue named
          && machine.specification.functions().containsKey(named.name())) {
        return Location.of(named.name(), arguments);
      }
      throw Fault.error(site(term), "cannot update {}, which is not a stored function", function);
    } else if (term instanceof Term.Failure failure) {
      throw Fault.error(site(term), failure.message());
    }
    Environment.Meaning meaning =
        term instanceof Term.Use use ? environment.find(use.variable()) : null;
    if (meaning instanceof Environment.Place place) {
      return place.location();
    } else if (meaning instanceof Environment.Argument argument) {
      return in(argument.caller()).location(argument.term(), site);
    }
    throw Fault.error(site, "cannot update this parameter: its argument is not a location");
  }

  /**
   * Tries each choice of members, the first variable slowest, until {@code visit} returns false.
   */
  boolean allChoices(List<Binding> generators, Predicate<Environment> visit) {
    List<Enumerable> domains = new ArrayList<>();
    double choices = 1;
    for (Binding generator : generators) {
      Enumerable domain = machine.context.members(value(generator.term()), site(generator.term()));
      domains.add(domain);
      choices *= domain.size();
    }
    if (domains.size() > 1) {
      machine.context.allowance.spend(choices, site(generators.get(0).term()));
    }
    return allChoices(generators, domains, 0, environment, visit);
  }

  private static boolean allChoices(
      List<Binding> generators,
      List<Enumerable> domains,
      int bound,
      Environment scope,
      Predicate<Environment> visit) {
    if (bound == generators.size()) {
      return visit.test(scope);
    }
    for (Object member : domains.get(bound)) {
      if (!allChoices(
          generators,
          domains,
          bound + 1,
          scope.withValue(generators.get(bound).variable(), member),
          visit)) {
        return false;
      }
    }
    return true;
  }

  /** One of the choices that meet the guard, each as likely as any other. */
  Optional<Environment> choose(List<Binding> generators, @Nullable Term guard) {
    if (guard == null && generators.size() == 1) {
      Binding only = generators.get(0);
      Enumerable members = machine.context.candidates(value(only.term()), site(only.term()));
      return chooseAmong(
          members.size(),
          index -> environment.withValue(only.variable(), members.get(index)),
          generators);
    }
    List<Environment> fitting = new ArrayList<>();
    allChoices(
        generators,
        choice -> {
          if (guard == null || in(choice).test(guard)) {
            fitting.add(choice);
          }
          return true;
        });
    return chooseAmong(fitting.size(), fitting::get, generators);
  }

  private Optional<Environment> chooseAmong(
      int count, IntFunction<Environment> candidates, List<Binding> generators) {
    if (count == 0) {
      return Optional.empty();
    }
    Environment choice = candidates.apply(machine.context.choose(count));
    if (count > 1) {
      for (Binding generator : generators) {
        machine.observer.chose(
            generator.variable(), ((Environment.Value) choice.find(generator.variable())).value());
      }
    }
    return Optional.of(choice);
  }

  @Override
  public @Nullable Object visit(Term.Literal term) {
    return term.value();
  }

  @Override
  public @Nullable Object visit(Term.Use term) {
    Environment.Meaning meaning = environment.find(term.variable());
    if (meaning instanceof Environment.Argument argument) {
      return in(argument.caller()).value(argument.term());
    }
    return meaning instanceof Environment.Place place
        ? machine.state.get(place.location())
        : ((Environment.Value) meaning).value();
  }

  @Override
  public Object visit(Term.Self term) {
    return machine.context.self();
  }

  @Override
  public @Nullable Object visit(Term.Read term) {
    return machine.applyFunction(term.function(), values(term.arguments()), site(term));
  }

  @Override
  public @Nullable Object visit(Term.Derive term) {
    return machine.applyFunction(term.function(), values(term.arguments()), site(term));
  }

  @Override
  public @Nullable Object visit(Term.Apply term) {
    if (term.builtin() == Builtin.WARN) {
      List<Term> parts = term.arguments();
      machine.context.warn(
          machine.aside(() -> ValueList.of(values(parts.subList(0, 1)))),
          parts.size() > 1 ? value(parts.get(1)) : null);
      return null;
    }
    @Nullable Object[] arguments = values(term.arguments());
    machine.observer.applies(term, arguments);
    return term.builtin().apply(machine.context, arguments, site(term));
  }

  @Override
  public @Nullable Object visit(Term.Indirect term) {
    return machine.context.applyValue(value(term.function()), values(term.arguments()), site(term));
  }

  @Override
  public @Nullable Object visit(Term.Logic term) {
    Object left = Operators.logical(value(term.left()), site(term));
    if (left == null) {
      return null;
    }
    return left.equals(term.connective().decidedBy())
        ? Boolean.valueOf(term.connective().decidedAs())
        : Operators.logical(value(term.right()), site(term));
  }

  @Override
  public @Nullable Object visit(Term.Conditional term) {
    return value(test(term.guard()) ? term.then() : term.otherwise());
  }

  @Override
  public Object visit(Term.Quantified term) {
    boolean universal = term.universal();
    return allChoices(term.generators(), choice -> in(choice).test(term.condition()) == universal)
        == universal;
  }

  @Override
  public Object visit(Term.Comprehension term) {
    List<@Nullable Object> items = new ArrayList<>();
    allChoices(
        term.generators(),
        choice -> {
          if (in(choice).holds(term.guard())) {
            items.add(in(choice).value(term.item()));
          }
          return true;
        });
    return ValueList.copyOf(items);
  }

  @Override
  public @Nullable Object visit(Term.Pick term) {
    Term picked = new Term.Use(term.generator().variable(), term.position());
    Optional<Environment> choice = choose(List.of(term.generator()), term.guard());
    return choice.isPresent() ? in(choice.get()).value(picked) : null;
  }

  @Override
  public @Nullable Object visit(Term.Return term) {
    int printed = machine.context.printed();
    State before = machine.state;
    SequentialComposition body = new SequentialComposition(before);
    body.then(new RuleEvaluator(machine, environment).updates(term.body()));
    machine.state = body.after;
    Object value = value(term.value());
    machine.state = before;
    machine.context.withdrawPrints(printed);
    return value;
  }

  @Override
  public Object visit(Term.Failure term) {
    throw Fault.error(site(term), term.message());
  }

  private static String site(Term term) {
    return term.position().site();
  }
}
