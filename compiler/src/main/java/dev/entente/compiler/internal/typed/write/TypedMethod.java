package dev.entente.compiler.internal.typed.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.Footprints;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** One method of the typed class under construction: its variables, and the fields that it uses. */
final class TypedMethod {
  /** In nodes of the model. The JIT compiler leaves a longer method alone. */
  private static final int MOST_NODES = 900;

  /** A loop takes in no more callees once it has so many nodes. */
  private static final int MOST_ABSORBED = 400;

  static final int MOST_PARAMETERS = 100;

  /** The statements of a method, and the form of what they return; null for nothing. */
  record Body(CodeBlock code, @Nullable ValueForm result) {}

  final TypedClass type;
  final TypedPlan plan;

  /** The functions whose fields this method reads or writes itself. */
  final Set<String> fields = new TreeSet<>();

  /** Those that the methods which it calls may use. */
  final Set<String> fieldsOfCallees = new HashSet<>();

  /** The columns that have surely been copied here, so that their updates need no trail. */
  final Set<String> copied = new HashSet<>();

  /** Whether this is the method of an outermost loop. */
  boolean isLoop;

  boolean countsRounds;
  boolean calleesCountRounds;

  private final String owner;
  private final JavaNames names;
  private final @Nullable TypedMethod caller;
  private final Map<Variable, TypedExpression> own = new HashMap<>();
  private final Map<String, TypedExpression> borrowed = new LinkedHashMap<>();
  private int nodes;

  TypedMethod(TypedClass type, String owner) {
    this(type, owner, type.state.variables(), null);
  }

  private TypedMethod(
      TypedClass type, String owner, JavaNames names, @Nullable TypedMethod caller) {
    this.type = type;
    this.plan = type.plan;
    this.owner = owner;
    this.names = names;
    this.caller = caller;
  }

  /**
   * Whether its definition is recursive. The JIT compiler unrolls only a method that calls itself.
   */
  boolean recurs() {
    return plan.calls.isRecursive(owner);
  }

  void countNode() {
    type.countNode();
    if (++nodes > MOST_NODES) {
      throw new Untypable("a method would be too long");
    }
  }

  /** A name for a variable that the model does not have. */
  String scratch(String wanted) {
    return names.variable(wanted);
  }

  /** Brings a variable of the model into this method. */
  ParameterSpec declare(Variable variable, ValueForm form) {
    String name = scratch(variable.name());
    own.put(variable, TypedExpression.of(form, "$L", name));
    return ParameterSpec.builder(TypedExpression.typeOf(form), name).build();
  }

  /** The statement that binds a variable. */
  CodeBlock bind(Variable variable, TypedExpression value) {
    TypedExpression held =
        plan.layout.mayBeUndef(variable) && value.word() != null
            ? value.as(ValueForm.VALUE)
            : value;
    ParameterSpec local = declare(variable, held.form());
    return CodeBlock.of("$T $N = $L", local.type(), local, held.code());
  }

  /** Makes a variable another name for one that is there. */
  void alias(Variable variable, Variable original) {
    own.put(variable, use(original));
  }

  /** A variable, which a helper gets from its caller. */
  TypedExpression use(Variable variable) {
    TypedExpression local = own.get(variable);
    if (local == null) {
      local = requireNonNull(caller, variable.name()).use(variable);
      borrowed.put(local.code().toString(), local);
    }
    return local;
  }

  /**
   * Whether to write a callee's body in place of its call. A loop does so where the callee uses a
   * field, which could otherwise not be kept in a variable.
   */
  boolean absorbs(Node call, String callee) {
    return isLoop
        && !plan.calls.isRecursive(callee)
        && plan.footprints.ofCallee(call).orElseThrow().touched().stream()
            .anyMatch(function -> plan.layout.of(function).isField())
        && nodes + plan.sizeWithCallees(callee) <= MOST_ABSORBED;
  }

  /** Notes the call of a rule's or derived function's method. */
  void calls(Node call) {
    Footprints.Footprint callee = plan.footprints.ofCallee(call).orElseThrow();
    fieldsOfCallees.addAll(callee.touched());
    calleesCountRounds |= callee.habits().contains(Footprints.Habit.LOOP);
  }

  /** Adds a helper method with the body that {@code write} gives, and returns the call of it. */
  TypedExpression helper(String role, Function<TypedMethod, Body> write) {
    TypedMethod helper = new TypedMethod(type, owner, names, this);
    String name = type.methodName(owner + role);
    Body body = write.apply(helper);
    if (helper.borrowed.size() > MOST_PARAMETERS) {
      throw new Untypable("too many variables");
    }
    fieldsOfCallees.addAll(helper.fields);
    fieldsOfCallees.addAll(helper.fieldsOfCallees);
    calleesCountRounds |= helper.countsRounds || helper.calleesCountRounds;
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .returns(body.result() == null ? TypeName.VOID : TypedExpression.typeOf(body.result()));
    helper
        .borrowed
        .values()
        .forEach(
            local ->
                method.addParameter(TypedExpression.typeOf(local.form()), local.code().toString()));
    type.add(method.addCode(body.code()).build());
    return TypedExpression.of(
        requireNonNullElse(body.result(), ValueForm.VALUE),
        "$L($L)",
        name,
        helper.borrowed.values().stream()
            .map(TypedExpression::code)
            .collect(CodeBlock.joining(", ")));
  }

  /** Has a loop work on local copies of the fields that nothing else uses meanwhile. */
  CodeBlock withFieldsInLocals(CodeBlock loop, Set<String> written) {
    CodeBlock.Builder before = CodeBlock.builder();
    CodeBlock.Builder after = CodeBlock.builder();
    for (String function : fields) {
      if (!fieldsOfCallees.contains(function)) {
        String name = type.state.name(function);
        before.addStatement(
            "$1T $2L = this.$2L",
            TypedExpression.wordTypeOf(plan.layout.of(function).form()),
            name);
        if (written.contains(function)) {
          after.addStatement("this.$1L = $1L", name);
        }
      }
    }
    if (countsRounds && !calleesCountRounds) {
      before.addStatement("long rounds = this.rounds");
      after.addStatement("this.rounds = rounds");
    }
    return before.add(loop).add(after.build()).build();
  }
}
