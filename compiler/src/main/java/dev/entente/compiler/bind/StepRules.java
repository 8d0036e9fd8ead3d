package dev.entente.compiler.bind;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.List;
import java.util.Set;

/**
 * Lowers the Step plugin's rules, which run one of their parts in each step, to a control state.
 *
 * <p>A part's <em>path</em> is a text that lists the calls and parts around it, so the path of what
 * runs inside a part starts with that part's. The control state is the set of pairs of an agent and
 * the path of a part that it is at. A part is done when no longer path starts with its own.
 */
final class StepRules {
  private static final String ACTIVE = "step#active";
  private static final String PATH = "step#path";

  private final Position at;

  private StepRules(Position at) {
    this.at = at;
  }

  static List<Symbol.Stored> functions(Position position) {
    Term none = TermBinder.setOf(List.of(), position);
    return List.of(
        new Symbol.Stored(
            ACTIVE,
            Symbol.Kind.KERNEL,
            List.of(),
            new Type.Many(Type.Form.SET, Type.Basic.ANY),
            none,
            Doc.NONE,
            position),
        new Symbol.Stored(
            PATH,
            Symbol.Kind.KERNEL,
            List.of(),
            Type.Basic.STRING,
            new Term.Literal("", position),
            Doc.NONE,
            position));
  }

  /** The rules that have such a rule in them, or call one that has. */
  static Set<String> reachedBy(Specification specification) {
    return new Calls(specification)
        .reaching(node -> node instanceof Term.Read read && read.function().equals(ACTIVE));
  }

  /** A call, which gives the rules inside it a control state of their own if they need one. */
  static Rule call(Rule call, Set<String> stepping) {
    StepRules rules = new StepRules(call.position());
    boolean steps =
        call instanceof Rule.Call named ? stepping.contains(named.rule()) : !stepping.isEmpty();
    return steps ? rules.within(rules.path(""), call) : call;
  }

  /** The part that the agent is at, or else the first. */
  static Rule stepwise(List<Rule> parts, Position position) {
    StepRules rules = new StepRules(position);
    Rule chosen = rules.run(parts, 0);
    for (int i = parts.size() - 1; i > 0; i--) {
      Term isAt =
          rules.apply(Builtin.MEMBER_OF, rules.pair(rules.path("#" + i)), rules.read(ACTIVE));
      chosen = new Rule.If(isAt, rules.run(parts, i), chosen, position);
    }
    return chosen;
  }

  private Rule run(List<Rule> parts, int index) {
    Term own = path("#" + index);
    Rule leave = change(Rule.Change.REMOVE, own);
    Rule advance =
        index + 1 == parts.size()
            ? leave
            : new Rule.Parallel(
                List.of(leave, change(Rule.Change.ADD, path("#" + (index + 1)))), at);
    Rule after = new Rule.If(isBusyBelow(own), change(Rule.Change.ADD, own), advance, at);
    return new Rule.Sequence(List.of(within(own, parts.get(index)), after), at);
  }

  private Term isBusyBelow(Term path) {
    Variable entry = new Variable("entry", false, Type.Basic.ANY, at);
    Term use = new Term.Use(entry, at);
    Term start =
        apply(
            Builtin.SUBSTRING,
            apply(Builtin.LAST, use),
            new Term.Literal(0.0, at),
            apply(Builtin.STRLEN, path));
    Term isOwn =
        apply(Builtin.EQUAL, apply(Builtin.LIST_OF, apply(Builtin.HEAD, use), start), pair(path));
    Term isLonger = apply(Builtin.NOT, apply(Builtin.EQUAL, use, pair(path)));
    return new Term.Quantified(
        false,
        List.of(new Binding(entry, read(ACTIVE))),
        new Term.Logic(Term.Connective.AND, isOwn, isLonger, at),
        at);
  }

  private Rule within(Term path, Rule rule) {
    Rule enter = new Rule.Update(Rule.Change.ASSIGN, read(PATH), path, at);
    return new Rule.Local(List.of(PATH), new Rule.Sequence(List.of(enter, rule), at), at);
  }

  private Rule change(Rule.Change change, Term path) {
    return new Rule.Update(change, read(ACTIVE), pair(path), at);
  }

  private Term path(String part) {
    return apply(Builtin.PLUS, read(PATH), new Term.Literal(at.site() + part + " ", at));
  }

  private Term pair(Term path) {
    return apply(Builtin.LIST_OF, new Term.Self(at), path);
  }

  private Term read(String function) {
    return new Term.Read(function, List.of(), at);
  }

  private Term apply(Builtin builtin, Term... arguments) {
    return TermBinder.apply(builtin, at, arguments);
  }
}
