package dev.entente.runtime.internal.value;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value whose members can be visited, in a fixed order. */
public abstract sealed class Enumerable implements Iterable<@Nullable Object>
    permits ValueList, ValueSet, ValueBag, ValueMap, Range {
  Enumerable() {}

  public abstract int size();

  /** The member at {@code index}, counted from 0. */
  public abstract @Nullable Object get(int index);

  public abstract boolean contains(@Nullable Object value);

  /** The value as text, with each member shown by {@code show}. */
  abstract String show(Function<@Nullable Object, String> show);

  /** The members in an array that the caller may keep and change. */
  public @Nullable Object[] toArray() {
    @Nullable Object[] members = new Object[size()];
    int index = 0;
    for (Object member : this) {
      members[index++] = member;
    }
    return members;
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    return new Iterator<>() {
      private final int size = size();
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public @Nullable Object next() {
        if (next >= size) {
          throw new NoSuchElementException();
        }
        return get(next++);
      }
    };
  }

  final String join(String open, String close, Function<@Nullable Object, String> show) {
    StringJoiner text = new StringJoiner(", ", open, close);
    for (Object member : this) {
      text.add(show.apply(member));
    }
    return text.toString();
  }

  @Override
  public final String toString() {
    return show(Values::text);
  }
}
