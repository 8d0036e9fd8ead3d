package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.write.TypedClass;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Signatures;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.optimize.NumericFunctions;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.Place;
import dev.entente.runtime.internal.store.Table;
import dev.entente.runtime.internal.store.TypedSteps;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** Writes the class in which functions are tables, and rules and derived functions are methods. */
final class RulesClass {
  /** The most cases in one switch, which keeps its method small. */
  private static final int CASES = 100;

  private static final int MOST_ATTEMPTS = 5;

  private final Specification specification;
  private final TypeSpec.Builder type;
  private final ClassLayout layout;

  private RulesClass(
      Specification specification, Calls calls, Set<String> numeric, ClassName name) {
    this.specification = specification;
    this.type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.FINAL)
            .superclass(CompiledMachine.class)
            .addJavadoc(
                "The state and rules of $L.\n", JavaNames.commentText(specification.name()));
    this.layout = new ClassLayout(specification, calls, numeric, new ClassMembers(name, type));
  }

  /** Writes the class; and again for as long as a function turns out not to be numeric. */
  static TypeSpec of(Specification specification, ClassName name) {
    Calls calls = new Calls(specification);
    Set<String> numeric = NumericFunctions.candidates(specification, calls);
    for (int attempt = 1; ; attempt++) {
      RulesClass writer = new RulesClass(specification, calls, numeric, name);
      TypeSpec written = writer.build();
      if (!numeric.removeAll(writer.layout.notNumeric)) {
        return writer.withTypedSteps(written, numeric);
      } else if (attempt == MOST_ATTEMPTS) {
        numeric.clear();
      }
    }
  }

  private TypeSpec build() {
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(Settings.class, "settings")
            .addStatement(
                "super(settings, $T.$L, $L)",
                Scheduling.class,
                specification.scheduling(),
                specification.firstFreshElement());
    if (!specification.enforced().isEmpty()) {
      constructor.addStatement(
          "enforceSignatures($L)", JavaLiterals.string(String.join(" ", specification.enforced())));
    }
    type.addMethod(constructor.build());
    writeInitialize();
    for (Symbol.NamedRule rule : specification.rules().values()) {
      writeRule(rule, layout.method(rule.name()), layout.inPlace.joinsCallersSequence(rule));
    }
    writeInvoke();
    writeApplyFunction();
    while (!layout.unwrittenTwins.isEmpty()) {
      Symbol.NamedRule rule = layout.unwrittenTwins.pop();
      writeRule(rule, layout.inPlaceTwin(rule), true);
    }
    type.addMethod(
        MethodSpec.methodBuilder("signature")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(Signature.class)
            .addStatement(
                "return new $T($L)",
                Signature.class,
                JavaLiterals.string(Signatures.describe(specification)))
            .build());
    specification
        .nameFunction()
        .ifPresent(
            function ->
                type.addMethod(
                    override("nameTable", Table.class)
                        .addStatement("return $L", layout.table(function.name()))
                        .build()));
    type.addField(layout.positions.build());
    return layout.members.build();
  }

  /** The class with the typed form of its agents' programs, if they have one. */
  private TypeSpec withTypedSteps(TypeSpec written, Set<String> numeric) {
    return TypedPlan.of(specification, layout.calls)
        .flatMap(plan -> TypedClass.of(plan, layout.byValue, numeric))
        .map(
            typed ->
                written.toBuilder()
                    .addMethod(
                        override("typedSteps", TypedSteps.class)
                            .addStatement("return new $L(this)", TypedClass.NAME)
                            .build())
                    .addType(typed)
                    .build())
        .orElse(written);
  }

  private static MethodSpec.Builder override(String name, Class<?> returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .returns(returns);
  }

  private void writeInitialize() {
    List<Symbol.Stored> functions =
        specification.functions().values().stream()
            .filter(function -> function.initial() != null)
            .toList();
    type.addMethod(
        override("initialize", void.class)
            .addCode(initialValues(functions, new MethodDraft(layout, "initial")))
            .addStatement("init($L)", layout.constant(requireNonNull(specification.init())))
            .build());
  }

  private CodeBlock initialValues(List<Symbol.Stored> functions, MethodDraft method) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (functions.size() > MethodDraft.WIDEST) {
      MethodDraft.runs(functions)
          .forEach(
              run ->
                  code.addStatement(
                      "$L",
                      method
                          .helper(
                              "Part",
                              inner -> new MethodDraft.Body(initialValues(run, inner), null))
                          .code()));
      return code.build();
    }
    for (Symbol.Stored function : functions) {
      Term initial = requireNonNull(function.initial());
      code.addStatement(
          "initially($L, $L,$W$L,$W$L)",
          layout.table(function.name()),
          function.domain().size(),
          new TermWriter(method).value(initial),
          layout.site(initial));
    }
    return code.build();
  }

  private void writeRule(Symbol.NamedRule rule, ClassMembers.Slot slot, boolean inSequence) {
    MethodDraft method = new MethodDraft(layout, rule.name());
    MethodSpec.Builder written =
        MethodSpec.methodBuilder(slot.name())
            .addModifiers(Modifier.PRIVATE)
            .addJavadoc(
                JavaNames.javadoc(
                    Doc.NONE,
                    rule.name() + (inSequence ? ", as part of an open sequence" : ""),
                    rule.position()));
    for (Variable parameter : rule.parameters()) {
      written.addParameter(
          method.parameter(
              parameter, layout.byValue.holdsValue(parameter) ? ValueKind.VALUE : ValueKind.PLACE));
    }
    if (rule.result() != null) {
      written.addParameter(method.parameter(rule.result(), ValueKind.PLACE));
    }
    CodeBlock.Builder body = CodeBlock.builder();
    new RuleWriter(method, body, inSequence).write(rule.body());
    written.addStatement("ruleStack.enter($S)", rule.name());
    if (layout.calls.isRecursive(rule.name())) {
      written
          .addStatement("allowance.enter($L)", layout.site(rule.position()))
          .addCode(body.build())
          .addStatement("allowance.leave()");
    } else {
      written.addCode(body.build());
    }
    written.addStatement("ruleStack.leave()");
    slot.holder().addMethod(written.build());
  }

  private void writeInvoke() {
    List<CodeBlock> cases = new ArrayList<>();
    for (Symbol.NamedRule rule : specification.rules().values()) {
      List<String> arguments = new ArrayList<>();
      for (Variable parameter : rule.parameters()) {
        arguments.add(
            "arguments["
                + arguments.size()
                + "]"
                + (layout.byValue.holdsValue(parameter) ? ".get()" : ""));
      }
      if (rule.result() != null) {
        arguments.add("resultOrDefault(into)");
      }
      CodeBlock call =
          CodeBlock.of(
              "$L($L);\n", layout.method(rule.name()).reference(), String.join(", ", arguments));
      cases.add(
          !layout.inPlace.joinsCallersSequence(rule)
              ? CodeBlock.of("case $L -> $L", rule.value().index(), call)
              : CodeBlock.builder()
                  .beginControlFlow("case $L ->", rule.value().index())
                  .addStatement("boolean whole = beginInvocation()")
                  .add(call)
                  .addStatement("endInvocation(whole)")
                  .endControlFlow()
                  .build());
    }
    List<ParameterSpec> parameters =
        List.of(
            ParameterSpec.builder(int.class, "rule").build(),
            ParameterSpec.builder(Place[].class, "arguments").build(),
            ParameterSpec.builder(Place.class, "into").build());
    CodeBlock otherwise =
        CodeBlock.of("throw new $T(\"no rule \" + rule)", IllegalArgumentException.class);
    type.addMethod(
        override("invoke", void.class)
            .addParameters(parameters)
            .addCode(dispatch(cases, otherwise, void.class, parameters))
            .build());
  }

  private void writeApplyFunction() {
    List<CodeBlock> cases = new ArrayList<>();
    for (Symbol.Derived derived : specification.deriveds().values()) {
      int arity = derived.parameters().size();
      DerivedMethods.Variant general = layout.derivations.general(derived);
      String arguments =
          IntStream.range(0, arity)
              .mapToObj(index -> "arguments[" + index + "]")
              .collect(joining(", "));
      cases.add(
          CodeBlock.builder()
              .beginControlFlow("case $S ->", derived.name())
              .addStatement("context.expect($L, function, arguments, site)", arity)
              .addStatement(
                  "yield $L",
                  JavaExpression.of(general.result(), "$L($L)", general.reference(), arguments)
                      .boxed())
              .endControlFlow()
              .build());
    }
    List<ParameterSpec> parameters =
        List.of(
            ParameterSpec.builder(String.class, "function").build(),
            ParameterSpec.builder(Object[].class, "arguments").build(),
            ParameterSpec.builder(String.class, "site").build());
    CodeBlock otherwise = CodeBlock.of("applyPrimitive(function, arguments, site)");
    type.addMethod(
        override("applyFunction", Object.class)
            .addParameters(parameters)
            .addCode(dispatch(cases, otherwise, Object.class, parameters))
            .build());
  }

  /** A switch on the first parameter. Cases past one switch's share go to a further method. */
  private CodeBlock dispatch(
      List<CodeBlock> cases,
      CodeBlock otherwise,
      Class<?> returns,
      List<ParameterSpec> parameters) {
    if (cases.isEmpty()) {
      return CodeBlock.builder().addStatement("return $L", otherwise).build();
    }
    CodeBlock rest = otherwise;
    if (cases.size() > CASES) {
      CodeBlock body = dispatch(cases.subList(CASES, cases.size()), otherwise, returns, parameters);
      ClassMembers.Slot slot = layout.members.place("dispatch", 3 * CASES);
      slot.holder()
          .addMethod(
              MethodSpec.methodBuilder(slot.name())
                  .addModifiers(Modifier.PRIVATE)
                  .returns(returns)
                  .addParameters(parameters)
                  .addCode(body)
                  .build());
      rest =
          CodeBlock.of(
              "$L($L)",
              slot.reference(),
              parameters.stream().map(ParameterSpec::name).collect(joining(", ")));
    }
    boolean isValue = returns != void.class;
    CodeBlock.Builder code =
        CodeBlock.builder()
            .beginControlFlow(isValue ? "return switch ($N)" : "switch ($N)", parameters.get(0));
    cases.stream().limit(CASES).forEach(code::add);
    return code.addStatement("default -> $L", rest)
        .unindent()
        .add(isValue ? "};\n" : "}\n")
        .build();
  }
}
