package dev.entente.runtime.internal.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A list: a stretch of an array that other lists may share. The first list to claim a free slot
 * next to its stretch grows into it. A long list that finds none is linked to its new member, and
 * gets an array with free slots when more than that end is needed, or when its links are many. So a
 * queue or a stack seldom copies.
 */
public final class ValueList extends Enumerable {
  public static final ValueList EMPTY = new ValueList(new Object[0], 0, 0);

  private static final int SHORTEST_SHARED = 8;
  private static final Object FREE = new Object();

  /** Claims are atomic, since machines on different threads may start from one image. */
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  /** A list that is {@code rest} with one more member at one end. */
  private static final class Link {
    final ValueList rest;
    final @Nullable Object member;
    final boolean atFront;

    /** How many links lead to an array, counting this one. */
    final int depth;

    /** The same list in an array. Threads may race to set it, and any of their values will do. */
    @Nullable ValueList flat;

    Link(ValueList rest, @Nullable Object member, boolean atFront) {
      this.rest = rest;
      this.member = member;
      this.atFront = atFront;
      this.depth = rest.link == null ? 1 : rest.link.depth + 1;
    }
  }

  private final @Nullable Object[] array;
  private final int start;
  private final int size;

  /** If there is one, it stands in for the array. */
  private final @Nullable Link link;

  private ValueList(@Nullable Object[] array, int start, int size) {
    this.array = array;
    this.start = start;
    this.size = size;
    this.link = null;
  }

  private ValueList(Link link) {
    this.array = EMPTY.array;
    this.start = 0;
    this.size = link.rest.size + 1;
    this.link = link;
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
    Objects.checkIndex(index, size);
    if (link == null) {
      return array[start + index];
    }
    return index == (link.atFront ? 0 : size - 1) ? link.member : flat().get(index);
  }

  @Override
  public @Nullable Object[] toArray() {
    return link != null
        ? flat().toArray()
        : Arrays.copyOfRange(array, start, start + size, Object[].class);
  }

  /** This list without a link, if that takes no copying; or else as it is. */
  private ValueList settled() {
    ValueList flat = link == null ? null : link.flat;
    return flat != null ? flat : this;
  }

  /** This list without a link. */
  private ValueList flat() {
    ValueList known = settled();
    return known.link == null ? known : flatten(known.link);
  }

  private ValueList flatten(Link outermost) {
    int before = outermost.atFront ? size / 2 : 0;
    @Nullable Object[] slots = new Object[size + size / 2];
    Arrays.fill(slots, FREE);
    int first = before;
    int end = before + size;
    ValueList inner = this;
    while (inner.link != null) {
      slots[inner.link.atFront ? first++ : --end] = inner.link.member;
      inner = inner.link.rest.settled();
    }
    System.arraycopy(inner.array, inner.start, slots, first, inner.size);
    ValueList flat = new ValueList(slots, before, size);
    outermost.flat = flat;
    return flat;
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return flat().indexOf(value) >= 0;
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
    if (other.size == 1) {
      return with(other.get(0), false);
    } else if (size == 1) {
      return other.with(get(0), true);
    }
    ValueList a = flat();
    ValueList b = other.flat();
    @Nullable Object[] both = new Object[a.size + b.size];
    System.arraycopy(a.array, a.start, both, 0, a.size);
    System.arraycopy(b.array, b.start, both, a.size, b.size);
    return of(both);
  }

  /** This list with one more member, at the front or at the back. */
  public ValueList with(@Nullable Object member, boolean atFront) {
    ValueList list = settled();
    if (list.claim(atFront ? list.start - 1 : list.start + size, member)) {
      return new ValueList(list.array, atFront ? list.start - 1 : list.start, size + 1);
    } else if (size >= SHORTEST_SHARED) {
      // A link takes more memory than a slot, so at most half of the members have one.
      Link outer = new Link(list, member, atFront);
      ValueList linked = new ValueList(outer);
      return outer.depth > size / 2 ? linked.flatten(outer) : linked;
    }
    @Nullable Object[] members = new Object[size + 1];
    System.arraycopy(array, start, members, atFront ? 1 : 0, size);
    members[atFront ? 0 : size] = member;
    return of(members);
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
    int count = Math.max(0, Math.min(to, size) - first);
    if (link != null) {
      boolean unlinks = link.flat == null && count == size - 1 && first == (link.atFront ? 1 : 0);
      return unlinks ? link.rest : flat().slice(from, to);
    }
    ValueList part = new ValueList(array, start + first, count);
    // A small part is copied, so that it does not keep a large array alive.
    return part.size < array.length / 4 ? of(part.toArray()) : part;
  }

  /** This list without the first occurrence of {@code value}. */
  public ValueList without(@Nullable Object value) {
    int index = flat().indexOf(value);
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
    if (!(other instanceof ValueList list) || list.size != size) {
      return false;
    }
    ValueList a = flat();
    ValueList b = list.flat();
    return Arrays.equals(a.array, a.start, a.start + size, b.array, b.start, b.start + size);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int index = 0; index < size; index++) {
      hash = Values.hash(hash, get(index));
    }
    return hash;
  }
}
