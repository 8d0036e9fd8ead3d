package dev.entente.compiler.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.entente.compiler.optimize.Interval;
import dev.entente.runtime.internal.store.Place;
import org.jspecify.annotations.Nullable;

/**
 * How generated code holds a value.
 *
 * @param bounds for an {@code int}, what it lies within
 */
record Kind(TypeName type, @Nullable Interval bounds) {
  /** Any value. */
  static final Kind VALUE = new Kind(ClassName.OBJECT, null);

  /** A number or undef, as {@link Unboxed} has them. */
  static final Kind NUMBER = new Kind(TypeName.DOUBLE, null);

  /** True or false, and never undef. */
  static final Kind TRUTH = new Kind(TypeName.BOOLEAN, null);

  /** An argument passed by name. */
  static final Kind PLACE = new Kind(ClassName.get(Place.class), null);

  static Kind whole(Interval bounds) {
    return new Kind(TypeName.INT, bounds);
  }

  boolean isNumeric() {
    return bounds != null || equals(NUMBER);
  }

  /** The narrowest kind that holds the values of both. */
  Kind join(Kind other) {
    if (bounds != null && other.bounds != null) {
      return whole(bounds.join(other.bounds));
    }
    return isNumeric() && other.isNumeric() ? NUMBER : equals(other) ? this : VALUE;
  }
}
