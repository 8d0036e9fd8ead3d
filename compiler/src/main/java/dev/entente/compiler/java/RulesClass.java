package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Signatures;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.Place;
import dev.entente.runtime.internal.store.Table;
import dev.entente.runtime.internal.value.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** Writes the class in which functions are tables, and rules and derived functions are methods. */
final class RulesClass {
  /** The most cases in one switch, which keeps its method small. */
  private static final int CASES = 100;

  private final Specification specification;
  private final TypeSpec.Builder type;
  private final Layout layout;

  RulesClass(Specification specification, ClassName name) {
    this.specification = specification;
    this.type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.FINAL)
            .superclass(CompiledMachine.class)
            .addJavadoc(
                "The state and rules of $L. Each string {@code \"file:line:column\"}\n",
                Names.commentText(specification.name()))
            .addJavadoc("is the place in the specification that a failure is blamed on.\n");
    this.layout = new Layout(specification, new Members(name, type));
  }

  TypeSpec build() {
    type.addMethod(
        MethodSpec.constructorBuilder()
            .addParameter(Settings.class, "settings")
            .addStatement(
                "super(settings, $T.$L, $L)",
                Scheduling.class,
                specification.scheduling(),
                specification.firstFreshElement())
            .build());
    writeInitialize();
    specification.definitions().forEach(this::writeDefinition);
    writeInvoke();
    writeApplyFunction();
    type.addMethod(
        MethodSpec.methodBuilder("signature")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(Signature.class)
            .addStatement(
                "return new $T($L)",
                Signature.class,
                TermWriter.string(Signatures.describe(specification)))
            .build());
    specification
        .nameFunction()
        .ifPresent(
            function ->
                type.addMethod(
                    override("nameTable", Table.class)
                        .addStatement("return $L", layout.table(function.name()))
                        .build()));
    return layout.members.build();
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
            .addCode(initialValues(functions, new Method(layout, "initial")))
            .addStatement("init($L)", layout.constant(requireNonNull(specification.init())))
            .build());
  }

  private CodeBlock initialValues(List<Symbol.Stored> functions, Method method) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (functions.size() > Method.WIDEST) {
      Method.runs(functions)
          .forEach(
              run ->
                  code.addStatement(
                      "$L",
                      method.helper("Part", TypeName.VOID, inner -> initialValues(run, inner))));
      return code.build();
    }
    for (Symbol.Stored function : functions) {
      Term initial = requireNonNull(function.initial());
      code.addStatement(
          "initially($L, $L,$W$L,$W$L)",
          layout.table(function.name()),
          function.domain().size(),
          new TermWriter(method).value(initial),
          TermWriter.site(initial));
    }
    return code.build();
  }

  private void writeDefinition(Symbol.Definition definition) {
    Members.Slot slot = layout.method(definition.name());
    Method method = new Method(layout, definition.name());
    MethodSpec.Builder written =
        MethodSpec.methodBuilder(slot.name())
            .addModifiers(Modifier.PRIVATE)
            .addJavadoc(Names.javadoc(Doc.NONE, definition.name(), definition.position()));
    definition.parameters().forEach(parameter -> written.addParameter(method.declare(parameter)));
    boolean recursive = layout.calls.isRecursive(definition.name());
    CodeBlock.Builder body = CodeBlock.builder();
    if (recursive) {
      body.addStatement("enter($S)", definition.position().site());
    }
    if (definition instanceof Symbol.NamedRule rule) {
      if (rule.result() != null) {
        written.addParameter(method.declare(rule.result()));
      }
      new RuleWriter(method, body, false).write(rule.body());
      if (recursive) {
        body.addStatement("leave()");
      }
      written
          .beginControlFlow("try")
          .addCode(body.build())
          .nextControlFlow("catch ($T fault)", Fault.class)
          .addStatement("throw fault.in($S)", rule.name())
          .endControlFlow();
    } else {
      CodeBlock value = new TermWriter(method).value((Term) definition.body());
      written
          .returns(Object.class)
          .addCode(body.addStatement(recursive ? "return leave($L)" : "return $L", value).build());
    }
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
      cases.add(
          CodeBlock.of(
              "case $L -> $L($L);\n",
              rule.value().index(),
              layout.method(rule.name()).reference(),
              String.join(", ", arguments)));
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
      cases.add(
          CodeBlock.builder()
              .beginControlFlow("case $S ->", derived.name())
              .addStatement("expect($L, name, arguments, site)", arity)
              .addStatement(
                  "yield $L($L)",
                  layout.method(derived.name()).reference(),
                  IntStream.range(0, arity)
                      .mapToObj(index -> "arguments[" + index + "]")
                      .collect(joining(", ")))
              .endControlFlow()
              .build());
    }
    List<ParameterSpec> parameters =
        List.of(
            ParameterSpec.builder(String.class, "name").build(),
            ParameterSpec.builder(Object[].class, "arguments").build(),
            ParameterSpec.builder(String.class, "site").build());
    CodeBlock otherwise = CodeBlock.of("applyPrimitive(name, arguments, site)");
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
      return TermWriter.returning(otherwise);
    }
    CodeBlock rest = otherwise;
    if (cases.size() > CASES) {
      CodeBlock body = dispatch(cases.subList(CASES, cases.size()), otherwise, returns, parameters);
      Members.Slot slot = layout.members.place("dispatch", 3 * CASES);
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
