package dev.entente.compiler.internal.typed.write;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.Footprints;
import dev.entente.compiler.internal.typed.plan.FunctionStorage;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.optimize.ByValueParameters;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.TypedSteps;
import dev.entente.runtime.internal.value.Element;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import javax.lang.model.element.Modifier;

/** Writes the subclass of {@link TypedSteps} for the programs that have a typed form. */
public final class TypedClass {
  /** The name of the class, which is nested in that of the rules. */
  public static final String NAME = "Typed";

  /** In nodes of the model, with all variants. One class has room for only so many constants. */
  private static final int MOST_NODES = 12_000;

  final TypedPlan plan;
  final TypedState state;
  final MethodVariants variants;
  final ByValueParameters byValue;

  /** The functions whose cells hold unboxed numbers. */
  final Set<String> numericTables;

  private final JavaNames methods =
      JavaNames.forMembers(TypedSteps.class, Assumptions.class, Operators.class, Unboxed.class);
  private final List<MethodSpec> entries = new ArrayList<>();
  private final List<MethodSpec> others = new ArrayList<>();
  private int nodes;

  private TypedClass(TypedPlan plan, ByValueParameters byValue, Set<String> numericTables) {
    this.plan = plan;
    this.byValue = byValue;
    this.numericTables = numericTables;
    this.state = new TypedState(plan);
    this.variants = new MethodVariants(this, plan);
  }

  /**
   * The class, unless no program gains by it. Each program is first tried in a class of its own.
   */
  public static Optional<TypeSpec> of(
      TypedPlan plan, ByValueParameters byValue, Set<String> numericTables) {
    BiFunction<List<Symbol.NamedRule>, Boolean, Optional<TypeSpec>> attempt =
        (alone, together) -> {
          try {
            return Optional.of(new TypedClass(plan, byValue, numericTables).build(alone, together));
          } catch (Untypable leftToTheGeneralRules) {
            return Optional.empty();
          }
        };
    List<Symbol.NamedRule> gaining = plan.programs.keySet().stream().filter(plan::gains).toList();
    boolean together =
        !gaining.isEmpty()
            && plan.isComplete
            && plan.hasSeveralMovers()
            && attempt.apply(List.of(), true).isPresent();
    List<Symbol.NamedRule> alone =
        together && plan.specification.scheduling() == Scheduling.ALL_FIRST
            ? List.of()
            : gaining.stream()
                .filter(program -> attempt.apply(List.of(program), false).isPresent())
                .toList();
    return alone.isEmpty() && !together ? Optional.empty() : attempt.apply(alone, together);
  }

  void countNode() {
    if (++nodes > MOST_NODES) {
      throw new Untypable("the class would be too large");
    }
  }

  String methodName(String wanted) {
    return methods.member(wanted);
  }

  void add(MethodSpec method) {
    others.add(method);
  }

