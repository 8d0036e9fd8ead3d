package dev.entente.runtime.internal.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A set, whose members are visited in the order of {@link Values#compare}. */
public final class ValueSet extends Enumerable {
  public static final ValueSet EMPTY = new ValueSet(null);

  private final @Nullable Tree tree;

  private ValueSet(@Nullable Tree tree) {
    this.tree = tree;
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
    return new ValueSet(Tree.ofSorted(members, 0, distinct));
  }

  public static ValueSet copyOf(Collection<?> members) {
    return of(members.toArray());
  }

  @Override
  public int size() {
    return Tree.size(tree);
  }

  @Override
  public @Nullable Object get(int index) {
    return Tree.nth(tree, index).key;
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return Tree.find(tree, value) != null;
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    List<@Nullable Object> members = new ArrayList<>(size());
    Tree.forEach(tree, node -> members.add(node.key));
    return members.iterator();
  }

  public ValueSet with(@Nullable Object value) {
    return contains(value) ? this : new ValueSet(Tree.put(tree, value, null));
  }

  public ValueSet without(@Nullable Object value) {
    return contains(value) ? new ValueSet(Tree.remove(tree, value)) : this;
  }

  public ValueSet union(ValueSet other) {
    if (other.size() > size()) {
      return other.union(this);
    }
    ValueSet all = this;
    for (Object member : other) {
      all = all.with(member);
    }
    return all;
  }

  public ValueSet intersect(ValueSet other) {
    return other.size() < size() ? other.intersect(this) : keep(other::contains);
  }

  public ValueSet diff(ValueSet other) {
    if (other.size() >= size()) {
      return keep(member -> !other.contains(member));
    }
    ValueSet rest = this;
    for (Object member : other) {
      rest = rest.without(member);
    }
    return rest;
  }

  private ValueSet keep(Predicate<@Nullable Object> test) {
    @Nullable Object[] kept = new Object[size()];
    int count = 0;
    for (Object member : this) {
      if (test.test(member)) {
        kept[count++] = member;
      }
    }
    return new ValueSet(Tree.ofSorted(kept, 0, count));
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    return join("{", "}", show);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueSet set && set.size() == size() && Values.compare(this, set) == 0;
  }

  @Override
  public int hashCode() {
    return Values.hashMembers(this);
  }
}
