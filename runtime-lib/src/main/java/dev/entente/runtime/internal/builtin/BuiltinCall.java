package dev.entente.runtime.internal.builtin;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** One application of a built-in function: its arguments, checked as they are taken. */
final class BuiltinCall {
  final Context context;
  final String site;
  private final Builtin builtin;
  private final @Nullable Object[] arguments;

  BuiltinCall(Builtin builtin, Context context, @Nullable Object[] arguments, String site) {
    this.builtin = builtin;
    this.context = context;
    this.arguments = arguments;
    this.site = site;
  }

  int count() {
    return arguments.length;
  }

  @Nullable Object[] all() {
    return arguments;
  }

  @Nullable Object get(int index) {
    return arguments[index];
  }

  ValueList list(int index) {
    return as(ValueList.class, index, "a list");
  }

  /** A list that has a first member. */
  ValueList filledList(int index) {
    if (list(index).size() == 0) {
      throw wrong(index, "a list that is not empty");
    }
    return list(index);
  }

  Enumerable members(int index) {
    if (Operators.enumerable(get(index)) == null) {
      throw wrong(index, "a collection");
    }
    return context.members(get(index), site);
  }

  /** A whole number of at least {@code least}. */
  int whole(int index, int least) {
    if (get(index) instanceof Double number && Values.isWhole(number) && number >= least) {
      return number.intValue();
    }
    throw wrong(index, "a whole number of at least " + least);
  }

  <T> T as(Class<T> kind, int index, String wanted) {
    if (!kind.isInstance(get(index))) {
      throw wrong(index, wanted);
    }
    return kind.cast(requireNonNull(get(index)));
  }

  /** Applies the function that is argument {@code index}. */
  @Nullable Object apply(int index, @Nullable Object... values) {
    return context.applyValue(get(index), values, site);
  }

  Fault wrong(int index, String wanted) {
    return Fault.error(site, builtin.label() + " needs " + wanted + ", not {}", get(index));
  }
}
