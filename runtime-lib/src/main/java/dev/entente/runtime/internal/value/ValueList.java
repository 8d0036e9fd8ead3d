package dev.entente.runtime.internal.value;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A list. */
public final class ValueList extends Enumerable {
  public static final ValueList EMPTY = new ValueList(new Object[0]);

  private final @Nullable Object[] members;

  private ValueList(@Nullable Object[] members) {
    this.members = members;
  }

  /** Takes {@code members} over: the caller must not change the array afterwards. */
  public static ValueList of(@Nullable Object... members) {
    return new ValueList(members);
  }

  public static ValueList copyOf(Collection<?> members) {
    return new ValueList(members.toArray());
  }

  @Override
  public int size() {
    return members.length;
  }

  @Override
  public @Nullable Object get(int index) {
    return members[index];
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return indexOf(value) >= 0;
  }

  private int indexOf(@Nullable Object value) {
    return Arrays.asList(members).indexOf(value);
  }

  public ValueList concat(ValueList other) {
    @Nullable Object[] both = Arrays.copyOf(members, size() + other.size());
    System.arraycopy(other.members, 0, both, size(), other.size());
    return new ValueList(both);
  }

  /** The members from {@code from} up to {@code to}, exclusive; both are cut to the list. */
  public ValueList slice(int from, int to) {
    int start = Math.min(from, size());
    return new ValueList(Arrays.copyOfRange(members, start, Math.max(start, Math.min(to, size()))));
  }

  /** This list without the first occurrence of {@code value}. */
  public ValueList without(@Nullable Object value) {
    int index = indexOf(value);
    return index < 0 ? this : slice(0, index).concat(slice(index + 1, size()));
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    return join("[", "]", show);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueList list && Arrays.equals(members, list.members);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (Object member : members) {
      hash = Values.hash(hash, member);
    }
    return hash;
  }
}
