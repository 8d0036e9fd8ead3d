package dev.entente.compiler.check;

import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Typing;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.value.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Infers types in three phases. First each parameter collects what its uses demand of it. Then
 * results and undeclared functions collect what flows into them. Last, one walk reports what does
 * not fit. Within a phase facts only grow, and a definition is walked again when one that it read
 * has changed.
 */
final class Inference {
  enum Phase {
    DEMANDS,
    FLOWS,
    REPORT
  }

  final Specification specification;
  final Calls calls;
  Phase phase = Phase.DEMANDS;

  /** The types of all variables, once the last phase has ended. */
  final Map<Variable, Type> variables = new HashMap<>();

  private final Map<Variable, Set<Type>> demands = new HashMap<>();
  private final Map<Variable, Type> likely = new HashMap<>();
  private final Map<String, Type> flows = new HashMap<>();
  private final Map<Element, Type> declaredIn = new HashMap<>();

  /** For each universe, the other types whose values are put into it. */
  private final Map<Type, Set<Type>> admitted = new HashMap<>();

  private final List<Symbol> units = new ArrayList<>();
  private final Map<Object, Set<Integer>> readers = new HashMap<>();
  private final Set<Integer> waiting = new LinkedHashSet<>();
  private int current;

  Inference(Specification specification, Calls calls) {
    this.specification = specification;
    this.calls = calls;
    for (Symbol.Domain domain : specification.domains().values()) {
      for (Element member : domain.members()) {
        admit(domain.type(), declaredIn.computeIfAbsent(member, first -> domain.type()));
      }
    }
    units.addAll(specification.functions().values());
    units.addAll(specification.definitions());
  }

  Typing run(Diagnostics diagnostics) {
    for (Phase next : Phase.values()) {
      phase = next;
      IntStream.range(0, units.size()).forEach(waiting::add);
      while (!waiting.isEmpty()) {
        current = waiting.iterator().next();
        waiting.remove(current);
        DefinitionScope walk = new DefinitionScope(this, units.get(current), diagnostics);
        new RuleTyping(walk).walk();
        if (phase == Phase.REPORT) {
          variables.putAll(walk.variables);
        }
      }
    }
    Map<Variable, Type> parameters = new HashMap<>();
    for (Symbol.Definition definition : specification.definitions()) {
      for (Variable parameter : definition.parameters()) {
        boolean known = !demandsOn(parameter).isEmpty();
        parameters.put(parameter, known ? typeOf(parameter) : likelyTypeOf(parameter));
      }
    }
    return new Typing(Map.copyOf(parameters), Map.copyOf(flows));
  }

  /** The types that a parameter's uses demand. Its argument must have at least one of them. */
  Set<Type> demandsOn(Variable parameter) {
    if (parameter.declared() != Type.Basic.ANY) {
      return Set.of(parameter.declared());
    }
    read(parameter);
    return demands.getOrDefault(parameter, Set.of());
  }

  /** The one type that meets all demands on a parameter, or else any. */
  Type typeOf(Variable parameter) {
    Optional<Type> all = Optional.of(Type.Basic.ANY);
    for (Type demand : demandsOn(parameter)) {
      all = all.flatMap(type -> Types.meet(type, demand));
    }
    return all.orElse(Type.Basic.ANY);
  }

  void demand(Variable parameter, Type type) {
    if (phase == Phase.DEMANDS
        && demands.computeIfAbsent(parameter, p -> new LinkedHashSet<>()).add(type)) {
      changed(parameter);
    }
  }

  /** The enum or universe with whose members a parameter is compared, or else any. */
  Type likelyTypeOf(Variable parameter) {
    read(parameter);
    return likely.getOrDefault(parameter, Type.Basic.ANY);
  }

  void suggest(Variable parameter, Type type) {
    if (phase == Phase.DEMANDS && type instanceof Type.Named && grow(likely, parameter, type)) {
      changed(parameter);
    }
  }

  /** What a rule, a derived function or an undeclared function gives. */
  Type flowOf(String name) {
    if (phase == Phase.DEMANDS) {
      return Type.Basic.ANY;
    }
    read(name);
    return flows.getOrDefault(name, Type.Basic.NOTHING);
  }

  void flow(String name, Type type) {
    if (phase == Phase.FLOWS && grow(flows, name, type)) {
      changed(name);
    }
  }

  Type declaredTypeOf(Element element) {
    return declaredIn.getOrDefault(element, Type.Basic.ANY);
  }

  /** Notes that values of type {@code member} are made members of {@code universe}. */
  void admit(Type universe, Type member) {
    admitted.computeIfAbsent(universe, u -> new HashSet<>()).add(member);
  }

  boolean consistent(Type a, Type b) {
    return Types.consistent(
        a,
        b,
        (universe, other) -> {
          Set<Type> members = admitted.getOrDefault(universe, Set.of());
          return members.contains(other) || members.contains(Type.Basic.ANY);
        });
  }

  private static <K> boolean grow(Map<K, Type> facts, K key, Type type) {
    Type before = facts.getOrDefault(key, Type.Basic.NOTHING);
    Type after = Types.join(before, type);
    facts.put(key, after);
    return !after.equals(before);
  }

  private void read(Object fact) {
    readers.computeIfAbsent(fact, f -> new LinkedHashSet<>()).add(current);
  }

  private void changed(Object fact) {
    waiting.addAll(readers.getOrDefault(fact, Set.of()));
  }
}
