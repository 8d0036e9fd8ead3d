package dev.entente.compiler.bind;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Expression;
import dev.entente.compiler.syntax.Statement;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import java.util.ArrayList;
import java.util.List;

/** Reduces the rule forms that change something to plain updates. */
final class CommandBinder {
  private final Globals globals;
  private final TermBinder terms;
  private final NameBinder names;

  CommandBinder(Globals globals, TermBinder terms) {
    this.globals = globals;
    this.terms = terms;
    this.names = terms.names;
  }

  Rule assignment(Statement.Assignment assignment, Scope scope) {
    Position position = assignment.position();
    if (assignment.target() instanceof Expression.Name name
        && globals.isUniverse(globals.meant(name.name(), position))
        && !(globals.yieldsToVariables(name.name(), position) && scope.find(name.name()) != null)
        && name.arguments().size() == 1) {
      return membership(name, terms.bind(assignment.value(), scope), scope);
    }
    Term target = names.location(assignment.target(), scope);
    Term value = terms.bind(assignment.value(), scope);
    return assign(target, value, position);
  }

  /** {@code U(x) := b} adds to or removes from the set that holds the universe. */
  private Rule membership(Expression.Name target, Term value, Scope scope) {
    Position position = target.position();
    Term universe = names.members(globals.meant(target.name(), position), position);
    Term member = terms.bind(target.arguments().get(0), scope);
    Rule add = new Rule.Update(Rule.Change.ADD, universe, member, position);
    Rule remove = new Rule.Update(Rule.Change.REMOVE, universe, member, position);
    return value instanceof Term.Literal literal && literal.value() instanceof Boolean joins
        ? (joins ? add : remove)
        : new Rule.If(value, add, remove, position);
  }

  Rule debug(Statement.Debug debug, Scope scope) {
    Position position = debug.position();
    Term line =
        prefixed("DEBUG INFO (" + debug.channel() + "): ", terms.bind(debug.value(), scope));
    Rule print = new Rule.Evaluate(TermBinder.apply(Builtin.DEBUG, position, line), position);
    return globals.options.isActive(debug.channel()) ? print : Rule.skip(position);
  }

  Rule bind(Statement.Command command, Scope scope) {
    Position position = command.position();
    List<Expression> operands = command.operands();
    return switch (command.verb()) {
      case "add", "remove" ->
          new Rule.Update(
              command.verb().equals("add") ? Rule.Change.ADD : Rule.Change.REMOVE,
              names.location(operands.get(1), scope),
              terms.bind(operands.get(0), scope),
              position);
      case "enqueue", "push" -> {
        Term list = names.location(operands.get(1), scope);
        Builtin insert = command.verb().equals("push") ? Builtin.PREPEND : Builtin.APPEND;
        yield assign(
            list,
            TermBinder.apply(insert, position, list, terms.bind(operands.get(0), scope)),
            position);
      }
      case "dequeue", "pop" ->
          take(operands.get(1), operands.get(0), Builtin.FIRST, Builtin.TAIL, scope);
      case "left" -> take(operands.get(0), operands.get(1), Builtin.FIRST, Builtin.TAIL, scope);
      case "right" ->
          take(operands.get(0), operands.get(1), Builtin.FINAL, Builtin.ALL_BUT_FINAL, scope);
      case "abstract" ->
          new Rule.Print(
              prefixed("Abstract Call: ", terms.bind(operands.get(0), scope)),
              null,
              false,
              position);
      case "shutdown" -> shutdown(position);
      default -> schedule(command.verb(), terms.bind(operands.get(0), scope), position);
    };
  }

  private Rule take(Expression from, Expression into, Builtin member, Builtin rest, Scope scope) {
    Position position = from.position();
    Term list = names.location(from, scope);
    Rule gives =
        assign(names.location(into, scope), TermBinder.apply(member, position, list), position);
    return new Rule.Parallel(
        List.of(gives, assign(list, TermBinder.apply(rest, position, list), position)), position);
  }

  private Rule shutdown(Position position) {
    Term agents = names.members(Machine.AGENTS, position);
    Variable agent = new Variable("agent", false, Type.Basic.ANY, position);
    Rule leaves =
        new Rule.Update(Rule.Change.REMOVE, agents, new Term.Use(agent, position), position);
    return new Rule.Over(
        Rule.Mode.FORALL, List.of(new Binding(agent, agents)), null, leaves, null, position);
  }

  /** {@code suspend}, {@code resume} or {@code terminate}. */
  private Rule schedule(String verb, Term operand, Position position) {
    List<Binding> bindings = new ArrayList<>();
    Term agent = hold(operand, bindings);
    Term halted = new Term.Read(Machine.HALTED, List.of(agent), position);
    Term undef = new Term.Literal(null, position);
    Term yes = new Term.Literal(true, position);
    Rule change =
        switch (verb) {
          case "suspend" ->
              new Rule.If(
                  TermBinder.equal(halted, undef, position),
                  assign(halted, yes, position),
                  Rule.skip(position),
                  position);
          case "resume" ->
              require(
                  TermBinder.equal(halted, yes, position),
                  assign(halted, undef, position),
                  "only a suspended agent can resume");
          default ->
              new Rule.Parallel(
                  List.of(
                      assign(
                          new Term.Read(Machine.PROGRAM, List.of(agent), position),
                          undef,
                          position),
                      assign(halted, new Term.Literal(false, position), position)),
                  position);
        };
    Term isAgent = names.isMember(agent, Machine.AGENTS, position);
    Term noneLeft =
        TermBinder.equal(
            names.members(Machine.AGENTS, position),
            TermBinder.setOf(List.of(), position),
            position);
    Term why =
        new Term.Conditional(
            noneLeft,
            new Term.Failure(
                verb
                    + " needs an agent, but Agents is empty: a shutdown earlier in this sequence"
                    + " has removed them all",
                position),
            new Term.Failure(
                verb + " needs an agent, but what it is given is not a member of Agents", position),
            position);
    return new Rule.Let(
        bindings,
        new Rule.If(isAgent, change, new Rule.Evaluate(why, position), position),
        position);
  }

  /** Adds a binding for {@code value}, and returns the use of its variable. */
  private static Term hold(Term value, List<Binding> bindings) {
    Variable variable = new Variable("value", false, Type.Basic.ANY, value.position());
    bindings.add(new Binding(variable, value));
    return new Term.Use(variable, value.position());
  }

  private static Rule require(Term condition, Rule rule, String otherwise) {
    Position position = rule.position();
    return new Rule.If(
        condition,
        rule,
        new Rule.Evaluate(new Term.Failure(otherwise, position), position),
        position);
  }

  private static Term prefixed(String prefix, Term value) {
    return TermBinder.apply(
        Builtin.PLUS, value.position(), new Term.Literal(prefix, value.position()), value);
  }

  private static Rule assign(Term target, Term value, Position position) {
    return new Rule.Update(Rule.Change.ASSIGN, target, value, position);
  }
}
