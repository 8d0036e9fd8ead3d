package dev.entente.compiler.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.MethodSpec;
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
final class Derivations {
  private static final int MOST_VARIANTS = 4;

  /** A method, and the kinds of its parameters and its result. */
  record Variant(String reference, List<Kind> parameters, Kind result) {}

  private final Layout layout;
  private final Map<String, Map<List<Kind>, Variant>> variants = new HashMap<>();

  Derivations(Layout layout) {
    this.layout = layout;
  }

  /** The method that takes any arguments. */
  Variant general(Symbol.Derived derived) {
    return of(derived, Collections.nCopies(derived.parameters().size(), Kind.VALUE));
  }

  /** The best method for arguments of the given kinds, which is written if it is new. */
  Variant of(Symbol.Derived derived, List<Kind> arguments) {
    Map<List<Kind>, Variant> known =
        variants.computeIfAbsent(derived.name(), name -> new HashMap<>());
    boolean recursive = layout.calls.isRecursive(derived.name());
    List<Kind> kinds = arguments;
    if (!known.containsKey(kinds) && (recursive || known.size() >= MOST_VARIANTS)) {
      boolean numeric = !recursive && known.size() < 2 * MOST_VARIANTS;
      kinds =
          arguments.stream()
              .map(kind -> numeric && kind.isNumeric() ? Kind.NUMBER : Kind.VALUE)
              .toList();
    }
    if (!known.containsKey(kinds)) {
      write(derived, kinds, recursive, known);
    }
    return requireNonNull(known.get(kinds));
  }

  private void write(
      Symbol.Derived derived, List<Kind> kinds, boolean recursive, Map<List<Kind>, Variant> known) {
    Members.Slot slot = layout.members.place(derived.name(), Layout.weight(derived));
    known.put(kinds, new Variant(slot.reference(), kinds, Kind.VALUE));
    Method method = new Method(layout, derived.name());
    MethodSpec.Builder written =
        MethodSpec.methodBuilder(slot.name())
            .addModifiers(Modifier.PRIVATE)
            .addJavadoc(Names.javadoc(Doc.NONE, derived.name(), derived.position()));
    for (int i = 0; i < kinds.size(); i++) {
      written.addParameter(method.parameter(derived.parameters().get(i), kinds.get(i)));
    }
    Java value = new TermWriter(method).write(derived.body());
    if (recursive) {
      written
          .returns(Object.class)
          .addStatement("enter($S)", derived.position().site())
          .addStatement("return leave($L)", value.boxed());
    } else {
      written.returns(value.kind().type()).addStatement("return $L", value.code());
      known.put(kinds, new Variant(slot.reference(), kinds, value.kind()));
    }
    slot.holder().addMethod(written.build());
  }
}
