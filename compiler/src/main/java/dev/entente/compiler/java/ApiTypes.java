package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.java.internal.ApiMembers;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.Handle;
import dev.entente.runtime.annotation.Nullable;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Exports;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** The Java types of a generated API: an enum for each enum, a handle class for each universe. */
final class ApiTypes {
  /** javac cannot compile an enum with many more constants; a larger one gets handles. */
  private static final int LARGEST_ENUM = 1_000;

  private final Specification specification;
  private final ClassName api;
  private final Map<String, ClassName> classes = new HashMap<>();

  private final boolean typesMaps;

  /** Without {@code typesMaps} a map is an {@code Object}, as in the first release. */
  ApiTypes(Specification specification, ClassName api, boolean typesMaps) {
    this.typesMaps = typesMaps;
    this.specification = specification;
    this.api = api;
    JavaNames names = JavaNames.forTypes();
    Stream.of(api.simpleName(), api.simpleName() + "Rules").forEach(names::reserve);
    List<Symbol.Domain> domains = new ArrayList<>(specification.domains().values());
    domains.sort(Comparator.comparing(ApiMembers::isLater));
    for (String domain : domains.stream().map(Symbol::name).toList()) {
      classes.put(
          domain, api.nestedClass(names.type(domain.equals(Machine.AGENTS) ? "Agent" : domain)));
    }
  }

  ClassName classOf(String domain) {
    return requireNonNull(classes.get(domain));
  }

  boolean isJavaEnum(Symbol.Domain domain) {
    return domain.isEnum() && domain.members().size() <= LARGEST_ENUM;
  }

  TypeSpec declaration(Symbol.Domain domain) {
    ClassName name = classOf(domain.name());
    boolean isKernel = domain.name().equals(Machine.AGENTS);
    CodeBlock javadoc =
        isKernel
            ? CodeBlock.of("A member of the universe Agents.\n")
            : JavaNames.javadoc(
                domain.doc(),
                (domain.isEnum() ? "The enum " : "A member of the universe ") + domain.name(),
                domain.position());
    if (!isJavaEnum(domain)) {
      return TypeSpec.classBuilder(name)
          .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
          .addJavadoc(javadoc)
          .superclass(Handle.class)
          .addMethod(
              MethodSpec.constructorBuilder()
                  .addModifiers(Modifier.PRIVATE)
                  .addParameter(api, "machine")
                  .addParameter(Object.class, "element")
                  .addStatement("super(machine, element)")
                  .build())
          .build();
    }
    TypeSpec.Builder type =
        TypeSpec.enumBuilder(name).addModifiers(Modifier.PUBLIC).addJavadoc(javadoc);
    JavaNames constants = JavaNames.forMembers(Enum.class);
    domain.members().forEach(member -> type.addEnumConstant(constants.constant(member.toString())));
    return type.build();
  }

  /** A parameter that takes null for {@code undef}, unless its type is primitive. */
  static ParameterSpec nullable(TypeName type, String name) {
    ParameterSpec.Builder parameter = ParameterSpec.builder(type, name);
    return (type.isPrimitive() ? parameter : parameter.addAnnotation(Nullable.class)).build();
  }

  /** What to call a parameter of a function, which has only a type. */
  String parameterName(Type type) {
    return type instanceof Type.Named named ? classOf(named.name()).simpleName() : "key";
  }

  /** The type of a value that the host gives. */
  TypeName parameter(Type type) {
    if (type == Type.Basic.NUMBER || type == Type.Basic.BOOLEAN) {
      return type == Type.Basic.NUMBER ? TypeName.DOUBLE : TypeName.BOOLEAN;
    }
    return given(type);
  }

  /** As {@link #parameter}, for a value that may be null. */
  TypeName given(Type type) {
    if (type instanceof Type.Many many
        && (many.form() == Type.Form.SET || many.form() == Type.Form.LIST)) {
      TypeName member = given(many.member());
      return ParameterizedTypeName.get(
          container(many),
          member.equals(ClassName.OBJECT) ? WildcardTypeName.subtypeOf(Object.class) : member);
    } else if (type == Type.Basic.MAP && typesMaps) {
      TypeName anything = WildcardTypeName.subtypeOf(Object.class);
      return ParameterizedTypeName.get(ClassName.get(Map.class), anything, anything);
    }
    return type instanceof Type.Many ? ClassName.OBJECT : result(type);
  }

  /** The type of a value that the host gets. */
  TypeName result(Type type) {
    if (type instanceof Type.Named named) {
      return classOf(named.name());
    } else if (type instanceof Type.Many many && many.form() != Type.Form.COLLECTION) {
      return ParameterizedTypeName.get(container(many), result(many.member()));
    } else if (type == Type.Basic.NUMBER) {
      return ClassName.get(Double.class);
    } else if (type == Type.Basic.MAP && typesMaps) {
      return ParameterizedTypeName.get(Map.class, Object.class, Object.class);
    }
    return ClassName.get(
        type == Type.Basic.STRING
            ? String.class
            : type == Type.Basic.BOOLEAN ? Boolean.class : Object.class);
  }

  private static ClassName container(Type.Many many) {
    return ClassName.get(many.form() == Type.Form.SET ? Set.class : List.class);
  }

  /** Converts a value of the machine to its {@link #result} type. */
  CodeBlock export(Type type, CodeBlock value, JavaNames variables) {
    TypeName java = result(type);
    if (java.equals(ClassName.OBJECT)) {
      return CodeBlock.of("export($L)", value);
    } else if (type == Type.Basic.MAP) {
      return CodeBlock.of("$T.map($L,$Wthis::export)", Exports.class, value);
    } else if (type instanceof Type.Many many) {
      String member = variables.member("member");
      CodeBlock convert = export(many.member(), CodeBlock.of("$L", member), variables);
      return CodeBlock.of(
          "$T.$L($L,$W$L -> $L)",
          Exports.class,
          many.form() == Type.Form.SET ? "set" : "list",
          value,
          member,
          convert);
    } else if (type instanceof Type.Named named
        && !isJavaEnum(specification.domain(named.name()))) {
      String element = variables.member("element");
      return CodeBlock.of(
          "$1T.handle($2L, $3L -> new $4T(this, $3L))", Exports.class, value, element, java);
    }
    return CodeBlock.of("$T.as($T.class,$Wexport($L))", Exports.class, java, value);
  }
}
