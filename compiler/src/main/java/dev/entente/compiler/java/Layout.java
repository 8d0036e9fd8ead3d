package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.store.Table;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.RuleValue;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What stands for each declaration in the class of rules. */
final class Layout {
  final Specification specification;
  final Calls calls;
  final ByValueParameters byValue;
  final Members members;

  private final Map<String, String> tables = new HashMap<>();
  private final Map<Object, String> constants = new HashMap<>();
  private final Map<String, Members.Slot> methods = new HashMap<>();

  Layout(Specification specification, Members members) {
    this.specification = specification;
    this.calls = new Calls(specification);
    this.byValue = new ByValueParameters(specification, calls);
    this.members = members;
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
          node -> declareConstant(node instanceof Term.Literal literal ? literal.value() : null));
    }
    for (Symbol.Definition definition : specification.definitions()) {
      int[] size = {0};
      definition.body().walk(node -> size[0]++);
      methods.put(
          definition.name(),
          members.place(definition.name(), 4 + Math.min(size[0], 2 * Method.BUDGET)));
    }
  }

  private static String factory(Symbol.Stored function) {
    return switch (function.kind()) {
      case STATIC -> "staticTable";
      case MONITORED -> "monitoredTable";
      default -> "table";
    };
  }

  private void declareConstant(@Nullable Object value) {
    if (value instanceof Element element) {
      constants.computeIfAbsent(
          value, v -> members.field(element.toString(), Element.class, element(element)));
    } else if (value instanceof RuleValue rule) {
      constants.computeIfAbsent(
          value, v -> members.field(rule.name() + "Rule", RuleValue.class, rule(rule)));
    } else if (value instanceof FunctionValue function) {
      CodeBlock creation = CodeBlock.of("new $T($S)", FunctionValue.class, function.name());
      constants.computeIfAbsent(
          value, v -> members.field(function.name() + "Function", FunctionValue.class, creation));
    }
  }

  static CodeBlock element(Element element) {
    return CodeBlock.of("new $T($L, $S)", Element.class, element.id(), element.label());
  }

  static CodeBlock rule(RuleValue rule) {
    return CodeBlock.of(
        "new $T($L, $S, $L)", RuleValue.class, rule.index(), rule.name(), rule.arity());
  }

  String table(String function) {
    return requireNonNull(tables.get(function), function);
  }

  String constant(Object value) {
    return requireNonNull(constants.get(value));
  }

  Members.Slot method(String definition) {
    return requireNonNull(methods.get(definition), definition);
  }
}
