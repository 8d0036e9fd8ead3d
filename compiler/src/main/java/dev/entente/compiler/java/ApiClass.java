package dev.entente.compiler.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.MachineBuilder;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.StateMachine;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the class that programs use: a method for each rule and function, with Java types. */
final class ApiClass {
  private final Specification specification;
  private final ClassName api;
  private final ClassName rules;
  private final ClassName builder;
  private final ClassName monitored;
  private final ApiTypes types;
  private final Names methods = Names.forMembers(StateMachine.class);
  private final TypeSpec.Builder type;
  private final List<Symbol.Stored> monitoredFunctions;

  ApiClass(Specification specification, ClassName api, ClassName rules) {
    this.specification = specification;
    this.api = api;
    this.rules = rules;
    this.builder = api.nestedClass("Builder");
    this.monitored = api.nestedClass("Monitored");
    this.types = new ApiTypes(specification, api);
    this.monitoredFunctions =
        specification.functions().values().stream()
            .filter(function -> function.kind() == Symbol.Kind.MONITORED)
            .toList();
    this.type =
        TypeSpec.classBuilder(api)
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .superclass(StateMachine.class)
            .addJavadoc(
                Names.javadoc(
                    specification.doc(),
                    "The machine " + specification.name(),
                    specification.start()))
            .addJavadoc(
                "\n<p>A call of a rule is one atomic step. Null stands for {@code undef}.\n");
    Stream.of("builder", "readMonitored").forEach(methods::reserve);
  }

  TypeSpec build() {
    writeConstruction();
    List<Symbol.Domain> withHandles = new ArrayList<>();
    for (Symbol.Domain domain : specification.domains().values()) {
      type.addType(types.declaration(domain));
      if (!types.isJavaEnum(domain)) {
        withHandles.add(domain);
      }
    }
    withHandles.forEach(this::writeFinders);
    Calls calls = new Calls(specification);
    List<Symbol> symbols = new ArrayList<>(specification.rules().values());
    symbols.addAll(specification.functions().values());
    symbols.addAll(specification.deriveds().values());
    // The library's names come first, so that a user's own never moves one of them.
    symbols.sort(Comparator.comparing(symbol -> !symbol.position().file().isLibrary()));
    for (Symbol symbol : symbols) {
      if (symbol.doc().has(Tag.INTERNAL) || symbol.name().contains("#")) {
        continue;
      }
      if (symbol instanceof Symbol.NamedRule rule
          && rule.parameters().stream().noneMatch(calls::isAssigned)) {
        writeRule(rule);
      } else if (symbol instanceof Symbol.Derived derived) {
        MethodSpec.Builder method = method(derived, "The derived function ");
        Names variables = Names.forMembers(Object.class);
        CodeBlock query =
            CodeBlock.of("query($S$L)", derived.name(), parameters(derived, method, variables));
        finish(method, specification.types().resultOf(derived.name()), query, variables);
      } else if (symbol instanceof Symbol.Stored function && hasGetter(function)) {
        writeGetter(function);
      }
    }
    return type.build();
  }

  private static boolean hasGetter(Symbol.Stored function) {
    return function.kind() != Symbol.Kind.UNIVERSE
        && function.kind() != Symbol.Kind.KERNEL
        && !function.name().equals(Machine.RESULT);
  }

