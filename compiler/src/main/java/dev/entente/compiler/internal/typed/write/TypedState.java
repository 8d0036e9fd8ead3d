package dev.entente.compiler.internal.typed.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.store.IntColumn;
import dev.entente.runtime.internal.store.LongColumn;
import dev.entente.runtime.internal.store.RealColumn;
import dev.entente.runtime.internal.store.Register;
import dev.entente.runtime.internal.store.Table;
import dev.entente.runtime.internal.store.TypedSteps;
import dev.entente.runtime.internal.value.Element;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** The fields and constants of the typed class. Each is declared when it is first used. */
final class TypedState {
  private final TypedPlan plan;
  private final JavaNames names =
      JavaNames.forFields(TypedSteps.class, Assumptions.class, Unboxed.class);
  private final Map<Object, String> reserved = new HashMap<>();
  private final Map<String, FieldSpec> constants = new LinkedHashMap<>();
  private final Map<String, FieldSpec> fields = new LinkedHashMap<>();

  /** Names come first, so that no variable can take one that a field needs later. */
  TypedState(TypedPlan plan) {
    this.plan = plan;
    names.reserve("machine");
    names.reserve("rule");
    for (List<Node> code : plan.programs.values()) {
      code.forEach(body -> body.walk(this::reserve));
    }
  }

  private void reserve(Node node) {
    List<String> functions =
        node instanceof Term.Read read
            ? List.of(read.function())
            : node instanceof Rule.Local local ? local.functions() : List.of();
    for (String function : functions) {
      reserved.computeIfAbsent(
          function,
          key ->
              names.member(
                  plan.layout.of(function).home() == FunctionStorage.Home.TEMPORARY
                      ? function.replaceFirst("(Result)?#.*", "Result")
                      : function));
    }
    if (node instanceof Term.Literal literal && literal.value() instanceof Element element) {
      reserved.computeIfAbsent(element, key -> names.constant(element.toString()));
    }
  }

  boolean has(String function) {
    return reserved.containsKey(function);
  }

  JavaNames variables() {
    return names.inner();
  }

  /** The field that is the function, its column or its table. */
  String name(String function) {
    String name = requireNonNull(reserved.get(function), function);
    FunctionStorage storage = plan.layout.of(function);
    fields.computeIfAbsent(
        name,
        key ->
            storage.isField()
                ? FieldSpec.builder(
                        TypedExpression.wordTypeOf(storage.form()), name, Modifier.PRIVATE)
                    .build()
                : storage.home() == FunctionStorage.Home.CELLS
                    ? fixed(Table.class, name, CodeBlock.of("table($S)", function))
                    : column(name, storage));
    return name;
  }

  private static FieldSpec column(String name, FunctionStorage storage) {
    boolean wide = storage.form().sort() == Sort.LONG;
    CodeBlock slots =
        storage.filled().isEmpty()
            ? CodeBlock.of(
                "growing($L)",
                storage.keys().stream().map(key -> "Key." + key).collect(joining(", ")))
            : CodeBlock.of(
                "filled($L)",
                storage.filled().stream()
                    .map(range -> range.least() + ", " + range.most())
                    .collect(joining(", ")));
    if (storage.form().equals(ValueForm.REAL)) {
      return fixed(
          RealColumn.class, name, CodeBlock.of("reals($S, $L)", storage.function(), slots));
    }
    return fixed(
        wide ? LongColumn.class : IntColumn.class,
        name,
        CodeBlock.of(
            "$L($S,$W$L,$W$L)",
            wide ? "longs" : "ints",
            storage.function(),
            encoding(storage.form()),
            slots));
  }

  /** The field that loads and stores a function's field. */
  String register(String function) {
    String name =
        reserved.computeIfAbsent(List.of(function), key -> names.member(function + "Register"));
    ValueForm form = plan.layout.of(function).form();
    fields.putIfAbsent(
        name,
        fixed(
            Register.class,
            name,
            form.equals(ValueForm.VALUE)
                ? CodeBlock.of("register($S)", function)
                : CodeBlock.of("register($S, $L)", function, encoding(form))));
    return name;
  }

  /** A further field, which must be asked for before any method is written. */
  String extra(TypeName type, String wanted) {
    String name = names.member(wanted);
    fields.put(name, FieldSpec.builder(type, name, Modifier.PRIVATE).build());
    return name;
  }

  private static String encoding(ValueForm form) {
    return switch (form.sort()) {
      case INT ->
          form.equals(ValueForm.SMALL)
              ? "wholes(-SMALL, SMALL)"
              : "wholes(" + form.least() + ", " + form.most() + ")";
      case LONG -> "wholes(-LARGE, LARGE)";
      case TRUTH -> "TRUTHS";
      case SYMBOL -> "elements()";
      case REAL, VALUE -> "REALS";
    };
  }

  private static FieldSpec fixed(Class<?> type, String name, CodeBlock initializer) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL)
        .initializer(initializer)
        .build();
  }

  /** An element as its id, or any other value that is made once. */
  TypedExpression constant(Object value) {
    if (value instanceof Element element && plan.layout.hasSymbols()) {
      return TypedExpression.of(
          ValueForm.SYMBOL,
          "$L",
          constant(value, element.toString(), int.class, CodeBlock.of("$L", element.id())));
    }
    return TypedExpression.of(
        ValueForm.VALUE,
        "$L",
        constant(
            value, JavaLiterals.nameFor(value), value.getClass(), JavaLiterals.creation(value)));
  }

  String builtin(Builtin builtin) {
    return constant(
        builtin,
        builtin.name(),
        Builtin.Direct.class,
        CodeBlock.of("$T.$L.direct()", Builtin.class, builtin.name()));
  }

  private String constant(Object key, String wanted, Class<?> type, CodeBlock initializer) {
    String name = reserved.computeIfAbsent(key, unnamed -> names.constant(wanted));
    constants.putIfAbsent(
        name,
        FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(initializer)
            .build());
    return name;
  }

  void addTo(TypeSpec.Builder type) {
    type.addFields(constants.values());
    fields.values().stream()
        .sorted(
            Comparator.comparingInt(
                field ->
                    field.type().equals(ClassName.get(Register.class))
                        ? 2
                        : field.initializer().isEmpty() ? 0 : 1))
        .forEach(type::addField);
  }
}
