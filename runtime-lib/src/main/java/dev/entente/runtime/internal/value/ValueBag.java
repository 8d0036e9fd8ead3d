package dev.entente.runtime.internal.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** A multiset. A member is visited as often as it occurs. */
public final class ValueBag extends Enumerable {
  public static final ValueBag EMPTY = new ValueBag(null, 0);

  private final @Nullable BalancedTree counts;
  private final int size;
  private volatile @Nullable ValueList members;

  private ValueBag(@Nullable BalancedTree counts, int size) {
    this.counts = counts;
    this.size = size;
  }

  public static ValueBag of(@Nullable Object... members) {
    ValueBag bag = EMPTY;
    for (Object member : members) {
      bag = bag.plus(member, 1);
    }
    return bag;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable Object get(int index) {
    ValueList list = members;
    if (list == null) {
      List<@Nullable Object> all = new ArrayList<>(size);
      BalancedTree.forEach(
          counts, node -> all.addAll(Collections.nCopies(count(node.key), node.key)));
      list = ValueList.copyOf(all);
      members = list;
    }
    return list.get(index);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return count(value) > 0;
  }

  public int count(@Nullable Object value) {
    BalancedTree node = BalancedTree.find(counts, value);
    return node != null && node.value instanceof Integer count ? count : 0;
  }

  /** This bag with {@code delta} more occurrences of {@code value}, but no fewer than none. */
  public ValueBag plus(@Nullable Object value, int delta) {
    int before = count(value);
    int after = Math.max(0, before + delta);
    BalancedTree changed =
        after == 0 ? BalancedTree.remove(counts, value) : BalancedTree.put(counts, value, after);
    return new ValueBag(changed, size + after - before);
  }

  /** The bag in which each value occurs as often as {@code rule} says, given its two counts. */
  public ValueBag combine(ValueBag other, IntBinaryOperator rule) {
    ValueBag result = EMPTY;
    for (Object member : ValueSet.of(toArray()).union(ValueSet.of(other.toArray()))) {
      result = result.plus(member, rule.applyAsInt(count(member), other.count(member)));
    }
    return result;
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    return join("<<", ">>", show);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueBag bag && Values.compare(this, bag) == 0;
  }

  @Override
  public int hashCode() {
    return Values.hashMembers(this);
  }
}