  private void writeConstruction() {
    TypeSpec.Builder builderType =
        TypeSpec.classBuilder(builder)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("Collects the settings of a machine.\n")
            .superclass(ParameterizedTypeName.get(ClassName.get(MachineBuilder.class), builder))
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build())
            .addMethod(
                MethodSpec.methodBuilder("self")
                    .addAnnotation(Override.class)
                    .addModifiers(Modifier.PROTECTED)
                    .returns(builder)
                    .addStatement("return this")
                    .build());
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameter(builder, "builder");
    for (Symbol.Domain domain : specification.domains().values()) {
      if (types.isJavaEnum(domain) && !domain.members().isEmpty()) {
        constructor.addStatement(
            "declareEnum($T.values(), $L,$W$L)",
            types.classOf(domain.name()),
            domain.members().get(0).id(),
            labels(domain));
      }
    }
    if (monitoredFunctions.isEmpty()) {
      constructor.addStatement("start(builder, $T::new, null)", rules);
    } else {
      constructor.addStatement("$T host = builder.monitored", monitored);
      constructor.addStatement(
          "start(builder, $T::new,$Whost == null ? null : at -> importValue(readMonitored(host,"
              + " at)))",
          rules);
      writeMonitored(builderType);
    }
    builderType.addMethod(
        MethodSpec.methodBuilder("build")
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc(
                "A new machine in its initial state. Its first step will be the init rule.\n")
            .returns(api)
            .addStatement("return new $T(this)", api)
            .build());
    type.addMethod(constructor.build())
        .addMethod(
            MethodSpec.methodBuilder("builder")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .addJavadoc("Starts to build a machine.\n")
                .returns(builder)
                .addStatement("return new $T()", builder)
                .build())
        .addType(builderType.build());
  }

  private void writeMonitored(TypeSpec.Builder builderType) {
    TypeSpec.Builder host =
        TypeSpec.interfaceBuilder(monitored)
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("The monitored functions. A location is read at most once in a step.\n");
    MethodSpec.Builder read =
        MethodSpec.methodBuilder("readMonitored")
            .addModifiers(Modifier.PRIVATE)
            .returns(Object.class)
            .addParameter(monitored, "host")
            .addParameter(Location.class, "at")
            .beginControlFlow("return switch (at.function())");
    Names names = Names.forMembers(Object.class);
    for (Symbol.Stored function : monitoredFunctions) {
      MethodSpec.Builder method =
          MethodSpec.methodBuilder(names.member(function.name()))
              .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
              .addJavadoc(
                  Names.javadoc(
                      function.doc(),
                      "The monitored function " + function.name(),
                      function.position()))
              .returns(types.given(function.range()));
      Names variables = Names.forMembers(Object.class);
      List<CodeBlock> arguments = new ArrayList<>();
      for (Type domain : function.domain()) {
        method.addParameter(types.result(domain), variables.member(parameterName(domain)));
        arguments.add(
            types.export(
                domain, CodeBlock.of("at.arguments().get($L)", arguments.size()), variables));
      }
      MethodSpec built = method.build();
      host.addMethod(built);
      read.addStatement(
          "case $S -> host.$N($L)", function.name(), built, CodeBlock.join(arguments, ",$W"));
    }
    read.addStatement("default -> null").addCode("$<};\n");
    type.addType(host.build()).addMethod(read.build());
    builderType
        .addField(monitored, "monitored", Modifier.PRIVATE)
        .addMethod(
            MethodSpec.methodBuilder("monitored")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc(
                    "Supplies the monitored functions, which otherwise keep their initial"
                        + " values.\n")
                .addParameter(monitored, "host")
                .returns(builder)
                .addStatement("monitored = host")
                .addStatement("return this")
                .build());
  }

  private void writeFinders(Symbol.Domain domain) {
    ClassName handle = types.classOf(domain.name());
    CodeBlock members =
        domain.isEnum()
            ? CodeBlock.of("enumMembers($L,$W$L)", domain.members().get(0).id(), labels(domain))
            : CodeBlock.of("query($S)", domain.name());
    type.addMethod(
        MethodSpec.methodBuilder(methods.member(handle.simpleName()))
            .addModifiers(Modifier.PUBLIC, Modifier.SYNCHRONIZED)
            .addJavadoc(
                "The member of $L that is called {@code name}.\n\n",
                Names.commentText(domain.name()))
            .addJavadoc("@throws java.util.NoSuchElementException unless there is exactly one\n")
            .addParameter(String.class, "name")
            .returns(handle)
            .addStatement(
                "return new $T(this, find($S, $L, name$L))",
                handle,
                domain.name(),
                members,
                others(domain))
            .build());
    MethodSpec.Builder all =
        MethodSpec.methodBuilder(methods.member("all" + Names.capitalized(domain.name())))
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("The members of $L, oldest first.\n", Names.commentText(domain.name()));
    finish(
        all, new Type.Many(Type.Form.SET, domain.type()), members, Names.forMembers(Object.class));
  }

  /** For the universe of agents, the other universes as further arguments. */
  private CodeBlock others(Symbol.Domain domain) {
    return specification.domains().values().stream()
        .filter(
            other ->
                domain.name().equals(Machine.AGENTS)
                    && !other.isEnum()
                    && !other.name().equals(Machine.AGENTS))
        .map(other -> CodeBlock.of(",$W$S", other.name()))
        .collect(CodeBlock.joining(""));
  }

  private static CodeBlock labels(Symbol.Domain domain) {
    return TermWriter.string(
        domain.members().stream().map(Element::toString).collect(joining(" ")));
  }

  private void writeRule(Symbol.NamedRule rule) {
    MethodSpec.Builder method = method(rule, "The rule ");
    Names variables = Names.forMembers(Object.class);
    CodeBlock arguments =
        CodeBlock.of("$L$L", Layout.creation(rule.value()), parameters(rule, method, variables));
    if (rule.result() == null) {
      type.addMethod(
          method.returns(Outcome.class).addStatement("return perform($L)", arguments).build());
    } else {
      finish(
          method,
          specification.types().resultOf(rule.name()),
          CodeBlock.of("evaluate($L)", arguments),
          variables);
    }
  }

  private void writeGetter(Symbol.Stored function) {
    MethodSpec.Builder method = method(function, "The function ");
    Names variables = Names.forMembers(Object.class);
    String withDefault = function.name() + Specification.WITH_DEFAULT;
    CodeBlock.Builder query =
        CodeBlock.builder()
            .add(
                "query($S",
                specification.deriveds().containsKey(withDefault) ? withDefault : function.name());
    for (Type domain : function.domain()) {
      query.add(parameter(method, domain, variables.member(parameterName(domain))));
    }
    if (!function.hasSignature()) {
      method.addParameter(Object[].class, variables.member("arguments")).varargs();
      query.add(", arguments");
    }
    Type range =
        function.hasSignature()
            ? function.range()
            : specification.types().resultOf(function.name());
    finish(method, range, query.add(")").build(), variables);
  }

  private String parameterName(Type domain) {
    return domain instanceof Type.Named named ? types.classOf(named.name()).simpleName() : "key";
  }

  private MethodSpec.Builder method(Symbol symbol, String kind) {
    return MethodSpec.methodBuilder(methods.member(symbol.name()))
        .addModifiers(Modifier.PUBLIC)
        .addJavadoc(Names.javadoc(symbol.doc(), kind + symbol.name(), symbol.position()));
  }

  /** Declares the parameters, and returns them as arguments that follow others. */
  private CodeBlock parameters(
      Symbol.Definition definition, MethodSpec.Builder method, Names variables) {
    CodeBlock.Builder arguments = CodeBlock.builder();
    for (Variable parameter : definition.parameters()) {
      arguments.add(
          parameter(
              method, specification.types().of(parameter), variables.member(parameter.name())));
    }
    return arguments.build();
  }

  private CodeBlock parameter(MethodSpec.Builder method, Type parameterType, String name) {
    method.addParameter(types.parameter(parameterType), name);
    return CodeBlock.of(",$W$L", name);
  }

  private void finish(MethodSpec.Builder method, Type result, CodeBlock value, Names variables) {
    type.addMethod(
        method
            .returns(types.result(result))
            .addStatement("return $L", types.export(result, value, variables))
            .build());
  }
}
