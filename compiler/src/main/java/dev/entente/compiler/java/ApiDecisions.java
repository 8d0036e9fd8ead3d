package dev.entente.compiler.java;


import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.Decision;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.api.RequiredAttribute;
import dev.entente.runtime.internal.api.RequiredAttribute.Bearer;
import dev.entente.runtime.internal.api.RequiredAttribute.Kind;
import java.util.ArrayList;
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

  private final Specification specification;
  private final Symbol.NamedRule rule;
  private final List<Type> parameters;
  private final List<TypeName> handles;

  ApiDecisions(Specification specification, Symbol.NamedRule rule, ApiTypes types) {
    this.specification = specification;
    this.rule = rule;
    this.parameters =
        Attribute.IDS.stream().map(id -> Snapshot.typeOf(id, rule, specification)).toList();
    this.handles = parameters.stream().map(types::result).toList();
  }

  /**
   * Adds the methods. One of the user's that is called {@code decide} keeps its name and all its
   * callers, so where ours would compete with it they are called {@code decision}.
   */
  void write(TypeSpec.Builder type, Names methods) {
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
                "Decides a request$L with the rule $L, as the bundle of the current state would.\n"
                    + "It takes no step, and changes nothing.\n",
                given.equals(NAMES) ? " by names" : "",
                Names.commentText(rule.name()))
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
        Layout.creation(rule.value()),
        list(parameters.stream().map(ApiDecisions::parameter)),
        list(specification.tagged(Tag.ATTRIBUTE).stream().flatMap(this::requirements)));
  }

  private static CodeBlock list(Stream<CodeBlock> members) {
    return CodeBlock.of("$T.of($Z$L)", List.class, members.collect(CodeBlock.joining(",$W")));
  }

  private static CodeBlock parameter(Type type) {
    return type instanceof Type.Named named
        ? CodeBlock.of("$T.of($S)", DecisionRule.Parameter.class, named.name())
        : CodeBlock.of(
            "$T.$L", DecisionRule.Parameter.class, type == Type.Basic.STRING ? "TEXT" : "UNTYPED");
  }

  /** What a request must have of an attribute function, by its own tag and by {@code @declares}. */
  private Stream<CodeBlock> requirements(Symbol function) {
    Doc.Attribute mark = function.doc().attribute();
    if (mark == null || function instanceof Symbol.Domain) {
      return Stream.empty();
    }
    int arity =
        function instanceof Symbol.Stored stored
            ? stored.domain().size()
            : ((Symbol.Definition) function).parameters().size();
    Bearer bearer =
        arity == 0
            ? Bearer.NONE
            : switch (mark.category()) {
              case SUBJECT -> Bearer.SUBJECT;
              case RESOURCE -> Bearer.RESOURCE;
              case ACTION -> Bearer.ACTION;
              case ENVIRONMENT -> Bearer.NONE;
            };
    List<CodeBlock> declarers = new ArrayList<>();
    if (mark.required() && arity == (bearer == Bearer.NONE ? 0 : 1)) {
      declarers.add(CodeBlock.of("null"));
    }
    specification.tagged(Tag.DECLARES).stream()
        .filter(declarer -> declarer.doc().quoted(Tag.DECLARES).contains(function.name()))
        .forEach(declarer -> declarers.add(CodeBlock.of("$S", declarer.name())));
    return declarers.stream()
        .map(
            declarer ->
                CodeBlock.of(
                    "new $T($S,$W$T.$L,$W$T.$L,$W$L)",
                    RequiredAttribute.class,
                    ApiMembers.readAs(function, specification),
                    Bearer.class,
                    bearer,
                    Kind.class,
                    kind(function, mark),
                    declarer));
  }

  private Kind kind(Symbol function, Doc.Attribute mark) {
    Type range =
        function instanceof Symbol.Stored stored
            ? stored.range()
            : specification.types().resultOf(function.name());
    if (mark.wire() == Doc.Wire.INTEGER) {
      return Kind.INTEGER;
    } else if (mark.wire() == Doc.Wire.DATE_TIME || range == Type.Basic.NUMBER) {
      return Kind.NUMBER;
    } else if (range instanceof Type.Many many && many.form() == Type.Form.SET) {
      return Kind.SET;
    } else if (range instanceof Type.Named) {
      return Kind.ELEMENT;
    }
    return range == Type.Basic.STRING
        ? Kind.STRING
        : range == Type.Basic.BOOLEAN ? Kind.BOOLEAN : Kind.ANY;
  }
}
