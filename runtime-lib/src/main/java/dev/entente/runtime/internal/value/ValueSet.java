package dev.entente.runtime.internal.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A set, whose members are visited in the order of {@link Values#compare}. It is held in one of
 * three ways: early elements as bits, other small sets as a sorted array, and the rest as a tree.
 */
public final class ValueSet extends Enumerable {
  /** Asking for the empty tree loads its class, without which the constructor is never inlined. */
  public static final ValueSet EMPTY =
      new ValueSet(0, new long[0], new Object[0], BalancedTree.ofSorted(new Object[0], 0, 0));

  private static final int ELEMENTS_AS_BITS = 512;
  private static final int LARGEST_ARRAY = 8;

  private final int size;
  private final long @Nullable [] bits;

  /**
   * With bits, the elements by id, among them former members; else the members, unless in a tree.
   */
  private final @Nullable Object[] array;

  private final @Nullable BalancedTree tree;

  /**
   * For an array, one bit for the hash of each string in it, so that most misses need no search.
   */
  private final long strings;

  private ValueSet(
      int size, long @Nullable [] bits, @Nullable Object[] array, @Nullable BalancedTree tree) {
    this.size = size;
    this.bits = bits;
    this.array = array;
    this.tree = tree;
    this.strings = bits == null ? hashBits(array) : 0;
  }

  private static long hashBits(@Nullable Object[] members) {
    long word = 0;
    for (Object member : members) {
      word |= member instanceof String text ? 1L << text.hashCode() : 0;
    }
    return word;
  }

  /** Takes {@code members} over: the caller must not use the array afterwards. */
  public static ValueSet of(@Nullable Object... members) {
    Arrays.sort(members, Values::compare);
    int distinct = 0;
    for (Object member : members) {
      if (distinct == 0 || !Objects.equals(member, members[distinct - 1])) {
        members[distinct++] = member;
      }
    }
    return ofSorted(members, distinct);
  }

  public static ValueSet copyOf(Collection<?> members) {
    return of(members.toArray());
  }

  private static ValueSet ofSorted(@Nullable Object[] members, int count) {
    if (count == 0) {
      return EMPTY;
    } else if (bitOf(members[0]) >= 0 && bitOf(members[count - 1]) >= 0) {
      @Nullable Object[] byId = new Object[bitOf(members[count - 1]) + 1];
      long[] words = new long[(byId.length + 63) >>> 6];
      for (int index = 0; index < count; index++) {
        int id = bitOf(members[index]);
        byId[id] = members[index];
        words[id >>> 6] |= 1L << id;
      }
      return new ValueSet(count, words, byId, null);
    }
    return count <= LARGEST_ARRAY
        ? new ValueSet(count, null, Arrays.copyOf(members, count), null)
        : ofTree(BalancedTree.ofSorted(members, 0, count));
  }

  private static ValueSet ofTree(@Nullable BalancedTree tree) {
    return tree == null ? EMPTY : new ValueSet(BalancedTree.size(tree), null, EMPTY.array, tree);
  }

  /** The bit that stands for a value, or -1. */
  private static int bitOf(@Nullable Object value) {
    return value instanceof Element element && element.id() >= 0 && element.id() < ELEMENTS_AS_BITS
        ? (int) element.id()
        : -1;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable Object get(int index) {
    return tree != null
        ? BalancedTree.nth(tree, index).key
        : array[bits != null ? BitSets.select(bits, index) : index];
  }

  /**
   * Takes out all members, each by its rank among those that are left.
   *
   * @param ranks one for each member; they are replaced by where the members are in the result,
   *     which the caller must not change
   */
  public @Nullable Object[] takeAll(int[] ranks) {
    if (bits != null && bits.length == 1) {
      BitSets.selectInTurn(bits[0], ranks);
      return array;
    }
    @Nullable Object[] members = toArray();
    if (size <= Long.SIZE) {
      BitSets.selectInTurn(-1L, ranks);
    } else {
      BitSets.selectInTurn(ranks);
    }
    return members;
  }

  /** The members, to be taken out one by one. */
  public Supply supply() {
    return bits != null
        ? new Supply(bits.clone(), array)
        : new Supply(BitSets.below(size), tree != null ? toArray() : array);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    if (bits != null) {
      return value instanceof Element element && BitSets.has(bits, element.id());
    } else if (value instanceof String text && tree == null) {
      return ((strings >>> text.hashCode()) & 1) != 0 && hasString(text);
    }
    return tree != null ? BalancedTree.find(tree, value) != null : inArray(value);
  }

  /** 1 for a member and 0 for any other value, where possible without a branch to mispredict. */
  public int count(@Nullable Object value) {
    int id = bitOf(value);
    if (bits != null && id >= 0 && id >>> 6 < bits.length) {
      return (int) (bits[id >>> 6] >>> id) & 1;
    }
    return contains(value) ? 1 : 0;
  }

  private boolean hasString(String text) {
    for (Object member : array) {
      if (member instanceof String other
          && other.hashCode() == text.hashCode()
          && other.equals(text)) {
        return true;
      }
    }
    return false;
  }

  private boolean inArray(@Nullable Object value) {
    for (Object member : array) {
      if (Values.equal(member, value)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    if (tree != null) {
      List<@Nullable Object> members = new ArrayList<>(size);
      BalancedTree.forEach(tree, node -> members.add(node.key));
      return members.iterator();
    }
    return new Iterator<>() {
      private int visited;
      private int from;

      @Override
      public boolean hasNext() {
        return visited < size;
      }

      @Override
      public @Nullable Object next() {
        if (visited++ >= size) {
          throw new NoSuchElementException();
        }
        int index = bits != null ? BitSets.next(bits, from) : from;
        from = index + 1;
        return array[index];
      }
    };
  }

  public ValueSet with(@Nullable Object value) {
    int id = bitOf(value);
    if (contains(value)) {
      return this;
    } else if (bits != null && id >= 0) {
      @Nullable Object[] byId = array;
      if (id >= byId.length || byId[id] == null) {
        byId = Arrays.copyOf(byId, Math.max(byId.length, id + 1));
        byId[id] = value;
      }
      return new ValueSet(size + 1, BitSets.flipped(bits, id), byId, null);
    } else if (tree != null) {
      return ofTree(BalancedTree.put(tree, value, null));
    }
    @Nullable Object[] members = Arrays.copyOf(bits != null ? toArray() : array, size + 1);
    int place = size;
    for (; place > 0 && Values.compare(members[place - 1], value) > 0; place--) {
      members[place] = members[place - 1];
    }
    members[place] = value;
    return ofSorted(members, size + 1);
  }

  public ValueSet without(@Nullable Object value) {
    if (!contains(value)) {
      return this;
    } else if (bits != null) {
      return new ValueSet(size - 1, BitSets.flipped(bits, bitOf(value)), array, null);
    }
    return tree != null
        ? ofTree(BalancedTree.remove(tree, value))
        : keep(member -> !Values.equal(member, value));
  }

  public ValueSet union(ValueSet other) {
    if (other.size > size) {
      return other.union(this);
    }
    ValueSet all = this;
    for (Object member : other) {
      all = all.with(member);
    }
    return all;
  }

  public ValueSet intersect(ValueSet other) {
    if (bits != null && other.bits != null) {
      return withBits(BitSets.filtered(bits, other.bits, true));
    }
    return other.size < size ? other.intersect(this) : keep(other::contains);
  }

  public ValueSet diff(ValueSet other) {
    if (bits != null && other.bits != null) {
      return withBits(BitSets.filtered(bits, other.bits, false));
    } else if (tree != null && other.tree != null && 2 * other.size >= size) {
      List<@Nullable Object> kept = new ArrayList<>();
      BalancedTree.forEachBeyond(tree, other.tree, entry -> kept.add(entry.key));
      return ofSorted(kept.toArray(), kept.size());
    } else if (other.size >= size) {
      return keep(member -> !other.contains(member));
    }
    ValueSet rest = this;
    for (Object member : other) {
      rest = rest.without(member);
    }
    return rest;
  }

  private ValueSet withBits(long[] words) {
    return new ValueSet(BitSets.count(words), words, array, null);
  }

  private ValueSet keep(Predicate<@Nullable Object> test) {
    @Nullable Object[] kept = new Object[size];
    int count = 0;
    for (Object member : this) {
      if (test.test(member)) {
        kept[count++] = member;
      }
    }
    return count == size ? this : ofSorted(kept, count);
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    return join("{", "}", show);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueSet set
        && set.size == size
        && (size == 0 || set == this || Values.compare(this, set) == 0);
  }

  @Override
  public int hashCode() {
    return Values.hashMembers(this);
  }

  /** The members of a set that have not been taken yet. */
  public static final class Supply {
    private final long[] left;
    private final @Nullable Object[] members;

    private Supply(long[] left, @Nullable Object[] members) {
      this.left = left;
      this.members = members;
    }

    /** Takes the member at {@code index} among those that are left. */
    public @Nullable Object take(int index) {
      int place = BitSets.select(left, index);
      left[place >>> 6] ^= 1L << place;
      return members[place];
    }
  }

  /** A set that is being changed member by member, which spares the copies in between. */
  public static final class Draft {
    private ValueSet base;
    private long @Nullable [] words;

    public Draft(ValueSet base) {
      this.base = base;
    }

    /** Gives {@code value} the {@link #count} 1 or 0. */
    public void set(@Nullable Object value, int count) {
      int id = bitOf(value);
      if (base.bits != null && id >= 0 && id < base.array.length && base.array[id] != null) {
        if (words == null) {
          words = Arrays.copyOf(base.bits, (base.array.length + 63) >>> 6);
        }
        words[id >>> 6] = (words[id >>> 6] & ~(1L << id)) | ((long) count << id);
      } else {
        base = count > 0 ? finish().with(value) : finish().without(value);
      }
    }

    /** The set as it stands. */
    public ValueSet finish() {
      if (words != null) {
        base = base.withBits(words);
        words = null;
      }
      return base;
    }
  }
}
