package dev.entente.compiler.internal.typed.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.Footprints;
import dev.entente.compiler.internal.typed.plan.Form;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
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

  static final int MOST_PARAMETERS = 100;

  /** The statements of a method, and the form of what they return; null for nothing. */
  record Body(CodeBlock code, @Nullable Form result) {}

  final TypedClass type;
  final TypedPlan plan;

  /** The functions whose fields this method reads or writes itself. */
  final Set<String> fields = new TreeSet<>();

  /** Those that the methods which it calls may use. */
  final Set<String> fieldsOfCallees = new HashSet<>();

  /** Whether this is the method of an outermost loop. */
  boolean isLoop;

  boolean countsRounds;
  boolean calleesCountRounds;

  private final String owner;
  private final JavaNames names;
  private final @Nullable TypedMethod caller;
  private final Map<Variable, Expression> own = new HashMap<>();
  private final Map<String, Expression> borrowed = new LinkedHashMap<>();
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
  ParameterSpec declare(Variable variable, Form form) {
    String name = scratch(variable.name());
    own.put(variable, Expression.of(form, "$L", name));
    return ParameterSpec.builder(Expression.typeOf(form), name).build();
  }

  /** The statement that binds a variable. */
  CodeBlock bind(Variable variable, Expression value) {
    Expression held =
        plan.layout.mayBeUndef(variable) && value.word() != null ? value.as(Form.VALUE) : value;
    ParameterSpec local = declare(variable, held.form());
    return CodeBlock.of("$T $N = $L", local.type(), local, held.code());
  }

  /** Makes a variable another name for one that is there. */
  void alias(Variable variable, Variable original) {
    own.put(variable, use(original));
  }

  /** A variable, which a helper gets from its caller. */
  Expression use(Variable variable) {
    Expression local = own.get(variable);
    if (local == null) {
      local = requireNonNull(caller, variable.name()).use(variable);
      borrowed.put(local.code().toString(), local);
    }
    return local;
  }

  /** Notes the call of a rule's or derived function's method. */
  void calls(Node call) {
    Footprints.Footprint callee = plan.footprints.ofCallee(call).orElseThrow();
    fieldsOfCallees.addAll(callee.touched());
    calleesCountRounds |= callee.habits().contains(Footprints.Habit.LOOP);
  }

  /** Adds a helper method with the body that {@code write} gives, and returns the call of it. */
  Expression helper(String role, Function<TypedMethod, Body> write) {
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
            .returns(body.result() == null ? TypeName.VOID : Expression.typeOf(body.result()));
    helper
        .borrowed
        .values()
        .forEach(
            local -> method.addParameter(Expression.typeOf(local.form()), local.code().toString()));
    type.add(method.addCode(body.code()).build());
    return Expression.of(
        requireNonNullElse(body.result(), Form.VALUE),
        "$L($L)",
        name,
        helper.borrowed.values().stream().map(Expression::code).collect(CodeBlock.joining(", ")));
  }

  /** Has a loop work on local copies of the fields that nothing else uses meanwhile. */
  CodeBlock withFieldsInLocals(CodeBlock loop, Set<String> written) {
    CodeBlock.Builder before = CodeBlock.builder();
    CodeBlock.Builder after = CodeBlock.builder();
    for (String function : fields) {
      if (!fieldsOfCallees.contains(function)) {
        String name = type.state.name(function);
        before.addStatement(
            "$1T $2L = this.$2L", Expression.wordTypeOf(plan.layout.of(function).form()), name);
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