  private TypeSpec build(List<Symbol.NamedRule> alone, boolean together) {
    if (together) {
      writeTogether();
    }
    if (!alone.isEmpty()) {
      writeAlone(alone);
    }
    TypeSpec.Builder type =
        TypeSpec.classBuilder(NAME)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(TypedSteps.class)
            .addJavadoc(
                "The usual steps, on primitive values. Where an assumption fails, the rules above"
                    + " take\n"
                    + "the step.\n");
    state.addTo(type);
    String elements = plan.layout.symbols().stream().map(Element::toString).collect(joining(" "));
    return type.addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(CompiledMachine.class, "machine")
                .addStatement("super(machine, $L)", JavaLiterals.string(elements))
                .build())
        .addMethods(entries)
        .addMethods(others)
        .build();
  }

  private void writeAlone(List<Symbol.NamedRule> programs) {
    CodeBlock.Builder code = CodeBlock.builder().beginControlFlow("switch (rule)");
    for (Symbol.NamedRule program : programs) {
      Footprints.Footprint footprint = footprint(List.of(program));
      CodeBlock call = variants.call(program, List.of()).code();
      String step = methodName(program.name() + "Step");
      add(
          MethodSpec.methodBuilder(step)
              .addModifiers(Modifier.PRIVATE)
              .addCode(load(footprint))
              .addStatement(call)
              .addCode(store(footprint))
              .build());
      code.addStatement("case $L -> $L()", program.value().index(), step);
    }
    code.beginControlFlow("default ->")
        .addStatement("return false")
        .endControlFlow()
        .endControlFlow()
        .addStatement("return true");
    entries.add(
        entry("moveAlone", boolean.class)
            .addParameter(int.class, "rule")
            .addCode(code.build())
            .build());
  }

  /** All agents are one parallel block, except where each has locations of its own. */
  private void writeTogether() {
    Footprints.Footprint footprint = footprint(plan.programs.keySet());
    List<Node> all = plan.programs.values().stream().flatMap(List::stream).toList();
    Map<String, PendingUpdates> pending = new LinkedHashMap<>();
    for (String function : footprint.writes()) {
      FunctionStorage storage = plan.layout.of(function);
      String name = state.name(function);
      if (storage.isField()) {
        pending.put(
            function,
            new PendingUpdates.NextValue(
                name,
                state.extra(TypedExpression.wordTypeOf(storage.form()), name + "Next"),
                state.extra(TypeName.BOOLEAN, name + "IsSet"),
                null));
      } else if (storage.home() == FunctionStorage.Home.COLUMN
          && !plan.conflicts.keepsAgentsApart(all, function)) {
        pending.put(function, new PendingUpdates.InColumn(name, false));
      }
    }
    CodeBlock.Builder move = CodeBlock.builder().beginControlFlow("switch (rule)");
    for (Symbol.NamedRule program : plan.programs.keySet()) {
      String name = methodName(program.name() + "AmongOthers");
      CodeBlock.Builder body = CodeBlock.builder();
      boolean recursive = plan.calls.isRecursive(program.name());
      body.add(recursive ? "enter();\n" : "");
      new TypedRules(
              new TypedMethod(this, program.name()),
              body,
              EnclosingBlocks.NONE.with(pending, true),
              new HashSet<>())
          .write((Rule) plan.expansion.bodyOf(program.name()));
      add(
          MethodSpec.methodBuilder(name)
              .addModifiers(Modifier.PRIVATE)
              .addCode(body.add(recursive ? "leave();\n" : "").build())
              .build());
      move.addStatement("case $L -> $L()", program.value().index(), name);
    }
    MethodSpec.Builder begin = entry("beginTogether", boolean.class).addCode(load(footprint));
    MethodSpec.Builder end = entry("endTogether", void.class);
    for (PendingUpdates one : pending.values()) {
      begin.addCode(one.before());
      end.addCode(one.after());
    }
    entries.add(begin.addStatement("return true").build());
    entries.add(
        entry("moveTogether", void.class)
            .addParameter(int.class, "rule")
            .addCode(move.addStatement("default -> giveUp()").endControlFlow().build())
            .build());
    entries.add(end.addCode(store(footprint)).build());
  }

  private static MethodSpec.Builder entry(String name, Class<?> returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .returns(returns);
  }

  /** What some programs touch, as far as their expanded code mentions it. */
  private Footprints.Footprint footprint(Collection<Symbol.NamedRule> programs) {
    List<Rule> bodies =
        programs.stream().map(program -> (Rule) plan.expansion.bodyOf(program.name())).toList();
    Footprints.Footprint all =
        plan.footprints.of(new Rule.Parallel(bodies, plan.specification.start()));
    all.reads().removeIf(function -> !state.has(function));
    all.writes().removeIf(function -> !state.has(function));
    return all;
  }

  private CodeBlock load(Footprints.Footprint footprint) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (String function : footprint.touched()) {
      FunctionStorage storage = plan.layout.of(function);
      if (storage.home() == FunctionStorage.Home.COLUMN) {
        code.addStatement(
            "$L.$L()",
            state.name(function),
            footprint.writes().contains(function) ? "openToWrite" : "open");
      } else if (storage.home() == FunctionStorage.Home.FIELD) {
        String type =
            switch (storage.form().sort()) {
              case INT, TRUTH, SYMBOL -> "Int";
              case LONG -> "Long";
              case REAL -> "Real";
              case VALUE -> "Value";
            };
        code.addStatement("$L = $L.load$L()", state.name(function), state.register(function), type);
      }
    }
    return code.build();
  }

  private CodeBlock store(Footprints.Footprint footprint) {
    CodeBlock.Builder code = CodeBlock.builder();
    footprint.writes().stream()
        .filter(function -> plan.layout.of(function).home() == FunctionStorage.Home.FIELD)
        .forEach(
            function ->
                code.addStatement("$L.store($L)", state.register(function), state.name(function)));
    return code.build();
  }
}
