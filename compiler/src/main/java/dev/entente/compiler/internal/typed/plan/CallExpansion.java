package dev.entente.compiler.internal.typed.plan;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Does away with passing by name. A call whose arguments can all be evaluated at once stays a call.
 * Any other gives way to the callee's body, with the arguments in the places of the parameters.
 */
public final class CallExpansion {
  private static final int MOST_NODES = 3_000;
  private static final int DEEPEST = 120;

  private final Specification specification;
  private final Calls calls;
  private final Footprints footprints;
  private final StorageLayout layout;
  private final Map<String, Node> bodies = new HashMap<>();
  private int nodes;
  private int depth;

  CallExpansion(
      Specification specification, Calls calls, Footprints footprints, StorageLayout layout) {
    this.specification = specification;
    this.calls = calls;
    this.footprints = footprints;
    this.layout = layout;
  }

  /** The body of a rule or derived function whose parameters are all values. */
  public Node bodyOf(String definition) {
    Node body = bodies.get(definition);
    if (body == null) {
      nodes = 0;
      depth = 0;
      Node written = Footprints.bodyOf(definition, specification);
      body = written instanceof Rule rule ? rule(rule, Map.of()) : term((Term) written, Map.of());
      bodies.put(definition, body);
    }
    return body;
  }

  /** A call that has stayed, as a {@code let} around the callee's body. */
  public Rule inlined(Rule.Call call) {
    if (calls.isRecursive(call.rule())) {
      throw new Untypable("recursion among parallel updates");
    }
    return new Rule.Let(calls.bindings(call), (Rule) bodyOf(call.rule()), call.position());
  }

  private <N> N counted(Supplier<N> expansion) {
    if (++nodes > MOST_NODES || ++depth > DEEPEST) {
      throw new Untypable("too large");
    }
    N expanded = expansion.get();
    depth--;
    return expanded;
  }

  private Rule rule(Rule rule, Map<Variable, Term> places) {
    return counted(() -> expand(rule, places));
  }

  private Rule expand(Rule rule, Map<Variable, Term> places) {
    Position at = rule.position();
    if (rule instanceof Rule.Update update) {
      if (!(term(update.target(), places) instanceof Term.Read target)
          || (specification.functions().containsKey(target.function())
              && !specification.function(target.function()).isUpdatable())) {
        throw new Untypable("an update of what is not a stored function");
      }
      return new Rule.Update(update.change(), target, term(update.value(), places), at);
    } else if (rule instanceof Rule.Parallel block) {
      List<Rule> parts = rules(block.parts(), places);
      return parts.size() == 1 ? parts.get(0) : new Rule.Parallel(parts, at);
    } else if (rule instanceof Rule.Sequence block) {
      return new Rule.Sequence(rules(block.parts(), places), at);
    } else if (rule instanceof Rule.If choice) {
      return new Rule.If(
          term(choice.guard(), places),
          rule(choice.then(), places),
          rule(choice.otherwise(), places),
          at);
    } else if (rule instanceof Rule.Let let) {
      return new Rule.Let(bindings(let.bindings(), places), rule(let.body(), places), at);
    } else if (rule instanceof Rule.Over over) {
      return new Rule.Over(
          over.mode(),
          bindings(over.generators(), places),
          optional(over.guard(), places),
          rule(over.body(), places),
          over.ifNone() == null ? null : rule(over.ifNone(), places),
          at);
    } else if (rule instanceof Rule.Loop loop) {
      return new Rule.Loop(
          term(loop.guard(), places), rule(loop.body(), places), loop.isWhile(), at);
    } else if (rule instanceof Rule.Local local) {
      return new Rule.Local(local.functions(), rule(local.body(), places), at);
    } else if (rule instanceof Rule.Temporary temporary) {
      return temporary(temporary, places);
    } else if (rule instanceof Rule.Import imported) {
      return new Rule.Import(imported.variable(), rule(imported.body(), places), at);
    } else if (rule instanceof Rule.Call call) {
      return call(call, places);
    } else if (rule instanceof Rule.Print print && print.file() == null) {
      return new Rule.Print(term(print.value(), places), null, false, at);
    } else if (rule instanceof Rule.Evaluate evaluate) {
      return new Rule.Evaluate(term(evaluate.term(), places), at);
    }
    throw new Untypable("a rule as a value, or a file");
  }

