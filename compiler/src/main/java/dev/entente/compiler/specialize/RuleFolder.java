package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates rules to updates under conditions. It mirrors the reference interpreter. */
final class RuleFolder implements Rule.Visitor<List<GuardedUpdate>> {

  private final SymbolicEvaluation evaluation;
  private final PathCondition branch;
  private final SymbolicStore store;
  private final VariableScope frame;
  private final TermFolder terms;

  RuleFolder(SymbolicEvaluation evaluation, VariableScope frame) {
    this.evaluation = evaluation;
    this.branch = evaluation.branch;
    this.store = evaluation.store;
    this.frame = frame;
    this.terms = new TermFolder(evaluation, frame);
  }

  List<GuardedUpdate> fold(@Nullable Rule rule) {
    return rule == null ? List.of() : rule.accept(this);
  }

  private RuleFolder in(VariableScope other) {
    return new RuleFolder(evaluation, other);
  }

  /** The updates of {@code part}, for the requests that meet a condition. */
  private List<GuardedUpdate> when(Condition condition, Supplier<List<GuardedUpdate>> part) {
    Condition reduced = branch.knowledge().reduce(condition);
    return branch.under(reduced, List.<GuardedUpdate>of(), part).stream()
        .map(write -> write.under(reduced))
        .toList();
  }

  /** The updates of {@code part} for each combination of the cases of some values. */
  private List<GuardedUpdate> forEachCase(
      List<Symbolic> values,
      List<Residue> chosen,
      Function<List<Residue>, List<GuardedUpdate>> part) {
    if (chosen.size() == values.size()) {
      return part.apply(chosen);
    }
    List<GuardedUpdate> writes = new ArrayList<>();
    for (Symbolic.Case one : values.get(chosen.size()).cases()) {
      writes.addAll(
          when(
              one.guard(),
              () ->
                  forEachCase(
                      values,
                      Stream.concat(chosen.stream(), Stream.of(one.value())).toList(),
                      part)));
    }
    return writes;
  }

  private List<GuardedUpdate> fail(Position position) {
    branch.fail(position);
    return List.of();
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Update rule) {
    Term target = rule.target();
    VariableScope scope = frame;
    while (target instanceof Term.Use use
        && scope.find(use.variable()) instanceof VariableScope.Argument argument) {
      target = argument.term();
      scope = argument.caller();
    }
    TermFolder caller = terms.in(scope);
    Symbolic value = terms.fold(rule.value());
    if (target instanceof Term.Use use && scope.find(use.variable()) instanceof Location location) {
      return update(
          rule,
          location.function(),
          Stream.of(location.arguments().toArray()).<Residue>map(Residue.Known::new).toList(),
          value);
    } else if (target instanceof Term.Read read) {
      return forEachCase(
          caller.foldAll(read.arguments()),
          List.of(),
          arguments -> update(rule, read.function(), arguments, value));
    } else if (target instanceof Term.Indirect) {
      throw Inexpressible.at(
          rule.position(), "an update through a function value", "name the function");
    }
    return fail(rule.position());
  }

  private List<GuardedUpdate> update(
      Rule.Update rule, String function, List<Residue> arguments, Symbolic value) {
    Position position = rule.position();
    Symbol.Stored declared = evaluation.snapshot.specification.functions().get(function);
    if (declared != null && !declared.isUpdatable()) {
      return fail(position);
    } else if (evaluation.snapshot.attributes.find(function, arguments.size()) != null) {
      throw Inexpressible.at(
          position,
          "an update of the attribute " + function + " while deciding",
          "a request's attributes are fixed");
    }
    boolean fixed = arguments.stream().allMatch(Residue.Known.class::isInstance);
    ValueList at =
        fixed ? ValueList.of(arguments.stream().map(SymbolicOperators::valueOf).toArray()) : null;
    if (rule.change() == Rule.Change.ASSIGN) {
      return List.of(
          new GuardedUpdate(
              Conditions.TRUE, function, at, Rule.Change.ASSIGN, value, true, position));
    }
    return forEachCase(
        List.of(store.read(function, arguments, position)),
        List.of(),
        held -> {
          if (Comparisons.isSet(held.get(0))) {
            return List.of(
                new GuardedUpdate(
                    Conditions.TRUE, function, at, rule.change(), value, true, position));
          }
          Symbolic edited =
              branch.lift(
                  List.of(value), position, member -> edited(held.get(0), rule, member.get(0)));
          boolean isBag =
              held.get(0) instanceof Residue.Known known && known.value() instanceof ValueBag;
          return List.of(
              new GuardedUpdate(
                  Conditions.TRUE, function, at, Rule.Change.ASSIGN, edited, !isBag, position));
        });
  }

