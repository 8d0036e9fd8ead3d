package dev.entente.compiler.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.java.internal.ApiMembers;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.StateMachine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * Writes the class that programs use: a method for each rule and function, with Java types.
 *
 * <p>A name that is taken gets a number. So methods choose their names in the order in which
 * releases introduced them, and none that a program calls is ever moved by a newer one.
 */
final class ApiClass {
  private final Specification specification;
  private final ClassName api;
  private final ClassName rules;
  private final boolean marked;
  private final ApiTypes types;
  private final JavaNames methods = JavaNames.forMembers(StateMachine.class);
  private final List<Symbol> exported;
  private final TypeSpec.Builder type;

  ApiClass(Specification specification, ClassName api, ClassName rules) {
    this.specification = specification;
    this.api = api;
    this.rules = rules;
    this.marked = ApiMembers.areMarked(specification);
    this.types = new ApiTypes(specification, api, marked);
    this.exported = ApiMembers.of(specification);
    this.type =
        TypeSpec.classBuilder(api)
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .superclass(StateMachine.class)
            .addJavadoc(
                JavaNames.javadoc(
                    specification.doc(),
                    "The machine " + specification.name(),
                    specification.start()))
            .addJavadoc(
                "\n<p>A call of a rule is one atomic step. Null stands for {@code undef}.\n");
    Stream.of("builder", "readMonitored").forEach(methods::reserve);
  }

  TypeSpec build() {
    new ApiConstruction(specification, api, rules, types, type).write();
    specification.domains().values().forEach(domain -> type.addType(types.declaration(domain)));
    Symbol.NamedRule decision =
        specification.decision().filter(rule -> rule.parameters().size() == 4).orElse(null);
    if (marked && decision != null) {
      methods.reserve(ApiDecisions.METHOD);
    }
    writeMembers(false);
    if (decision != null) {
      new ApiDecisions(specification, decision, types).write(type, methods);
    }
    writeMembers(true);
    ApiLookups lookups = new ApiLookups(types, methods);
    specification.domains().values().forEach(domain -> type.addMethod(lookups.optional(domain)));
    if (!marked) {
      writeTypedMaps();
    }
    return type.build();
  }

  /** Writes the methods for what the library has gained since the first release, or all others. */
  private void writeMembers(boolean later) {
    ApiLookups lookups = new ApiLookups(types, methods);
    specification.domains().values().stream()
        .filter(domain -> ApiMembers.isLater(domain) == later)
        .forEach(domain -> type.addMethods(lookups.oneAndAll(domain)));
    ApiCalls calls = new ApiCalls(specification, types);
    exported.stream()
        .filter(symbol -> ApiMembers.isLater(symbol) == later)
        .forEach(symbol -> type.addMethod(calls.method(symbol, methods.member(symbol.name()))));
  }

  /** Beside each method that gives a map as an {@code Object}, one that gives it as a map. */
  private void writeTypedMaps() {
    ApiCalls calls = new ApiCalls(specification, new ApiTypes(specification, api, true));
    for (Symbol symbol : exported) {
      if (calls.resultOf(symbol).equals(Optional.of(Type.Basic.MAP))) {
        type.addMethod(calls.method(symbol, methods.member(symbol.name() + "AsMap")));
      }
    }
  }
}