  private Rule temporary(Rule.Temporary rule, Map<Variable, Term> places) {
    List<String> callees = new ArrayList<>();
    rule.walk(
        node -> {
          if (node instanceof Rule.Call call
              && call.result() instanceof Term.Use use
              && use.variable() == rule.variable()) {
            callees.add(call.rule());
          }
        });
    String field = layout.temporary(rule.variable(), callees.isEmpty() ? null : callees.get(0));
    Map<Variable, Term> inner = new HashMap<>(places);
    inner.put(rule.variable(), new Term.Read(field, List.of(), rule.position()));
    return new Rule.Local(List.of(field), rule(rule.body(), inner), rule.position());
  }

  private Rule call(Rule.Call call, Map<Variable, Term> places) {
    Symbol.NamedRule callee = specification.rule(call.rule());
    List<Binding> arguments = bindings(calls.bindings(call), places);
    Footprints.Footprint body = footprints.ofCallee(call).orElseThrow();
    Set<String> changes = body.changes();
    boolean midway = body.habits().contains(Footprints.Habit.SEQUENCE);
    for (Binding argument : arguments) {
      Footprints.Footprint own = footprints.of(argument.term());
      changes.addAll(calls.isAssigned(argument.variable()) ? own.reads() : Set.of());
    }
    List<Binding> values = new ArrayList<>();
    Map<Variable, Term> inner = new HashMap<>();
    for (Binding argument : arguments) {
      Footprints.Footprint own = footprints.of(argument.term());
      boolean steady =
          !own.habits().contains(Footprints.Habit.CHOICE)
              && (!midway || Collections.disjoint(own.reads(), changes));
      if (steady
          && !calls.isAssigned(argument.variable())
          && argument.variable() != callee.result()) {
        values.add(argument);
      } else {
        inner.put(argument.variable(), argument.term());
      }
    }
    if (inner.isEmpty()) {
      return new Rule.Call(
          call.rule(), values.stream().map(Binding::term).toList(), null, call.position());
    } else if (calls.isRecursive(call.rule())) {
      throw new Untypable("recursion that passes by name");
    }
    return new Rule.Let(values, rule(callee.body(), inner), call.position());
  }

  private Term term(Term term, Map<Variable, Term> places) {
    return counted(() -> expand(term, places));
  }

  private Term expand(Term term, Map<Variable, Term> places) {
    Position at = term.position();
    if (term instanceof Term.Use use && places.containsKey(use.variable())) {
      // A copy, which counts towards the size.
      return term(requireNonNull(places.get(use.variable())), Map.of());
    } else if (term instanceof Term.Read read) {
      return new Term.Read(read.function(), terms(read.arguments(), places), at);
    } else if (term instanceof Term.Derive derive) {
      return new Term.Derive(derive.function(), terms(derive.arguments(), places), at);
    } else if (term instanceof Term.Apply apply) {
      return new Term.Apply(apply.builtin(), terms(apply.arguments(), places), at);
    } else if (term instanceof Term.Indirect indirect) {
      return new Term.Indirect(
          term(indirect.function(), places), terms(indirect.arguments(), places), at);
    } else if (term instanceof Term.Logic logic) {
      return new Term.Logic(
          logic.connective(), term(logic.left(), places), term(logic.right(), places), at);
    } else if (term instanceof Term.Conditional choice) {
      return new Term.Conditional(
          term(choice.guard(), places),
          term(choice.then(), places),
          term(choice.otherwise(), places),
          at);
    } else if (term instanceof Term.Quantified all) {
      return new Term.Quantified(
          all.universal(), bindings(all.generators(), places), term(all.condition(), places), at);
    } else if (term instanceof Term.Comprehension items) {
      return new Term.Comprehension(
          bindings(items.generators(), places),
          term(items.guard(), places),
          term(items.item(), places),
          at);
    } else if (term instanceof Term.Pick pick) {
      return new Term.Pick(
          bindings(List.of(pick.generator()), places).get(0), optional(pick.guard(), places), at);
    } else if (term instanceof Term.Return value) {
      return new Term.Return(rule(value.body(), places), term(value.value(), places), at);
    }
    return term;
  }

  private @Nullable Term optional(@Nullable Term term, Map<Variable, Term> places) {
    return term == null ? null : term(term, places);
  }

  private List<Term> terms(List<Term> terms, Map<Variable, Term> places) {
    return terms.stream().map(term -> term(term, places)).toList();
  }

  private List<Rule> rules(List<Rule> rules, Map<Variable, Term> places) {
    return rules.stream().map(rule -> rule(rule, places)).toList();
  }

  private List<Binding> bindings(List<Binding> bindings, Map<Variable, Term> places) {
    return bindings.stream()
        .map(binding -> new Binding(binding.variable(), term(binding.term(), places)))
        .toList();
  }
}