  /** A collection other than a set, after {@code add} or {@code remove}. */
  private Symbolic edited(Residue collection, Rule.Update rule, Residue member) {
    Position position = rule.position();
    int delta = rule.change().delta();
    if (collection instanceof Residue.Known held
        && (member instanceof Residue.Known || !Comparisons.isCollection(held))) {
      Object value = member instanceof Residue.Known known ? known.value() : null;
      return Symbolic.known(
          held.value() instanceof ValueBag bag
              ? bag.plus(value, delta)
              : Edits.edited(Location.of(""), held.value(), delta, value, position.site()));
    }
    if (delta < 0
        || !(SymbolicOperators.valueOf(SymbolicOperators.example(collection, position))
            instanceof ValueList)) {
      throw Inexpressible.at(
          position, "this change of a collection, which depends on the request", "use a set");
    }
    List<Residue.Item> items = new ArrayList<>(evaluation.comparisons.items(collection, position));
    items.add(new Residue.Item(Conditions.TRUE, member));
    return Symbolic.of(SymbolicOperators.collection(false, items));
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Parallel rule) {
    return rule.parts().stream().flatMap(part -> fold(part).stream()).toList();
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Sequence rule) {
    store.beginSequence();
    rule.parts().forEach(part -> store.fire(fold(part)));
    return store.endSequence();
  }

  @Override
  public List<GuardedUpdate> visit(Rule.If rule) {
    Condition guard = terms.test(rule.guard());
    Condition holds = branch.knowledge().reduce(guard);
    Condition fails = branch.knowledge().reduce(Conditions.not(guard));
    List<GuardedUpdate> then = branch.under(holds, List.of(), () -> fold(rule.then()));
    List<GuardedUpdate> otherwise = branch.under(fails, List.of(), () -> fold(rule.otherwise()));
    GuardedUpdate one = GuardedUpdate.soleResult(then);
    GuardedUpdate other = GuardedUpdate.soleResult(otherwise);
    // As one update, a long chain of tests needs no proof that any two of its results cannot clash.
    boolean fuses = one != null && other != null && one.location().equals(other.location());
    List<GuardedUpdate> writes = new ArrayList<>();
    for (GuardedUpdate write : then) {
      writes.add(
          fuses && write.isResult()
              ? write.orElse(holds, requireNonNull(other))
              : write.under(holds));
    }
    otherwise.stream()
        .filter(write -> !fuses || !write.isResult())
        .forEach(write -> writes.add(write.under(fails)));
    return writes;
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Let rule) {
    VariableScope inner = frame;
    for (Binding binding : rule.bindings()) {
      inner = inner.with(binding.variable(), terms.fold(binding.term()));
    }
    return in(inner).fold(rule.body());
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Over rule) {
    List<GuardedUpdate> writes = new ArrayList<>();
    List<Condition> taken = new ArrayList<>();
    boolean sequential = rule.mode() == Rule.Mode.FOREACH;
    Consumer<List<GuardedUpdate>> collect = sequential ? store::fire : writes::addAll;
    if (sequential) {
      store.beginSequence();
    }
    if (rule.mode() == Rule.Mode.CHOOSE) {
      terms
          .determined(
              rule.generators(),
              rule.guard(),
              rule.position(),
              chosen -> in(chosen).fold(rule.body()))
          .forEach(
              (effect, fits) -> {
                taken.add(fits);
                effect.forEach(write -> writes.add(write.under(fits)));
              });
    } else {
      for (TermFolder.Choice choice :
          terms.choices(
              rule.generators(),
              sequential ? SetTraversal.Need.ORDER : SetTraversal.Need.DISTINCT)) {
        RuleFolder inner = in(choice.frame());
        Condition fits =
            Conditions.and(
                choice.present(),
                branch.under(
                    choice.present(), Conditions.FALSE, () -> inner.terms.test(rule.guard())));
        taken.add(fits);
        collect.accept(when(fits, () -> inner.fold(rule.body())));
      }
    }
    if (rule.ifNone() != null) {
      collect.accept(when(Conditions.not(Conditions.any(taken)), () -> fold(rule.ifNone())));
    }
    return sequential ? store.endSequence() : writes;
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Loop rule) {
    store.beginSequence();
    Condition running = Conditions.TRUE;
    long fixedRounds = 0;
    int openRounds = 0;
    while (!branch.excludes(running)) {
      Condition entered =
          Conditions.and(
              running, branch.under(running, Conditions.FALSE, () -> terms.holds(rule.guard())));
      List<GuardedUpdate> round = when(entered, () -> fold(rule.body()));
      store.fire(round);
      running =
          PathCondition.bounded(
              Conditions.any(
                  round.stream()
                      .filter(write -> !write.isObligation())
                      .map(GuardedUpdate::guard)
                      .toList()),
              rule.position());
      if (running.size() > 0
          ? ++openRounds > PathCondition.DEEPEST
          : ++fixedRounds > evaluation.snapshot.limits.get(Limit.LOOP)) {
        throw Inexpressible.at(
            rule.position(),
            "a loop that does not end, or whose end depends on the request",
            Inexpressible.USE_AN_ATTRIBUTE);
      }
    }
    return store.endSequence();
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Local rule) {
    return fold(rule.body()).stream()
        .filter(write -> !rule.functions().contains(write.function()))
        .toList();
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Temporary rule) {
    Location temporary = evaluation.temporary();
    return in(frame.with(rule.variable(), temporary)).fold(rule.body()).stream()
        .filter(write -> write.arguments() == null || !write.location().equals(temporary))
        .toList();
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Import rule) {
    return in(frame.with(rule.variable(), Symbolic.known(evaluation.fresh()))).fold(rule.body());
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Call rule) {
    return call(
        evaluation.snapshot.specification.rule(rule.rule()), rule.arguments(), rule.result());
  }

