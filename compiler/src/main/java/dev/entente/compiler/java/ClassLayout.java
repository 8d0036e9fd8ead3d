package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.ByValueParameters;
import dev.entente.compiler.optimize.ConstantCollections;
import dev.entente.compiler.optimize.InPlaceRules;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.store.Table;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What stands for each declaration in the class of rules, and what the optimizations have found.
 */
final class ClassLayout {
  final Specification specification;
  final Calls calls;
  final ByValueParameters byValue;
  final InPlaceRules inPlace;
  final ClassMembers members;
  final RivalCalls rivals;
  final PositionTable positions = new PositionTable();
  final DerivedMethods derivations = new DerivedMethods(this);

  /** The functions that were taken to be numeric, but are assigned something else. */
  final Set<String> notNumeric = new HashSet<>();

  /** The rules that need a second method, which writes in place, and have not got it yet. */
  final Deque<Symbol.NamedRule> unwrittenTwins = new ArrayDeque<>();

  private final Map<String, ClassMembers.Slot> twins = new HashMap<>();

  private final Set<String> numeric;
  private final Set<String> warning;
  private final Map<String, String> tables = new HashMap<>();
  private final Map<Object, String> constants = new HashMap<>();
  private final Map<Builtin, String> builtins = new EnumMap<>(Builtin.class);
  private final Map<String, ClassMembers.Slot> methods = new HashMap<>();

  ClassLayout(Specification specification, Calls calls, Set<String> numeric, ClassMembers members) {
    this.specification = specification;
    this.calls = calls;
    this.numeric = numeric;
    this.byValue = new ByValueParameters(specification, calls);
    this.inPlace = new InPlaceRules(specification, calls, byValue);
    this.members = members;
    this.rivals = new RivalCalls(specification);
    this.warning =
        calls.reaching(node -> node instanceof Term.Apply apply && apply.builtin() == Builtin.WARN);
    tables.putAll(
        Map.of(Machine.AGENTS, "agents", Machine.PROGRAM, "program", Machine.HALTED, "halted"));
    for (Symbol.Stored function : specification.functions().values()) {
      tables.computeIfAbsent(
          function.name(),
          name ->
              members.field(name, Table.class, CodeBlock.of("$L($S)", factory(function), name)));
    }
    declareConstant(specification.init());
    for (Node code : specification.code()) {
      code.walk(
          node ->
              declareConstant(
                  node instanceof Term.Literal literal
                      ? literal.value()
                      : ConstantCollections.valueOf(node).orElse(null)));
    }
    specification
        .rules()
        .values()
        .forEach(rule -> methods.put(rule.name(), members.place(rule.name(), weight(rule))));
  }

  /** About how many nodes a definition's own method holds. */
  static int weight(Symbol.Definition definition) {
    int[] size = {0};
    definition.body().walk(node -> size[0]++);
    return 4 + Math.min(size[0], 2 * MethodDraft.BUDGET);
  }

  private String factory(Symbol.Stored function) {
    return switch (function.kind()) {
      case STATIC -> "staticTable";
      case MONITORED -> "monitoredTable";
      default -> isNumeric(function.name()) ? "numberTable" : "table";
    };
  }

  private void declareConstant(@Nullable Object value) {
    if (value == null || constants.containsKey(value)) {
      return;
    }
    if (value instanceof Element
        || value instanceof RuleValue
        || value instanceof FunctionValue
        || value instanceof Enumerable) {
      int weight = 4 + (value instanceof Enumerable collection ? 2 * collection.size() : 0);
      ClassMembers.Slot slot = members.place(JavaLiterals.nameFor(value), weight, true);
      constants.put(
          value, ClassMembers.declare(slot, value.getClass(), JavaLiterals.creation(value)));
    }
  }

  /** The entry for a node in the table of positions. */
  CodeBlock site(Node node) {
    return site(node.position());
  }

  CodeBlock site(Position position) {
    return positions.entry(position);
  }

  /** Whether a call is in the user's own files and may lead to a warning, which then cites it. */
  boolean isCitedByWarnings(Rule call) {
    return !call.position().file().isLibrary()
        && (call instanceof Rule.Call named
            ? warning.contains(named.rule())
            : warning.stream().anyMatch(calls::isQuoted));
  }

  boolean isNumeric(String function) {
    return numeric.contains(function);
  }

  String table(String function) {
    return requireNonNull(tables.get(function), function);
  }

  String constant(Object value) {
    return requireNonNull(constants.get(value));
  }

  String builtin(Builtin builtin) {
    return builtins.computeIfAbsent(
        builtin,
        key ->
            members.constant(
                key.name(),
                Builtin.Direct.class,
                CodeBlock.of("$T.$L.direct()", Builtin.class, key.name())));
  }

  ClassMembers.Slot method(String rule) {
    return requireNonNull(methods.get(rule), rule);
  }

  ClassMembers.Slot inPlaceTwin(Symbol.NamedRule rule) {
    return twins.computeIfAbsent(
        rule.name(),
        name -> {
          unwrittenTwins.add(rule);
          return members.place(name + "Now", weight(rule));
        });
  }
}
