package dev.entente.compiler.bind;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Expression;
import dev.entente.compiler.syntax.Identifier;
import dev.entente.compiler.syntax.Statement;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Binds rules. */
final class RuleBinder {
  final TermBinder terms;
  private final Globals globals;
  private final NameBinder names;
  private final CommandBinder commands;

  RuleBinder(Globals globals) {
    this.globals = globals;
    this.terms = new TermBinder(globals, this::bind);
    this.names = terms.names;
    this.commands = new CommandBinder(globals, terms);
  }

  Rule bind(Statement statement, Scope scope) {
    Position position = statement.position();
    if (statement instanceof Statement.Block block) {
      List<Rule> parts = block.parts().stream().map(part -> bind(part, scope)).toList();
      return block.sequential()
          ? new Rule.Sequence(parts, position)
          : new Rule.Parallel(parts, position);
    } else if (statement instanceof Statement.Stepwise steps) {
      if (!globals.plugins.isUsed("Step")) {
        globals.diagnostics.report(
            Code.SYNTAX
                .at(position, "expected a rule, found 'step'")
                .withHint("if step is meant as a rule, add 'use Step'"));
        return Rule.skip(position);
      }
      return StepRules.stepwise(
          steps.parts().stream().map(part -> bind(part, scope)).toList(), position);
    } else if (statement instanceof Statement.Assignment assignment) {
      return commands.assignment(assignment, scope);
    } else if (statement instanceof Statement.Call call) {
      return call(
          call.callee(),
          call.result() == null ? null : names.location(call.result(), scope),
          scope);
    } else if (statement instanceof Statement.If choice) {
      Term guard = terms.bind(choice.guard(), scope);
      Rule then = bind(choice.then(), scope);
      return new Rule.If(
          guard,
          then,
          requireNonNullElse(optional(choice.otherwise(), scope), Rule.skip(position)),
          position);
    } else if (statement instanceof Statement.Let let) {
      return let(let.bindings(), let, scope);
    } else if (statement instanceof Statement.Over over) {
      return over(over, scope);
    } else if (statement instanceof Statement.Case choice) {
      return cases(choice, scope);
    } else if (statement instanceof Statement.Loop loop) {
      Term guard =
          requireNonNullElse(terms.optional(loop.guard(), scope), new Term.Literal(true, position));
      return new Rule.Loop(guard, bind(loop.body(), scope), loop.guard() != null, position);
    } else if (statement instanceof Statement.Local local) {
      return local(local, scope);
    } else if (statement instanceof Statement.Import imported) {
      return imports(imported.variables(), imported, scope);
    } else if (statement instanceof Statement.Print print) {
      Term value = names.asPrinted(terms.bind(print.value(), scope));
      return new Rule.Print(value, terms.optional(print.file(), scope), print.append(), position);
    } else if (statement instanceof Statement.Debug debug) {
      return commands.debug(debug, scope);
    }
    return commands.bind((Statement.Command) statement, scope);
  }

  private @Nullable Rule optional(@Nullable Statement statement, Scope scope) {
    return statement == null ? null : bind(statement, scope);
  }

  private Rule call(Expression callee, @Nullable Term result, Scope scope) {
    Rule call = plainCall(callee, result, scope);
    Rule stepping = StepRules.call(call, globals.stepping);
    return call instanceof Rule.Call named
        ? TaggedCalls.watchWildcards(named, stepping, globals, scope)
        : stepping;
  }

  private Rule plainCall(Expression callee, @Nullable Term result, Scope scope) {
    Position position = callee.position();
    if (callee instanceof Expression.Application application) {
      Term rule = terms.bind(application.function(), scope);
      return new Rule.CallValue(rule, arguments(application.arguments(), scope), result, position);
    }
    if (!(callee instanceof Expression.Name written)) {
      return new Rule.CallValue(terms.bind(callee, scope), List.of(), result, position);
    }
    String name = globals.meant(written.name(), position);
    List<Term> arguments = arguments(written.arguments(), scope);
    RuleValue rule = globals.rules.get(name);
    if (rule != null && !(globals.yieldsToVariables(name, position) && scope.find(name) != null)) {
      return rule.arity() == arguments.size()
          ? new Rule.Call(name, arguments, result, position)
          : failedCall(
              names.wrongArity(name, rule.arity(), arguments.size(), position), arguments, result);
    }
    if (scope.find(name) != null || globals.isStored(name) || globals.assignedBare.contains(name)) {
      Term holder = terms.bind(new Expression.Name(name, List.of(), position), scope);
      return new Rule.CallValue(holder, arguments, result, position);
    }
    String otherwise =
        globals.deriveds.containsKey(name)
            ? name + " is a derived function; take its value with := or let"
            : globals
                .plugins
                .missingFor(name)
                .map(plugin -> "it needs 'use " + plugin + "'")
                .orElse("");
    String hint = otherwise.isEmpty() ? Spelling.hint(name, globals.rules.keySet(), "") : otherwise;
    return failedCall(
        names.failure(Code.UNKNOWN_RULE.at(position, name).withHint(hint)), arguments, result);
  }

  /**
   * Keeps the arguments and the result in view, so that the checker finds no mistakes that follow.
   */
  private static Rule failedCall(Term failure, List<Term> arguments, @Nullable Term result) {
    return new Rule.CallValue(failure, arguments, result, failure.position());
  }

