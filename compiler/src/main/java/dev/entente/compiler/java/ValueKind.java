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
record ValueKind(TypeName type, @Nullable Interval bounds) {
  /** Any value. */
  static final ValueKind VALUE = new ValueKind(ClassName.OBJECT, null);

  /** A number or undef, as {@link Unboxed} has them. */
  static final ValueKind NUMBER = new ValueKind(TypeName.DOUBLE, null);

  /** True or false, and never undef. */
  static final ValueKind TRUTH = new ValueKind(TypeName.BOOLEAN, null);

  /** An argument passed by name. */
  static final ValueKind PLACE = new ValueKind(ClassName.get(Place.class), null);

  static ValueKind whole(Interval bounds) {
    return new ValueKind(TypeName.INT, bounds);
  }

  boolean isNumeric() {
    return bounds != null || equals(NUMBER);
  }

  /** The narrowest kind that holds the values of both. */
  ValueKind join(ValueKind other) {
    if (bounds != null && other.bounds != null) {
      return whole(bounds.join(other.bounds));
    }
    return isNumeric() && other.isNumeric() ? NUMBER : equals(other) ? this : VALUE;
  }
}
