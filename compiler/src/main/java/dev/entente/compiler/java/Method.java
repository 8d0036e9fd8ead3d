package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.store.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * One method under construction. A method may hold only 64 KB of code, and the JIT compiler leaves
 * long ones alone, so once its budget is spent, further code goes into helpers that it calls.
 */
final class Method {
  /** In nodes of the model. */
  static final int BUDGET = 300;

  /** The most items that one list of statements or arguments may have. */
  static final int WIDEST = 40;

  private static final int DEEPEST = 24;

  /** A method has room for 255 words of parameters; more variables travel in an array. */
  private static final int MOST_PARAMETERS = 100;

  final Layout layout;
  private final String owner;
  private final Names names;
  private final Map<Variable, ParameterSpec> variables;
  private final @Nullable Method caller;
  private final Set<Variable> own = new HashSet<>();
  private final Set<Variable> borrowed = new LinkedHashSet<>();
  private int spent;
  private int depth;

  /** The method of the definition called {@code owner}. */
  Method(Layout layout, String owner) {
    this.layout = layout;
    this.owner = owner;
    this.names = layout.members.variables();
    this.variables = new HashMap<>();
    this.caller = null;
  }

  private Method(Method caller) {
    this.layout = caller.layout;
    this.owner = caller.owner;
    this.names = caller.names;
    this.variables = caller.variables;
    this.caller = caller;
  }

  /** Brings a variable of the model into this method. */
  ParameterSpec declare(Variable variable) {
    own.add(variable);
    Class<?> type = layout.byValue.holdsValue(variable) ? Object.class : Place.class;
    return variables.computeIfAbsent(
        variable, v -> ParameterSpec.builder(type, names.member(v.name())).build());
  }

  /** The name of a variable, which a helper gets from its caller. */
  String use(Variable variable) {
    if (!own.contains(variable) && borrowed.add(variable)) {
      requireNonNull(caller, variable.name()).use(variable);
    }
    return requireNonNull(variables.get(variable)).name();
  }

  /** A name for a variable that the model does not have. */
  String scratch(String wanted) {
    return names.member(wanted);
  }

  /** Whether the next node that has parts should go into a helper. */
  boolean isFull() {
    return spent > BUDGET || depth > DEEPEST;
  }

  /** Writes a node's code, and counts the node. */
  <T> T counting(Supplier<T> write) {
    spent++;
    depth++;
    T code = write.get();
    depth--;
    return code;
  }

  /** Adds a helper method with the body that {@code write} gives, and returns the call of it. */
  CodeBlock helper(String role, TypeName returns, Function<Method, CodeBlock> write) {
    Method helper = new Method(this);
    CodeBlock body = write.apply(helper);
    Members.Slot slot = layout.members.place(owner + role, 4 + helper.spent);
    List<ParameterSpec> parameters = helper.borrowed.stream().map(variables::get).toList();
    CodeBlock arguments =
        CodeBlock.of("$L", parameters.stream().map(ParameterSpec::name).collect(joining(", ")));
    if (parameters.size() > MOST_PARAMETERS) {
      String all = scratch("variables");
      CodeBlock.Builder unpacking = CodeBlock.builder();
      for (int i = 0; i < parameters.size(); i++) {
        TypeName type = parameters.get(i).type();
        unpacking.addStatement(
            type.equals(ClassName.OBJECT) ? "$1T $2N = $3L[$4L]" : "$1T $2N = ($1T) $3L[$4L]",
            type,
            parameters.get(i),
            all,
            i);
      }
      body = unpacking.add(body).build();
      arguments = CodeBlock.of("new Object[] {$L}", arguments);
      parameters = List.of(ParameterSpec.builder(Object[].class, all).build());
    }
    slot.holder()
        .addMethod(
            MethodSpec.methodBuilder(slot.name())
                .addModifiers(Modifier.PRIVATE)
                .returns(returns)
                .addParameters(parameters)
                .addCode(body)
                .build());
    spent++;
    return CodeBlock.of("$L($L)", slot.reference(), arguments);
  }

  /** Cuts a long list into at most {@link #WIDEST} runs. */
  static <T> List<List<T>> runs(List<T> items) {
    int length = WIDEST;
    while (length * WIDEST < items.size()) {
      length *= WIDEST;
    }
    List<List<T>> runs = new ArrayList<>();
    for (int from = 0; from < items.size(); from += length) {
      runs.add(items.subList(from, Math.min(items.size(), from + length)));
    }
    return runs;
  }
}
