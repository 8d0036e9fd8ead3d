package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.ByValueParameters;
import dev.entente.compiler.optimize.ConstantCollections;
import dev.entente.compiler.optimize.InPlaceRules;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.store.Table;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What stands for each declaration in the class of rules, and what the optimizations have found.
 */
final class Layout {
  final Specification specification;
  final Calls calls;
  final ByValueParameters byValue;
  final InPlaceRules inPlace;
  final Members members;
  final RivalCalls rivals;
  final Derivations derivations = new Derivations(this);

  /** The functions that were taken to be numeric, but are assigned something else. */
  final Set<String> notNumeric = new HashSet<>();

  /** The rules that need a second method, which writes in place, and have not got it yet. */
  final Deque<Symbol.NamedRule> unwrittenTwins = new ArrayDeque<>();

  private final Map<String, Members.Slot> twins = new HashMap<>();

  private final Set<String> numeric;
  private final Set<String> warning;
  private final Map<String, String> tables = new HashMap<>();
  private final Map<Object, String> constants = new HashMap<>();
  private final Map<Builtin, String> builtins = new EnumMap<>(Builtin.class);
  private final Map<String, Members.Slot> methods = new HashMap<>();

  Layout(Specification specification, Calls calls, Set<String> numeric, Members members) {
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
    return 4 + Math.min(size[0], 2 * Method.BUDGET);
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
    if (value instanceof Element element) {
      constants.put(value, members.field(element.toString(), Element.class, creation(value)));
    } else if (value instanceof RuleValue rule) {
      constants.put(value, members.field(rule.name() + "Rule", RuleValue.class, creation(value)));
    } else if (value instanceof FunctionValue function) {
      constants.put(
          value, members.field(function.name() + "Function", FunctionValue.class, creation(value)));
    } else if (value instanceof Enumerable collection) {
      String name =
          (collection.size() == 0 ? "empty" : "constant")
              + (value instanceof ValueSet ? "Set" : "List");
      Members.Slot slot = members.place(name, 4 + 2 * collection.size(), true);
      constants.put(value, Members.declare(slot, value.getClass(), creation(value)));
    }
  }

  /** An expression that makes a constant, and refers to no field. */
  static CodeBlock creation(@Nullable Object value) {
    if (value instanceof Element element) {
      return CodeBlock.of("new $T($L, $S)", Element.class, element.id(), element.label());
    } else if (value instanceof RuleValue rule) {
      return CodeBlock.of(
          "new $T($L, $S, $L)", RuleValue.class, rule.index(), rule.name(), rule.arity());
    } else if (value instanceof FunctionValue function) {
      return CodeBlock.of("new $T($S)", FunctionValue.class, function.name());
    } else if (value instanceof Enumerable collection) {
      return CodeBlock.of(
          "$T.of($L)",
          value.getClass(),
          CodeBlock.join(Stream.of(collection.toArray()).map(Layout::creation).toList(), ",$W"));
    } else if (value instanceof Double number && number.isInfinite()) {
      return CodeBlock.of(number > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY");
    }
    return value instanceof String text ? TermWriter.string(text) : CodeBlock.of("$L", value);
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

  Members.Slot method(String rule) {
    return requireNonNull(methods.get(rule), rule);
  }

  Members.Slot inPlaceTwin(Symbol.NamedRule rule) {
    return twins.computeIfAbsent(
        rule.name(),
        name -> {
          unwrittenTwins.add(rule);
          return members.place(name + "Now", weight(rule));
        });
  }
}
