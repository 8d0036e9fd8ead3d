package dev.entente.compiler.optimize;

import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the by-name parameters that can be passed by value without any run telling the difference.
 * That needs every argument to give the same value at each use, and never to fail.
 */
public final class ByValueParameters {
  private static final Set<Builtin> TOTAL =
      EnumSet.of(Builtin.EQUAL, Builtin.LIST_OF, Builtin.SET_OF, Builtin.BAG_OF);

  private final Specification specification;
  private final Set<Variable> byValue = new HashSet<>();

  public ByValueParameters(Specification specification, Calls calls) {
    this.specification = specification;
    for (Symbol.NamedRule rule : specification.rules().values()) {
      if (!calls.isQuoted(rule.name())) {
        rule.parameters().stream()
            .filter(parameter -> !calls.isAssigned(parameter))
            .forEach(byValue::add);
      }
    }
    Set<String> sequential = calls.reaching(ByValueParameters::changesStateMidway);
    Map<Variable, List<Variable>> dependents = new HashMap<>();
    Deque<Variable> excluded = new ArrayDeque<>();
    for (Node code : specification.code()) {
      code.walk(
          node -> {
            if (node instanceof Rule.Call call) {
              for (Binding argument : calls.bindings(call)) {
                List<Variable> needs = new ArrayList<>();
                if (!isSteady(argument.term(), !sequential.contains(call.rule()), needs)) {
                  excluded.add(argument.variable());
                }
                for (Variable need : needs) {
                  dependents.computeIfAbsent(need, v -> new ArrayList<>()).add(argument.variable());
                }
              }
            }
          });
    }
    dependents.keySet().stream().filter(need -> !byValue.contains(need)).forEach(excluded::add);
    while (!excluded.isEmpty()) {
      Variable variable = excluded.pop();
      byValue.remove(variable);
      excluded.addAll(requireNonNullElse(dependents.remove(variable), List.of()));
    }
  }

  /** Whether the variable holds a value in generated code, and not a place. */
  public boolean holdsValue(Variable variable) {
    return !variable.isByName() || byValue.contains(variable);
  }

  /** Whether a term cannot fail or choose, and does not mention {@code variable}. */
  boolean isSteadyWithout(Term term, Variable variable) {
    List<Variable> needs = new ArrayList<>();
    term.walk(
        node -> {
          if (node instanceof Term.Use use && use.variable() == variable) {
            needs.add(variable);
          }
        });
    return isSteady(term, true, needs) && byValue.containsAll(needs);
  }

  private static boolean changesStateMidway(Node node) {
    return node instanceof Rule.Sequence
        || node instanceof Rule.Loop
        || node instanceof Term.Return
        || (node instanceof Rule.Over over && over.mode() == Rule.Mode.FOREACH);
  }

  /** Whether a term is steady, provided that the by-name variables added to {@code needs} are. */
  private boolean isSteady(Term term, boolean stateIsFixed, List<Variable> needs) {
    if (term instanceof Term.Use use && use.variable().isByName()) {
      needs.add(use.variable());
    }
    boolean itself =
        term instanceof Term.Literal
            || term instanceof Term.Self
            || term instanceof Term.Use
            || (term instanceof Term.Apply apply && TOTAL.contains(apply.builtin()))
            || (term instanceof Term.Read read
                && stateIsFixed
                && specification.function(read.function()).kind() != Symbol.Kind.MONITORED);
    return itself
        && term.children().stream().allMatch(child -> isSteady((Term) child, stateIsFixed, needs));
  }
}
