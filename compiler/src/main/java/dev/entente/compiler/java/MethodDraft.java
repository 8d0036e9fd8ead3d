package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.model.Variable;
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
final class MethodDraft {
  /** In nodes of the model. */
  static final int BUDGET = 300;

  /** The most items that one list of statements or arguments may have. */
  static final int WIDEST = 40;

  private static final int DEEPEST = 24;

  /** A method has room for 255 words of parameters; more variables travel in an array. */
  private static final int MOST_PARAMETERS = 100;

  /** The statements of a helper, and the kind of what they return; null for nothing. */
  record Body(CodeBlock code, @Nullable ValueKind result) {
    static Body returning(JavaExpression value) {
      return new Body(
          CodeBlock.builder().addStatement("return $L", value.code()).build(), value.kind());
    }
  }

  private record Local(String name, ValueKind kind) {}

  final ClassLayout layout;
  private final String owner;
  private final JavaNames names;
  private final Map<Variable, Local> variables;
  private final @Nullable MethodDraft caller;
  private final Set<Variable> own = new HashSet<>();
  private final Set<Variable> borrowed = new LinkedHashSet<>();
  private int spent;
  private int depth;

  /** The method of the definition called {@code owner}. */
  MethodDraft(ClassLayout layout, String owner) {
    this.layout = layout;
    this.owner = owner;
    this.names = layout.members.variables();
    this.variables = new HashMap<>();
    this.caller = null;
  }

  private MethodDraft(MethodDraft caller) {
    this.layout = caller.layout;
    this.owner = caller.owner;
    this.names = caller.names;
    this.variables = caller.variables;
    this.caller = caller;
  }

  /** Brings a variable of the model into this method. */
  ParameterSpec parameter(Variable variable, ValueKind kind) {
    own.add(variable);
    Local earlier = variables.get(variable);
    String name = earlier != null ? earlier.name() : names.variable(variable.name());
    variables.put(variable, new Local(name, kind));
    return ParameterSpec.builder(kind.type(), name).build();
  }

  /** As {@link #parameter}, for a local variable: its type and name. */
  CodeBlock declare(Variable variable, ValueKind kind) {
    return CodeBlock.of("$T $N", kind.type(), parameter(variable, kind));
  }

  /** A variable, which a helper gets from its caller. */
  JavaExpression use(Variable variable) {
    if (!own.contains(variable) && borrowed.add(variable)) {
      requireNonNull(caller, variable.name()).use(variable);
    }
    Local local = requireNonNull(variables.get(variable));
    return JavaExpression.of(local.kind(), "$L", local.name());
  }

  /** A name for a variable that the model does not have. */
  String scratch(String wanted) {
    return names.variable(wanted);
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
  JavaExpression helper(String role, Function<MethodDraft, Body> write) {
    MethodDraft helper = new MethodDraft(this);
    Body body = write.apply(helper);
    ClassMembers.Slot slot = layout.members.place(owner + role, 4 + helper.spent);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(slot.name())
            .addModifiers(Modifier.PRIVATE)
            .returns(body.result() == null ? TypeName.VOID : body.result().type());
    List<Local> locals = helper.borrowed.stream().map(variables::get).toList();
    String arguments = locals.stream().map(Local::name).collect(joining(", "));
    if (locals.size() <= MOST_PARAMETERS) {
      locals.forEach(local -> method.addParameter(local.kind().type(), local.name()));
    } else {
      String all = scratch("variables");
      method.addParameter(Object[].class, all);
      for (int i = 0; i < locals.size(); i++) {
        TypeName type = locals.get(i).kind().type();
        method.addStatement(
            type.equals(ClassName.OBJECT) ? "$1T $2L = $3L[$4L]" : "$1T $2L = ($1T) $3L[$4L]",
            type,
            locals.get(i).name(),
            all,
            i);
      }
      arguments = "new Object[] {" + arguments + "}";
    }
    slot.holder().addMethod(method.addCode(body.code()).build());
    spent++;
    return JavaExpression.of(
        requireNonNullElse(body.result(), ValueKind.VALUE), "$L($L)", slot.reference(), arguments);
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
