package dev.entente.compiler.interpret;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Evaluates rules in one environment to their updates. The state stays as it is. */
final class RuleEvaluator implements Rule.Visitor<List<Update>> {
  private final Interpreter machine;
  private final Environment environment;
  private final TermEvaluator terms;

  RuleEvaluator(Interpreter machine, Environment environment) {
    this.machine = machine;
    this.environment = environment;
    this.terms = new TermEvaluator(machine, environment);
  }

  List<Update> updates(@Nullable Rule rule) {
    if (rule == null) {
      return List.of();
    }
    machine.observer.visits(rule);
    return rule.accept(this);
  }

  private RuleEvaluator in(Environment other) {
    return new RuleEvaluator(machine, other);
  }

  /** Runs {@code parts}, which hands each update set to its argument and then sees its effect. */
  private List<Update> inSequence(Consumer<Consumer<List<Update>>> parts) {
    State before = machine.state;
    SequentialComposition composition = new SequentialComposition(before);
    machine.state = composition.after;
    parts.accept(composition::then);
    machine.state = before;
    return composition.updates();
  }

  @Override
  public List<Update> visit(Rule.Update rule) {
    String site = rule.position().site();
    Location location = terms.location(rule.target(), site);
    Object value = terms.value(rule.value());
    Symbol.Stored function = machine.specification.functions().get(location.function());
    if (function != null && !function.isUpdatable()) {
      throw Fault.error(site, "cannot update {}, which is static or monitored", location);
    }
    if (rule.change() == Rule.Change.ASSIGN) {
      return List.of(Update.assignment(location, value, site, machine.calls));
    }
    Object collection = machine.state.get(location);
    int delta = rule.change().delta();
    return List.of(
        Edits.isPartial(collection)
            ? new Update(location, value, true, delta, site, machine.calls)
            : Update.assignment(
                location,
                Edits.edited(location, collection, delta, value, site),
                site,
                machine.calls));
  }

  @Override
  public List<Update> visit(Rule.Parallel rule) {
    List<Update> all = new ArrayList<>();
    rule.parts().forEach(part -> all.addAll(updates(part)));
    return all;
  }

  @Override
  public List<Update> visit(Rule.Sequence rule) {
    return inSequence(fire -> rule.parts().forEach(part -> fire.accept(updates(part))));
  }

  @Override
  public List<Update> visit(Rule.If rule) {
    return updates(terms.test(rule.guard()) ? rule.then() : rule.otherwise());
  }

  @Override
  public List<Update> visit(Rule.Let rule) {
    Environment inner = environment;
    for (Binding binding : rule.bindings()) {
      inner = inner.withValue(binding.variable(), terms.value(binding.term()));
    }
    return in(inner).updates(rule.body());
  }

  @Override
  public List<Update> visit(Rule.Over rule) {
    return switch (rule.mode()) {
      case CHOOSE ->
          terms
              .choose(rule.generators(), rule.guard())
              .map(choice -> in(choice).updates(rule.body()))
              .orElseGet(() -> updates(rule.ifNone()));
      case FOREACH -> inSequence(fire -> forAll(rule, fire));
      case FORALL -> {
        List<Update> all = new ArrayList<>();
        forAll(rule, all::addAll);
        yield all;
      }
    };
  }

  private void forAll(Rule.Over rule, Consumer<List<Update>> collect) {
    boolean[] any = {false};
    terms.allChoices(
        rule.generators(),
        choice -> {
          RuleEvaluator inner = in(choice);
          if (rule.guard() == null || inner.terms.test(rule.guard())) {
            any[0] = true;
            collect.accept(inner.updates(rule.body()));
          }
          return true;
        });
    if (!any[0]) {
      collect.accept(updates(rule.ifNone()));
    }
  }

  @Override
  public List<Update> visit(Rule.Loop rule) {
    return inSequence(
        fire -> {
          boolean active = true;
          while (active && terms.holds(rule.guard())) {
            int printed = machine.context.linesPrinted();
            long draws = machine.context.draws();
            List<Update> round = updates(rule.body());
            fire.accept(round);
            boolean acted = !round.isEmpty() || machine.context.linesPrinted() > printed;
            active =
                machine.context.endRound(
                    acted,
                    rule.isWhile() && machine.context.draws() > draws,
                    rule.position().site());
          }
        });
  }

  @Override
  public List<Update> visit(Rule.Local rule) {
    return updates(rule.body()).stream()
        .filter(update -> !rule.functions().contains(update.location().function()))
        .toList();
  }

  @Override
  public List<Update> visit(Rule.Temporary rule) {
    Location temporary = machine.temporary();
    Environment inner = environment.with(rule.variable(), new Environment.Place(temporary));
    return in(inner).updates(rule.body()).stream()
        .filter(update -> !update.location().equals(temporary))
        .toList();
  }

  @Override
  public List<Update> visit(Rule.Import rule) {
    return in(environment.withValue(rule.variable(), machine.create(rule.position())))
        .updates(rule.body());
  }

  @Override
  public List<Update> visit(Rule.Call rule) {
    Position outer = machine.userCall;
    machine.userCall = rule.position().file().isLibrary() ? outer : rule.position();
    boolean reported = machine.observer.begins(machine.specification.rule(rule.rule()));
    List<Update> updates = call(rule.rule(), rule.arguments(), rule.result(), rule.position());
    if (reported) {
      report(rule, updates);
    }
    machine.userCall = outer;
    return updates;
  }

  @Override
  public List<Update> visit(Rule.CallValue rule) {
    RuleValue callee =
        machine.context.callable(
            terms.value(rule.rule()), rule.arguments().size(), rule.position().site());
    return call(callee.name(), rule.arguments(), rule.result(), rule.position());
  }

  private void report(Rule.Call rule, List<Update> updates) {
    Object target =
        rule.result() == null
            ? Location.of(Machine.RESULT)
            : machine.aside(() -> terms.location(requireNonNull(rule.result()), ""));
    Optional<Update> result =
        updates.stream().filter(update -> update.location().equals(target)).findFirst();
    machine.observer.returned(
        machine.specification.rule(rule.rule()),
        ValueList.of(
            rule.arguments().stream()
                .map(argument -> machine.aside(() -> terms.value(argument)))
                .toArray()),
        result.map(Update::value).orElse(null),
        requireNonNullElse(machine.userCall, rule.position()));
  }

  private List<Update> call(String rule, List<Term> arguments, @Nullable Term result, Position at) {
    String outer = at.file().isLibrary() ? null : machine.context.beginCall(at.site());
    CallChain chain = machine.calls;
    machine.calls = outer == null ? chain : chain.then(at.site());
    List<Update> updates =
        machine.updatesOf(
            rule,
            arguments.stream()
                .map(argument -> new Environment.Argument(argument, environment))
                .toList(),
            result == null ? null : new Environment.Argument(result, environment));
    machine.calls = chain;
    if (outer != null) {
      machine.context.endCall(outer);
    }
    return updates;
  }

  @Override
  public List<Update> visit(Rule.Print rule) {
    Object value = terms.value(rule.value());
    if (rule.file() == null) {
      machine.context.print(value);
      machine.observer.printed(
          Values.text(value),
          rule.position().file().isLibrary() && machine.userCall != null
              ? machine.userCall
              : rule.position());
    } else {
      machine.context.print(value, terms.value(rule.file()), rule.append(), rule.position().site());
    }
    return List.of();
  }

  @Override
  public List<Update> visit(Rule.Evaluate rule) {
    terms.value(rule.term());
    return List.of();
  }
}
