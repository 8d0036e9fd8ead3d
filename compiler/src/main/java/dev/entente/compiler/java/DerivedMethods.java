package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.MethodSpec;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Symbol;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/**
 * The methods of derived functions. Besides the one for any arguments, a function gets a few for
 * the kinds of argument that it is called with, so that numbers stay unboxed through calls.
 */
final class DerivedMethods {
  private static final int MOST_VARIANTS = 4;

  /** A method, and the kinds of its parameters and its result. */
  record Variant(String reference, List<ValueKind> parameters, ValueKind result) {}

  private final ClassLayout layout;
  private final Map<String, Map<List<ValueKind>, Variant>> variants = new HashMap<>();

  DerivedMethods(ClassLayout layout) {
    this.layout = layout;
  }

  /** The method that takes any arguments. */
  Variant general(Symbol.Derived derived) {
    return of(derived, Collections.nCopies(derived.parameters().size(), ValueKind.VALUE));
  }

  /** The best method for arguments of the given kinds, which is written if it is new. */
  Variant of(Symbol.Derived derived, List<ValueKind> arguments) {
    Map<List<ValueKind>, Variant> known =
        variants.computeIfAbsent(derived.name(), name -> new HashMap<>());
    boolean recursive = layout.calls.isRecursive(derived.name());
    List<ValueKind> kinds = arguments;
    if (!known.containsKey(kinds)
        && (recursive
            || known.size() >= MOST_VARIANTS
            || known.keySet().stream()
                .anyMatch(other -> suffix(other).equals(suffix(arguments))))) {
      boolean numeric = !recursive && known.size() < 2 * MOST_VARIANTS;
      kinds =
          arguments.stream()
              .map(kind -> numeric && kind.isNumeric() ? ValueKind.NUMBER : ValueKind.VALUE)
              .toList();
    }
    if (!known.containsKey(kinds)) {
      write(derived, kinds, recursive, known);
    }
    return requireNonNull(known.get(kinds));
  }

  /** What tells a method from the others of its function, such as "OfIntAndObject". */
  private static String suffix(List<ValueKind> kinds) {
    return kinds.stream().allMatch(ValueKind.VALUE::equals)
        ? ""
        : kinds.stream()
            .map(
                kind ->
                    kind.equals(ValueKind.VALUE)
                        ? "Object"
                        : JavaNames.capitalized(kind.type().toString()))
            .collect(joining("And", "Of", ""));
  }

  private void write(
      Symbol.Derived derived,
      List<ValueKind> kinds,
      boolean recursive,
      Map<List<ValueKind>, Variant> known) {
    ClassMembers.Slot slot =
        layout.members.place(derived.name() + suffix(kinds), ClassLayout.weight(derived));
    known.put(kinds, new Variant(slot.reference(), kinds, ValueKind.VALUE));
    MethodDraft method = new MethodDraft(layout, derived.name());
    MethodSpec.Builder written =
        MethodSpec.methodBuilder(slot.name())
            .addModifiers(Modifier.PRIVATE)
            .addJavadoc(JavaNames.javadoc(Doc.NONE, derived.name(), derived.position()));
    for (int i = 0; i < kinds.size(); i++) {
      written.addParameter(method.parameter(derived.parameters().get(i), kinds.get(i)));
    }
    JavaExpression value = new TermWriter(method).write(derived.body());
    if (recursive) {
      written
          .returns(Object.class)
          .addStatement("allowance.enter($L)", layout.site(derived.position()))
          .addStatement("return allowance.leave($L)", value.boxed());
    } else {
      written.returns(value.kind().type()).addStatement("return $L", value.code());
      known.put(kinds, new Variant(slot.reference(), kinds, value.kind()));
    }
    slot.holder().addMethod(written.build());
  }
}
