package dev.entente.compiler.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import dev.entente.compiler.internal.javasource.JavaNames;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.builtin.Unboxed;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.store.CompiledMachine;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The fields and methods of the class of rules. A class file has room for only so many constants,
 * so what does not fit goes into inner classes, each reached through a field.
 */
final class ClassMembers {
  /** Roughly in nodes of the model, each of which needs a few of a class's 65,535 constants. */
  private static final int ROOM = 6_000;

  private static final int FIELD_WEIGHT = 4;

  /** A member's place: how to name it from anywhere, and which class declares it. */
  record Slot(String name, String reference, TypeSpec.Builder holder) {}

  private final ClassName owner;
  private final JavaNames fields =
      JavaNames.forFields(CompiledMachine.class, Unboxed.class, Assumptions.class);
  private final JavaNames methods =
      JavaNames.forMembers(
          CompiledMachine.class, Operators.class, Unboxed.class, Assumptions.class);
  private final TypeSpec.Builder outer;
  private final Map<String, TypeSpec.Builder> parts = new LinkedHashMap<>();
  private TypeSpec.Builder current;
  private String prefix = "";
  private int load;

  ClassMembers(ClassName owner, TypeSpec.Builder outer) {
    this.owner = owner;
    this.outer = outer;
    this.current = outer;
    Stream.of("arguments", "site", "function", "rule", "into", "whole", PositionTable.NAME)
        .forEach(fields::reserve);
  }

  /** The names of a method's variables. Declare every field first. */
  JavaNames variables() {
    return fields.inner();
  }

  /** Finds a place for a member of about {@code weight} nodes. */
  Slot place(String wanted, int weight) {
    return place(wanted, weight, false);
  }

  /** Fields and methods have their own names, so a variable need only avoid the former. */
  Slot place(String wanted, int weight, boolean isField) {
    if (load > ROOM) {
      String part = "Part$" + (parts.size() + 1);
      current = TypeSpec.classBuilder(part).addModifiers(Modifier.PRIVATE, Modifier.FINAL);
      parts.put(part, current);
      prefix = field(part) + ".";
      load = 0;
    }
    load += weight;
    String name = (isField ? fields : methods).member(wanted);
    return new Slot(name, prefix + name, current);
  }

  /** Declares a field, and returns how to refer to it. */
  String field(String wanted, Class<?> type, CodeBlock initializer) {
    return declare(place(wanted, FIELD_WEIGHT, true), type, initializer);
  }

  /** Declares a static field. It may come after variables, since none starts with a capital. */
  String constant(String wanted, Class<?> type, CodeBlock initializer) {
    String name = fields.constant(wanted);
    outer.addField(
        FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(initializer)
            .build());
    return name;
  }

  static String declare(Slot slot, Class<?> type, CodeBlock initializer) {
    slot.holder()
        .addField(
            FieldSpec.builder(type, slot.name(), Modifier.PRIVATE, Modifier.FINAL)
                .initializer(initializer)
                .build());
    return slot.reference();
  }

  private static String field(String part) {
    return part.toLowerCase(Locale.ROOT);
  }

  TypeSpec build() {
    parts.forEach(
        (name, part) -> {
          ClassName type = owner.nestedClass(name);
          outer.addField(
              FieldSpec.builder(type, field(name), Modifier.PRIVATE, Modifier.FINAL)
                  .initializer("new $T()", type)
                  .build());
          outer.addType(part.build());
        });
    return outer.build();
  }
}
