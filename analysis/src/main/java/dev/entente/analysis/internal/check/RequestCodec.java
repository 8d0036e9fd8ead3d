package dev.entente.analysis.internal.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Puts the values of inputs into a request, and reads them from one. */
final class RequestCodec {
  private final ElementNames names;

  RequestCodec(ElementNames names) {
    this.names = names;
  }

  /** The request that is true of these values. */
  Request encode(Map<Input, @Nullable Object> values) {
    Map<Attribute, List<Object>> request = new LinkedHashMap<>();
    BiConsumer<Attribute, Object> add =
        (attribute, value) -> request.computeIfAbsent(attribute, a -> new ArrayList<>()).add(value);
    values.forEach(
        (input, value) -> {
          if (input.member() != null && value instanceof Boolean truth) {
            if (truth || input.mayBeUndef()) {
              add.accept(truth ? input.attribute() : blank(input), input.member());
            }
          } else if (value instanceof ValueSet set) {
            set.forEach(member -> add.accept(input.attribute(), plain(member)));
            if (set.size() == 0 && input.mayBeUndef()) {
              add.accept(blank(input), true);
            }
          } else if (value != null) {
            add.accept(input.attribute(), plain(value));
          }
        });
    return new Request(request);
  }

  /** The value that a request gives an input. */
  @Nullable Object decode(Input input, Request request) {
    List<Object> given = request.get(input.attribute());
    if (input.member() != null) {
      boolean holds = given.contains(input.member());
      return holds || !input.mayBeUndef() || request.get(blank(input)).contains(input.member())
          ? (Object) holds
          : null;
    }
    List<Object> values =
        given.stream()
            .map(
                one ->
                    one instanceof String text
                        ? names.meaning(text, input.textType())
                        : one instanceof Double number ? (Object) (number + 0.0) : one)
            .toList();
    if (input.form() == Input.Form.SET) {
      return !values.isEmpty() || !input.mayBeUndef() || request.get(blank(input)).contains(true)
          ? ValueSet.copyOf(values)
          : null;
    }
    return values.isEmpty() ? null : values.get(0);
  }

  /** An element by its name, and any other value as it is. */
  Object plain(@Nullable Object value) {
    return value instanceof Element
        ? requireNonNullElse(names.name(value), value.toString())
        : requireNonNull(value);
  }

  /** The attribute that says that a set is empty, or for which members a function is false. */
  static Attribute blank(Input input) {
    Attribute bag = input.attribute();
    boolean ofSet = input.form() == Input.Form.SET;
    String suffix = ofSet ? ":defined" : ":false";
    return new Attribute(
        bag.id() + suffix,
        bag.name() + suffix,
        bag.category(),
        !ofSet,
        List.of(ofSet ? DataType.BOOLEAN : DataType.STRING),
        false);
  }
}
