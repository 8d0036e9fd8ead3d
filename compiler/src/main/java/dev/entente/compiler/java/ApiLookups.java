package dev.entente.compiler.java;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.value.Element;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes the methods that find the members of an enum or a universe. */
final class ApiLookups {
  private final ApiTypes types;
  private final JavaNames methods;

  ApiLookups(ApiTypes types, JavaNames methods) {
    this.types = types;
    this.methods = methods;
  }

  /** {@code agent(name)} and {@code allAgents()}. A Java enum has its own. */
  List<MethodSpec> oneAndAll(Symbol.Domain domain) {
    if (types.isJavaEnum(domain)) {
      return List.of();
    }
    ClassName handle = types.classOf(domain.name());
    MethodSpec one =
        byName(domain, handle.simpleName())
            .addJavadoc(
                ".\n\n@throws java.util.NoSuchElementException unless there is exactly one\n")
            .returns(handle)
            .addStatement(
                "return new $T(this, find($S, name, true).orElseThrow())", handle, domain.name())
            .build();
    CodeBlock members =
        domain.isEnum()
            ? CodeBlock.of("enumMembers($L,$W$L)", domain.members().get(0).id(), labels(domain))
            : CodeBlock.of("query($S)", domain.name());
    Type set = new Type.Many(Type.Form.SET, domain.type());
    MethodSpec all =
        MethodSpec.methodBuilder(methods.member("all" + JavaNames.capitalized(domain.name())))
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("The members of $L, oldest first.\n", JavaNames.commentText(domain.name()))
            .returns(types.result(set))
            .addStatement(
                "return $L", types.export(set, members, JavaNames.forMembers(Object.class)))
            .build();
    return List.of(one, all);
  }

  /** {@code findAgent(name)}. */
  MethodSpec optional(Symbol.Domain domain) {
    ClassName member = types.classOf(domain.name());
    return byName(domain, "find" + member.simpleName())
        .addJavadoc(
            ", if there is one.\n\n@throws java.util.NoSuchElementException if there are several\n")
        .returns(ParameterizedTypeName.get(ClassName.get(Optional.class), member))
        .addStatement(
            "return find($S, name, false).map(found ->$W$L)",
            domain.name(),
            types.isJavaEnum(domain)
                ? CodeBlock.of("($T) export(found)", member)
                : CodeBlock.of("new $T(this, found)", member))
        .build();
  }

  private MethodSpec.Builder byName(Symbol.Domain domain, String method) {
    return MethodSpec.methodBuilder(methods.member(method))
        .addModifiers(Modifier.PUBLIC)
        .addJavadoc(
            "The member of $L that is called {@code name}", JavaNames.commentText(domain.name()))
        .addParameter(String.class, "name");
  }

  /** The names of an enum's members, between spaces. */
  static CodeBlock labels(Symbol.Domain domain) {
    return JavaLiterals.string(
        domain.members().stream().map(Element::toString).collect(joining(" ")));
  }
}
