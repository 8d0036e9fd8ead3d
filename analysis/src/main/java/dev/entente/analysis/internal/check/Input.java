package dev.entente.analysis.internal.check;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a request settles: a parameter of the decision rule, or a location of a function
 * marked {@code @attribute}.
 *
 * @param attribute what carries it
 * @param member for a Boolean function that is carried as a bag, the text that stands for this
 *     location
 * @param type the type of the value, or of a set's members
 * @param mayBeUndef false for a parameter, and where an absent bag means false or empty
 */
record Input(
    Attribute attribute, @Nullable String member, Form form, Type type, boolean mayBeUndef) {
  enum Form {
    PARAMETER,
    VALUE,
    SET,
    TRUTH
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Input input
            && input.attribute.equals(attribute)
            && Objects.equals(input.member, member)
            && input.form == form);
  }

  @Override
  public int hashCode() {
    return 31 * attribute.hashCode() + Objects.hashCode(member);
  }

  /** Whether no declaration says if its texts stand for strings or for elements. */
  boolean isUntyped() {
    return type == Type.Basic.ANY;
  }

  boolean takesNumbers() {
    return form == Form.VALUE && attribute.types().contains(DataType.NUMBER);
  }

  boolean takesTexts() {
    return form != Form.TRUTH && attribute.types().contains(DataType.STRING);
  }

  /** The type by which its texts are read. Those of an untyped attribute are strings. */
  Type textType() {
    return isUntyped() && form != Form.PARAMETER ? Type.Basic.STRING : type;
  }
}
