package dev.entente.compiler.model;

import static java.util.Objects.requireNonNullElse;

import dev.entente.runtime.internal.builtin.Shape;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What follows from who calls whom: recursion, and which parameters are locations. */
public final class Calls {
  /** Stands for whatever a rule or function value may be. */
  private static final String ANY_VALUE = "@";

  private final Specification specification;
  private final Map<String, Set<String>> callees = new LinkedHashMap<>();
  private final Set<String> quoted = new LinkedHashSet<>();
  private final Set<String> recursive;
  private final Set<Variable> assigned = new HashSet<>();

  public Calls(Specification specification) {
    this.specification = specification;
    Map<Variable, List<Variable>> passedFrom = new HashMap<>();
    Deque<Variable> newlyAssigned = new ArrayDeque<>();
    for (Node code : specification.code()) {
      code.walk(node -> noteValuesAndParameters(node, passedFrom, newlyAssigned));
    }
    while (!newlyAssigned.isEmpty()) {
      Variable variable = newlyAssigned.pop();
      if (assigned.add(variable)) {
        newlyAssigned.addAll(passedFrom.getOrDefault(variable, List.of()));
      }
    }
    callees.put(ANY_VALUE, quoted);
    for (Symbol.Definition definition : specification.definitions()) {
      Set<String> called = new LinkedHashSet<>();
      definition.body().walk(node -> callee(node).ifPresent(called::add));
      callees.put(definition.name(), called);
    }
    recursive = Cycles.members(callees);
  }

  private void noteValuesAndParameters(
      Node node, Map<Variable, List<Variable>> passedFrom, Deque<Variable> written) {
    if (node instanceof Term.Literal literal) {
      if (literal.value() instanceof RuleValue rule) {
        quoted.add(rule.name());
      } else if (literal.value() instanceof FunctionValue function) {
        quoted.add(function.name());
      }
    } else if (node instanceof Rule.Update update && update.target() instanceof Term.Use use) {
      written.add(use.variable());
    } else if (node instanceof Rule.Call call) {
      for (Binding binding : bindings(call)) {
        if (binding.term() instanceof Term.Use use) {
          passedFrom
              .computeIfAbsent(binding.variable(), v -> new ArrayList<>())
              .add(use.variable());
        }
      }
    } else if (node instanceof Rule.CallValue call) {
      for (Node argument : Node.of(call.arguments(), call.result())) {
        if (argument instanceof Term.Use use) {
          written.add(use.variable());
        }
      }
    }
  }

  private static Optional<String> callee(Node node) {
    if (node instanceof Rule.Call call) {
      return Optional.of(call.rule());
    } else if (node instanceof Term.Derive derive) {
      return Optional.of(derive.function());
    }
    return callsValue(node) ? Optional.of(ANY_VALUE) : Optional.empty();
  }

  /** Whether the node itself calls a rule or applies a function that is a value. */
  public static boolean callsValue(Node node) {
    return node instanceof Rule.CallValue
        || node instanceof Term.Indirect
        || (node instanceof Term.Apply apply
            && IntStream.range(0, apply.arguments().size())
                .anyMatch(index -> apply.builtin().parameter(index) == Shape.FUNCTION));
  }

  /** The callee's parameters with their arguments, and its result with where that goes. */
  public List<Binding> bindings(Rule.Call call) {
    Symbol.NamedRule callee = specification.rule(call.rule());
    List<Binding> bindings = new ArrayList<>();
    for (Term argument : call.arguments()) {
      bindings.add(new Binding(callee.parameters().get(bindings.size()), argument));
    }
    if (callee.result() != null) {
      Term standard = new Term.Read(Machine.RESULT, List.of(), call.position());
      bindings.add(new Binding(callee.result(), requireNonNullElse(call.result(), standard)));
    }
    return bindings;
  }

  /** Whether a call of the rule or derived function may lead to another call of it. */
  public boolean isRecursive(String name) {
    return recursive.contains(name);
  }

  /** Whether the rule or function is used as a value, so that not all its uses can be seen. */
  public boolean isQuoted(String name) {
    return quoted.contains(name);
  }

  /** Whether a by-name variable may be updated, in its own rule or in one that it is passed to. */
  public boolean isAssigned(Variable variable) {
    return assigned.contains(variable);
  }

  /** The definitions that contain a node that meets {@code test}, or call one that does. */
  public Set<String> reaching(Predicate<Node> test) {
    return reaching(test, node -> false);
  }

  /** As {@link #reaching(Predicate)}, but as if the {@code ignored} nodes were not there. */
  public Set<String> reaching(Predicate<Node> test, Predicate<Node> ignored) {
    Map<String, List<String>> callers = new HashMap<>();
    quoted.forEach(name -> callers.computeIfAbsent(name, n -> new ArrayList<>()).add(ANY_VALUE));
    Deque<String> found = new ArrayDeque<>();
    for (Symbol.Definition definition : specification.definitions()) {
      definition
          .body()
          .walk(
              node -> {
                if (ignored.test(node)) {
                  return;
                }
                if (test.test(node)) {
                  found.add(definition.name());
                }
                callee(node)
                    .ifPresent(
                        name ->
                            callers
                                .computeIfAbsent(name, n -> new ArrayList<>())
                                .add(definition.name()));
              });
    }
    Set<String> reaching = new HashSet<>();
    while (!found.isEmpty()) {
      String name = found.pop();
      if (reaching.add(name)) {
        found.addAll(callers.getOrDefault(name, List.of()));
      }
    }
    return reaching;
  }
}