  @Override
  public List<GuardedUpdate> visit(Rule.CallValue rule) {
    return forEachCase(
        List.of(terms.fold(rule.rule())),
        List.of(),
        callee ->
            callee.get(0) instanceof Residue.Known known
                    && known.value() instanceof RuleValue value
                    && value.arity() == rule.arguments().size()
                ? call(
                    evaluation.snapshot.specification.rule(value.name()),
                    rule.arguments(),
                    rule.result())
                : fail(rule.position()));
  }

  private List<GuardedUpdate> call(
      Symbol.NamedRule callee, List<Term> arguments, @Nullable Term result) {
    List<Object> meanings =
        arguments.stream()
            .<Object>map(argument -> new VariableScope.Argument(argument, frame))
            .toList();
    return callWith(
        callee,
        meanings,
        result == null ? Location.of(Machine.RESULT) : new VariableScope.Argument(result, frame));
  }

  /** Calls a rule with what its parameters and its result stand for. */
  List<GuardedUpdate> callWith(Symbol.NamedRule callee, List<Object> arguments, Object result) {
    VariableScope scope =
        callee.result() == null
            ? VariableScope.EMPTY
            : VariableScope.EMPTY.with(callee.result(), result);
    for (int i = 0; i < arguments.size(); i++) {
      scope = scope.with(callee.parameters().get(i), arguments.get(i));
    }
    RuleFolder body = in(scope);
    List<GuardedUpdate> writes =
        evaluation.calls.nested(
            callee.name(), null, callee.position(), () -> body.fold(callee.body()));
    if (callee.doc().has(Tag.OBLIGATION)) {
      evaluation.effects.excuse(writes);
    }
    return writes;
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Print rule) {
    if (rule.file() != null) {
      throw Inexpressible.at(
          rule.position(),
          "writing a file while deciding",
          "write it in the rule that asks for the decision");
    }
    terms.fold(rule.value());
    return List.of(GuardedUpdate.print(rule.position()));
  }

  @Override
  public List<GuardedUpdate> visit(Rule.Evaluate rule) {
    if (rule.term() instanceof Term.Apply call && call.builtin() == Builtin.OBLIGE) {
      return forEachCase(
          terms.foldAll(call.arguments()),
          List.of(),
          arguments -> evaluation.effects.oblige(arguments, rule.position()));
    }
    terms.fold(rule.term());
    return List.of();
  }
}
