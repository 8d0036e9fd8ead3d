package dev.entente.runtime.internal.value;

import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map. Its members are the pairs {@code [key, value]}, in the order of the keys. */
public final class ValueMap extends Enumerable {
  public static final ValueMap EMPTY = new ValueMap(null);

  private final @Nullable BalancedTree tree;

  private ValueMap(@Nullable BalancedTree tree) {
    this.tree = tree;
  }

  @Override
  public int size() {
    return BalancedTree.size(tree);
  }

  @Override
  public ValueList get(int index) {
    BalancedTree entry = BalancedTree.nth(tree, index);
    return ValueList.of(entry.key, entry.value);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    if (value instanceof ValueList pair && pair.size() == 2) {
      BalancedTree entry = BalancedTree.find(tree, pair.get(0));
      return entry != null && Objects.equals(entry.value, pair.get(1));
    }
    return false;
  }

  public @Nullable Object at(@Nullable Object key) {
    BalancedTree entry = BalancedTree.find(tree, key);
    return entry == null ? null : entry.value;
  }

  public ValueMap with(@Nullable Object key, @Nullable Object value) {
    return new ValueMap(BalancedTree.put(tree, key, value));
  }

  public ValueMap without(@Nullable Object key) {
    return new ValueMap(BalancedTree.remove(tree, key));
  }

  public void forEachEntry(BiConsumer<@Nullable Object, @Nullable Object> action) {
    BalancedTree.forEach(tree, entry -> action.accept(entry.key, entry.value));
  }

  @Override
  String show(Function<@Nullable Object, String> show) {
    StringJoiner text = new StringJoiner(", ", "{", "}").setEmptyValue("{ -> }");
    forEachEntry((key, value) -> text.add(show.apply(key) + "->" + show.apply(value)));
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueMap map && Values.compare(this, map) == 0;
  }

  @Override
  public int hashCode() {
    return Values.hashMembers(this);
  }
}
