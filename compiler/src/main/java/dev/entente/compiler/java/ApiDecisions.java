package dev.entente.compiler.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.java.internal.DecisionRules;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.api.RequiredAttribute;
import dev.entente.runtime.internal.api.RequiredAttribute.Bearer;
import dev.entente.runtime.internal.api.RequiredAttribute.Kind;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the methods that ask the {@code @decision} rule, by handles and by names. */
final class ApiDecisions {
  static final String METHOD = "decide";

  private static final String FIELD = "decisionRule";
  private static final List<String> PARTS = List.of("subject", "coalition", "resource", "action");
  private static final TypeName STRING = ClassName.get(String.class);
  private static final List<TypeName> NAMES = Collections.nCopies(PARTS.size(), STRING);

  private final DecisionRule described;
  private final Symbol.NamedRule rule;
  private final List<TypeName> handles;

  ApiDecisions(Specification specification, Symbol.NamedRule rule, ApiTypes types) {
    this.described = DecisionRules.describe(specification, rule);
    this.rule = rule;
    this.handles =
        DecisionRules.parameterTypes(specification, rule).stream().map(types::result).toList();
  }

  /**
   * Adds the methods. One of the user's that is called {@code decide} keeps its name and all its
   * callers, so where ours would compete with it they are called {@code decision}.
   */
  void write(TypeSpec.Builder type, JavaNames methods) {
    MethodSpec rival =
        type.build().methodSpecs().stream()
            .filter(method -> method.name().equals(METHOD))
            .filter(method -> method.varargs() || method.parameters().size() == PARTS.size())
            .findFirst()
            .orElse(null);
    methods.reserve(METHOD);
    String name = rival == null ? METHOD : methods.member("decision");
    type.addField(
        FieldSpec.builder(
                DecisionRule.class, FIELD, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(description())
            .build());
    type.addMethod(method(name, NAMES));
    if (!handles.equals(NAMES)) {
      type.addMethod(method(name, handles));
    }
    if (rival != null && !takesNames(rival)) {
      type.addMethod(method(METHOD, NAMES));
    }
  }

  private static boolean takesNames(MethodSpec method) {
    return method.varargs()
        || method.parameters().stream()
            .allMatch(parameter -> List.of(STRING, ClassName.OBJECT).contains(parameter.type()));
  }

  private MethodSpec method(String name, List<TypeName> given) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc(
                """
                Decides a request$L with the rule $L, as the bundle of the current state would.
                It takes no step, and changes nothing.
                """,
                given.equals(NAMES) ? " by names" : "",
                JavaNames.commentText(rule.name()))
            .returns(Decision.class)
            .addStatement("return evaluate($L, $L)", FIELD, String.join(", ", PARTS));
    for (int index = 0; index < PARTS.size(); index++) {
      method.addParameter(given.get(index), PARTS.get(index));
    }
    return method.build();
  }

  private CodeBlock description() {
    return CodeBlock.of(
        "new $T(\n$>$>$L,\n$L,\n$L)$<$<",
        DecisionRule.class,
        JavaLiterals.creation(rule.value()),
        list(described.parameters().stream().map(ApiDecisions::parameter)),
        list(described.required().stream().map(ApiDecisions::requirement)));
  }

  private static CodeBlock list(Stream<CodeBlock> members) {
    return CodeBlock.of("$T.of($Z$L)", List.class, members.collect(CodeBlock.joining(",$W")));
  }

  private static CodeBlock parameter(DecisionRule.Parameter parameter) {
    return parameter.domain() != null
        ? CodeBlock.of("$T.of($S)", DecisionRule.Parameter.class, parameter.domain())
        : CodeBlock.of(
            "$T.$L", DecisionRule.Parameter.class, parameter.isText() ? "TEXT" : "UNTYPED");
  }

  private static CodeBlock requirement(RequiredAttribute attribute) {
    return CodeBlock.of(
        "new $T($S,$W$T.$L,$W$T.$L,$W$S)",
        RequiredAttribute.class,
        attribute.function(),
        Bearer.class,
        attribute.bearer(),
        Kind.class,
        attribute.kind(),
        attribute.declaredBy());
  }
}
