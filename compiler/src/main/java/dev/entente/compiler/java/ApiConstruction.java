package dev.entente.compiler.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.MachineBuilder;
import dev.entente.runtime.annotation.Nullable;
import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes how a generated machine is made: its constructor, its builder and {@code Monitored}. */
final class ApiConstruction {
  private final Specification specification;
  private final ClassName api;
  private final ClassName rules;
  private final ClassName builder;
  private final ClassName monitored;
  private final ApiTypes types;
  private final TypeSpec.Builder type;
  private final List<Symbol.Stored> monitoredFunctions;

  ApiConstruction(
      Specification specification,
      ClassName api,
      ClassName rules,
      ApiTypes types,
      TypeSpec.Builder type) {
    this.specification = specification;
    this.api = api;
    this.rules = rules;
    this.builder = api.nestedClass("Builder");
    this.monitored = api.nestedClass("Monitored");
    this.types = types;
    this.type = type;
    this.monitoredFunctions =
        specification.functions().values().stream()
            .filter(function -> function.kind() == Symbol.Kind.MONITORED)
            .toList();
  }

  void write() {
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
            ApiLookups.labels(domain));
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
            .addAnnotation(Nullable.class)
            .returns(Object.class)
            .addParameter(monitored, "host")
            .addParameter(Location.class, "at")
            .beginControlFlow("return switch (at.function())");
    JavaNames names = JavaNames.forMembers(Object.class);
    for (Symbol.Stored function : monitoredFunctions) {
      MethodSpec.Builder method =
          MethodSpec.methodBuilder(names.member(function.name()))
              .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
              .addJavadoc(
                  JavaNames.javadoc(
                      function.doc(),
                      "The monitored function " + function.name(),
                      function.position()))
              .addAnnotation(Nullable.class)
              .returns(types.given(function.range()));
      JavaNames variables = JavaNames.forMembers(Object.class);
      List<CodeBlock> arguments = new ArrayList<>();
      for (Type domain : function.domain()) {
        method.addParameter(
            ApiTypes.nullable(types.result(domain), variables.member(types.parameterName(domain))));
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
        .addField(
            FieldSpec.builder(monitored, "monitored", Modifier.PRIVATE)
                .addAnnotation(Nullable.class)
                .build())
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
}
