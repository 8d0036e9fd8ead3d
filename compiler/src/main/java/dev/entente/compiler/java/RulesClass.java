package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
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
import dev.entente.runtime.internal.value.Fault;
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
  private final Layout layout;

  private RulesClass(
      Specification specification, Calls calls, Set<String> numeric, ClassName name) {
    this.specification = specification;
    this.type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.FINAL)
            .superclass(CompiledMachine.class)
            .addJavadoc(
                "The state and rules of $L. Each string {@code \"file:line:column\"}\n",
                Names.commentText(specification.name()))
            .addJavadoc("is the place in the specification that a failure is blamed on.\n");
    this.layout = new Layout(specification, calls, numeric, new Members(name, type));
  }

  /** Writes the class; and again for as long as a function turns out not to be numeric. */
  static TypeSpec of(Specification specification, ClassName name) {
    Calls calls = new Calls(specification);
    Set<String> numeric = NumericFunctions.candidates(specification, calls);
    for (int attempt = 1; ; attempt++) {
      RulesClass writer = new RulesClass(specification, calls, numeric, name);
      TypeSpec written = writer.build();
      if (!numeric.removeAll(writer.layout.notNumeric)) {
        return written;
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
          "enforceSignatures($L)", TermWriter.string(String.join(" ", specification.enforced())));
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
                      method
                          .helper("Part", inner -> new Method.Body(initialValues(run, inner), null))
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
          TermWriter.site(initial));
    }
    return code.build();
  }

  private void writeRule(Symbol.NamedRule rule, Members.Slot slot, boolean inSequence) {
    Method method = new Method(layout, rule.name());
    MethodSpec.Builder written =
        MethodSpec.methodBuilder(slot.name())
            .addModifiers(Modifier.PRIVATE)
            .addJavadoc(
                Names.javadoc(
                    Doc.NONE,
                    rule.name() + (inSequence ? ", as part of an open sequence" : ""),
                    rule.position()));
    for (Variable parameter : rule.parameters()) {
      written.addParameter(
          method.parameter(
              parameter, layout.byValue.holdsValue(parameter) ? Kind.VALUE : Kind.PLACE));
    }
    if (rule.result() != null) {
      written.addParameter(method.parameter(rule.result(), Kind.PLACE));
    }
    CodeBlock.Builder body = CodeBlock.builder();
    new RuleWriter(method, body, inSequence).write(rule.body());
    written.beginControlFlow("try");
    if (layout.calls.isRecursive(rule.name())) {
      written
          .addStatement("enter($S)", rule.position().site())
          .addCode(body.build())
          .addStatement("leave()");
    } else {
      written.addCode(body.build());
    }
    written
        .nextControlFlow("catch ($T fault)", Fault.class)
        .addStatement("throw fault.in($S)", rule.name())
        .endControlFlow();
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
      Derivations.Variant general = layout.derivations.general(derived);
      String arguments =
          IntStream.range(0, arity)
              .mapToObj(index -> "arguments[" + index + "]")
              .collect(joining(", "));
      cases.add(
          CodeBlock.builder()
              .beginControlFlow("case $S ->", derived.name())
              .addStatement("expect($L, function, arguments, site)", arity)
              .addStatement(
                  "yield $L",
                  Java.of(general.result(), "$L($L)", general.reference(), arguments).boxed())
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