  private List<Term> arguments(List<Expression> written, Scope scope) {
    return written.stream().map(argument -> names.argument(argument, scope)).toList();
  }

  /** The calls of a {@code let} run in parallel, each into a temporary; then the body follows. */
  private Rule let(List<Statement.Binding> remaining, Statement.Let let, Scope scope) {
    if (remaining.isEmpty()) {
      return bind(let.body(), scope);
    }
    Position position = let.position();
    int together = let.inOrder() ? 1 : remaining.size();
    List<Binding> values = new ArrayList<>();
    List<Binding> results = new ArrayList<>();
    List<Variable> temporaries = new ArrayList<>();
    List<Rule> calls = new ArrayList<>();
    for (Statement.Binding binding : remaining.subList(0, together)) {
      Variable variable = terms.variable(binding.variable(), Type.Basic.ANY, scope);
      if (binding.called()) {
        Variable temporary =
            new Variable(variable.name() + "Result", true, Type.Basic.ANY, variable.position());
        Term place = new Term.Use(temporary, variable.position());
        temporaries.add(temporary);
        calls.add(call(binding.value(), place, scope));
        results.add(new Binding(variable, place));
      } else {
        values.add(new Binding(variable, terms.bind(binding.value(), scope)));
      }
    }
    Scope inner = TermBinder.with(TermBinder.with(scope, values), results);
    Rule rule = let(remaining.subList(together, remaining.size()), let, inner);
    if (!calls.isEmpty()) {
      Rule first = calls.size() == 1 ? calls.get(0) : new Rule.Parallel(calls, position);
      rule = new Rule.Sequence(List.of(first, new Rule.Let(results, rule, position)), position);
      for (Variable temporary : temporaries) {
        rule = new Rule.Temporary(temporary, rule, position);
      }
    }
    return values.isEmpty() ? rule : new Rule.Let(values, rule, position);
  }

  private Rule over(Statement.Over over, Scope scope) {
    List<Binding> generators = terms.generators(over.generators(), scope);
    Scope inner = TermBinder.with(scope, generators);
    return new Rule.Over(
        Rule.Mode.valueOf(over.keyword().toUpperCase(Locale.ROOT)),
        generators,
        terms.optional(over.guard(), inner),
        bind(over.body(), inner),
        optional(over.ifNone(), scope),
        over.position());
  }

  /** Every arm whose label matches runs, in parallel. */
  private Rule cases(Statement.Case choice, Scope scope) {
    Position position = choice.position();
    Variable subject = new Variable("subject", false, Type.Basic.ANY, position);
    List<Binding> binding = List.of(new Binding(subject, terms.bind(choice.subject(), scope)));
    List<Rule> arms = new ArrayList<>();
    for (Statement.Arm arm : choice.arms()) {
      Position at = arm.label().position();
      Term matches =
          TermBinder.equal(new Term.Use(subject, at), terms.bind(arm.label(), scope), at);
      arms.add(new Rule.If(matches, bind(arm.body(), scope), Rule.skip(at), at));
    }
    return new Rule.Let(binding, new Rule.Parallel(arms, position), position);
  }

  private Rule local(Statement.Local local, Scope scope) {
    Position position = local.position();
    Scope inner = scope;
    List<String> functions = new ArrayList<>();
    for (Identifier written : local.names()) {
      inner = inner.without(written.text());
      Identifier name = new Identifier(globals.meant(written.text(), position), written.position());
      if (globals.isUndeclared(name.text())) {
        globals.undeclared.putIfAbsent(name.text(), name.position());
      } else if (!globals.isStored(name.text()) && !globals.isUniverse(name.text())) {
        Diagnostic mistake = Code.NOT_A_LOCATION.at(name.position(), name.text());
        return new Rule.Evaluate(
            names.failure(mistake.withHint("the name is taken; choose another")), position);
      }
      functions.add(name.text());
    }
    List<Rule> initial = new ArrayList<>();
    for (Statement.Assignment assignment : local.initial()) {
      initial.add(bind(assignment, inner));
    }
    Rule body = bind(local.body(), inner);
    return new Rule.Local(
        functions,
        initial.isEmpty()
            ? body
            : new Rule.Sequence(List.of(new Rule.Parallel(initial, position), body), position),
        position);
  }

  private Rule imports(List<Identifier> remaining, Statement.Import imported, Scope scope) {
    if (remaining.isEmpty()) {
      return bind(imported.body(), scope);
    }
    Position position = imported.position();
    Identifier universe = imported.universe();
    String name = universe == null ? "" : globals.meant(universe.text(), position);
    boolean known = globals.isUniverse(name);
    Type type = known ? new Type.Named(name, false) : Type.Basic.ANY;
    Variable variable = terms.variable(remaining.get(0), type, scope);
    Rule body = imports(remaining.subList(1, remaining.size()), imported, scope.with(variable));
    if (universe == null) {
      return new Rule.Import(variable, body, position);
    }
    Rule joins;
    if (known) {
      Term members = new Term.Read(name, List.of(), position);
      joins = new Rule.Update(Rule.Change.ADD, members, new Term.Use(variable, position), position);
    } else {
      globals.reportUnknownType(universe.text(), universe.position());
      joins =
          new Rule.Evaluate(
              new Term.Failure("there is no universe " + universe.text(), position), position);
    }
    return new Rule.Import(variable, new Rule.Parallel(List.of(body, joins), position), position);
  }
}
