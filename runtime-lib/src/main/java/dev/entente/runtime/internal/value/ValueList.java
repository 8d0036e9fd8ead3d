package dev.entente.runtime.internal.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A list: a stretch of an array that other lists may share. A long list that grows gets free slots
 * at that end, and the first list to claim a slot has it, so that a queue or a stack seldom copies.
 */
public final class ValueList extends Enumerable {
  public static final ValueList EMPTY = new ValueList(new Object[0], 0, 0);

  private static final int SHORTEST_SHARED = 8;
  private static final Object FREE = new Object();

  /** Claims are atomic, since machines on different threads may start from one image. */
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private final @Nullable Object[] array;
  private final int start;
  private final int size;

  private ValueList(@Nullable Object[] array, int start, int size) {
    this.array = array;
    this.start = start;
    this.size = size;
  }

  /** Takes {@code members} over: the caller must not change the array afterwards. */
  public static ValueList of(@Nullable Object... members) {
    return new ValueList(members, 0, members.length);
  }

  public static ValueList copyOf(Collection<?> members) {
    return of(members.toArray());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable Object get(int index) {
    return array[start + Objects.checkIndex(index, size)];
  }

  @Override
  public @Nullable Object[] toArray() {
    return Arrays.copyOfRange(array, start, start + size, Object[].class);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return indexOf(value) >= 0;
  }

  private int indexOf(@Nullable Object value) {
    for (int index = 0; index < size; index++) {
      if (Values.equal(value, array[start + index])) {
        return index;
      }
    }
    return -1;
  }

  public ValueList concat(ValueList other) {
    if (other.size == 1 && claim(start + size, other.get(0))) {
      return new ValueList(array, start, size + 1);
    } else if (size == 1 && other.claim(other.start - 1, get(0))) {
      return new ValueList(other.array, other.start - 1, other.size + 1);
    }
    int after = other.size == 1 && size >= SHORTEST_SHARED ? size / 2 : 0;
    int before = size == 1 && other.size >= SHORTEST_SHARED ? other.size / 2 : 0;
    @Nullable Object[] both = new Object[before + size + other.size + after];
    Arrays.fill(both, 0, before, FREE);
    System.arraycopy(array, start, both, before, size);
    System.arraycopy(other.array, other.start, both, before + size, other.size);
    Arrays.fill(both, both.length - after, both.length, FREE);
    return new ValueList(both, before, size + other.size);
  }

  /** Whether the slot holds {@code member} now. */
  private boolean claim(int slot, @Nullable Object member) {
    return slot >= 0
        && slot < array.length
        && (array[slot] == member
            || (array[slot] == FREE && (boolean) SLOT.compareAndSet(array, slot, FREE, member)));
  }

  /** The members from {@code from} up to {@code to}, exclusive; both are cut to the list. */
  public ValueList slice(int from, int to) {
    int first = Math.min(from, size);
    ValueList part = new ValueList(array, start + first, Math.max(0, Math.min(to, size) - first));
    // A small part is copied, so that it does not keep a large array alive.
    return part.size < array.length / 4 ? of(part.toArray()) : part;
  }

  /** This list without the first occurrence of {@code value}. */
  public ValueList without(@Nullable Object value) {
    int index = indexOf(value);
    if (index <= 0) {
      return index < 0 ? this : slice(1, size);
    }
    return slice(0, index).concat(slice(index + 1, size));
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    return join("[", "]", show);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueList list
        && Arrays.equals(
            array, start, start + size, list.array, list.start, list.start + list.size);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int index = start; index < start + size; index++) {
      hash = Values.hash(hash, array[index]);
    }
    return hash;
  }
}
