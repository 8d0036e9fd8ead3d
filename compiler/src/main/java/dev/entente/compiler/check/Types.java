package dev.entente.compiler.check;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Type.Basic;
import dev.entente.compiler.model.Type.Form;
import dev.entente.compiler.model.Type.Many;
import dev.entente.runtime.internal.builtin.Shape;
import java.util.Optional;
import java.util.function.BiPredicate;

/** How types combine. */
final class Types {
  private static final int DEEPEST = 3;

  private Types() {}

  /** A type that covers both. */
  static Type join(Type a, Type b) {
    if (a.equals(b) || b == Basic.NOTHING) {
      return a;
    } else if (a == Basic.NOTHING) {
      return b;
    } else if (a instanceof Many x && b instanceof Many y) {
      return many(x.form() == y.form() ? x.form() : Form.COLLECTION, join(x.member(), y.member()));
    }
    return Basic.ANY;
  }

  /** A type that is both, if there is one. */
  static Optional<Type> meet(Type a, Type b) {
    if (a.equals(b) || b == Basic.ANY || (isWide(b) && hasMembers(a) && !(a instanceof Many))) {
      return Optional.of(a);
    } else if (a == Basic.ANY || (isWide(a) && hasMembers(b) && !(b instanceof Many))) {
      return Optional.of(b);
    } else if (a instanceof Many x && b instanceof Many y && formsFit(x, y)) {
      return meet(x.member(), y.member())
          .map(member -> new Many(isWide(x) ? y.form() : x.form(), member));
    }
    return Optional.empty();
  }

  /**
   * Whether a value can be of both types; {@code overlap} says so of a universe and another type.
   */
  static boolean consistent(Type a, Type b, BiPredicate<Type, Type> overlap) {
    if (a == Basic.NOTHING || b == Basic.NOTHING || overlap.test(a, b) || overlap.test(b, a)) {
      return true;
    }
    return (a instanceof Many x && b instanceof Many y)
        ? formsFit(x, y) && consistent(x.member(), y.member(), overlap)
        : meet(a, b).isPresent();
  }

  /** A collection type, cut off at a depth so that inference ends for {@code l := [l]}. */
  static Type many(Form form, Type member) {
    return new Many(form, cut(member, DEEPEST));
  }

  private static Type cut(Type type, int depth) {
    if (type instanceof Many many) {
      return depth == 0 ? Basic.ANY : new Many(many.form(), cut(many.member(), depth - 1));
    }
    return type;
  }

  static Type memberOf(Type collection) {
    return collection instanceof Many many
        ? many.member()
        : collection == Basic.NOTHING ? Basic.NOTHING : Basic.ANY;
  }

  static Type of(Shape shape) {
    return switch (shape) {
      case NUMBER, STRING, BOOLEAN, MAP -> Basic.valueOf(shape.name());
      case LIST, SET, BAG, COLLECTION -> new Many(Form.valueOf(shape.name()), Basic.ANY);
      case RANGE -> new Many(Form.RANGE, Basic.NUMBER);
      case ANY, FUNCTION, SAME, MEMBER -> Basic.ANY;
    };
  }

  private static boolean formsFit(Many a, Many b) {
    return a.form() == b.form() || isWide(a) || isWide(b);
  }

  private static boolean isWide(Type type) {
    return type instanceof Many many && many.form() == Form.COLLECTION;
  }

  private static boolean hasMembers(Type type) {
    return type instanceof Many || type == Basic.MAP || type == Basic.STRING;
  }
}
