package dev.entente.compiler.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.java.internal.ApiMembers;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.Outcome;
import dev.entente.runtime.annotation.Nullable;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes the method that calls a rule or reads a function. */
final class ApiCalls {
  private final Specification specification;
  private final ApiTypes types;

  ApiCalls(Specification specification, ApiTypes types) {
    this.specification = specification;
    this.types = types;
  }

  /** The type of what a function or a rule gives; empty for a rule without a result. */
  Optional<Type> resultOf(Symbol symbol) {
    if (symbol instanceof Symbol.NamedRule rule && rule.result() == null) {
      return Optional.empty();
    }
    return Optional.of(
        symbol instanceof Symbol.Stored function && function.hasSignature()
            ? function.range()
            : specification.types().resultOf(symbol.name()));
  }

  MethodSpec method(Symbol symbol, String name) {
    String kind =
        symbol instanceof Symbol.NamedRule
            ? "The rule "
            : symbol instanceof Symbol.Derived ? "The derived function " : "The function ";
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc(JavaNames.javadoc(symbol.doc(), kind + symbol.name(), symbol.position()));
    String deprecation = deprecation(symbol);
    if (!deprecation.isEmpty()) {
      method.addAnnotation(Deprecated.class).addJavadoc("\n@deprecated $L\n", deprecation);
    }
    JavaNames variables = JavaNames.forMembers(Object.class);
    CodeBlock arguments = parameters(symbol, method, variables);
    Type result = resultOf(symbol).orElse(null);
    CodeBlock call =
        symbol instanceof Symbol.NamedRule rule
            ? CodeBlock.of(
                "$L($L$L)",
                result == null ? "perform" : "evaluate",
                JavaLiterals.creation(rule.value()),
                arguments)
            : CodeBlock.of("query($S$L)", ApiMembers.readAs(symbol, specification), arguments);
    if (result == null) {
      return method.returns(Outcome.class).addStatement("return $L", call).build();
    }
    return method
        .addAnnotation(Nullable.class)
        .returns(types.result(result))
        .addStatement("return $L", types.export(result, call, variables))
        .build();
  }

  /** Why a method should not be called, or empty. */
  private String deprecation(Symbol symbol) {
    Symbol decision = specification.decision().orElse(null);
    if (symbol.doc().has(Tag.TEST) && !symbol.doc().has(Tag.API)) {
      return "This is a test scenario, and a call really changes the machine.";
    } else if (symbol.doc().has(Tag.DECISION)
        && decision != null
        && !decision.name().equals(symbol.name())) {
      return "This is the library's decision, which "
          + JavaNames.commentText(decision.name())
          + " replaces.\nUse a method that returns a {@code Decision}.";
    }
    return "";
  }

  /** Declares the parameters, and returns them as arguments that follow others. */
  private CodeBlock parameters(Symbol symbol, MethodSpec.Builder method, JavaNames variables) {
    CodeBlock.Builder arguments = CodeBlock.builder();
    if (symbol instanceof Symbol.Definition definition) {
      for (Variable parameter : definition.parameters()) {
        arguments.add(
            parameter(
                method, specification.types().of(parameter), variables.member(parameter.name())));
      }
    } else if (symbol instanceof Symbol.Stored function && function.hasSignature()) {
      for (Type domain : function.domain()) {
        arguments.add(parameter(method, domain, variables.member(types.parameterName(domain))));
      }
    } else {
      method.addParameter(Object[].class, variables.member("arguments")).varargs();
      arguments.add(", arguments");
    }
    return arguments.build();
  }

  private CodeBlock parameter(MethodSpec.Builder method, Type type, String name) {
    method.addParameter(ApiTypes.nullable(types.parameter(type), name));
    return CodeBlock.of(",$W$L", name);
  }
}
