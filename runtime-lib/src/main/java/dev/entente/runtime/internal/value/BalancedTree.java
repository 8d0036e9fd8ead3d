package dev.entente.runtime.internal.value;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A persistent weight-balanced search tree in the order of {@link Values#compare}; null is the
 * empty tree. A change copies one path, so large collections are cheap to update.
 */
final class BalancedTree {
  final @Nullable Object key;
  final @Nullable Object value;
  private final @Nullable BalancedTree left;
  private final @Nullable BalancedTree right;
  private final int size;

  private BalancedTree(
      @Nullable Object key,
      @Nullable Object value,
      @Nullable BalancedTree left,
      @Nullable BalancedTree right) {
    this.key = key;
    this.value = value;
    this.left = left;
    this.right = right;
    this.size = size(left) + 1 + size(right);
  }

  static int size(@Nullable BalancedTree tree) {
    return tree == null ? 0 : tree.size;
  }

  /** The tree of {@code keys[from..to)}, which are sorted and distinct. */
  static @Nullable BalancedTree ofSorted(@Nullable Object[] keys, int from, int to) {
    if (from == to) {
      return null;
    }
    int middle = (from + to) >>> 1;
    return new BalancedTree(
        keys[middle], null, ofSorted(keys, from, middle), ofSorted(keys, middle + 1, to));
  }

  static @Nullable BalancedTree find(@Nullable BalancedTree root, @Nullable Object key) {
    BalancedTree tree = root;
    while (tree != null) {
      int order = Values.compare(key, tree.key);
      if (order == 0) {
        return tree;
      }
      tree = order < 0 ? tree.left : tree.right;
    }
    return null;
  }

  static BalancedTree nth(@Nullable BalancedTree root, int index) {
    BalancedTree tree = requireNonNull(root);
    int before = size(tree.left);
    if (index == before) {
      return tree;
    }
    return index < before ? nth(tree.left, index) : nth(tree.right, index - before - 1);
  }

  static void forEach(@Nullable BalancedTree tree, Consumer<BalancedTree> action) {
    if (tree != null) {
      forEach(tree.left, action);
      action.accept(tree);
      forEach(tree.right, action);
    }
  }

  static BalancedTree put(
      @Nullable BalancedTree tree, @Nullable Object key, @Nullable Object value) {
    if (tree == null) {
      return new BalancedTree(key, value, null, null);
    }
    int order = Values.compare(key, tree.key);
    if (order == 0) {
      return new BalancedTree(key, value, tree.left, tree.right);
    }
    return order < 0
        ? tree.balance(put(tree.left, key, value), tree.right)
        : tree.balance(tree.left, put(tree.right, key, value));
  }

  static @Nullable BalancedTree remove(@Nullable BalancedTree tree, @Nullable Object key) {
    if (tree == null) {
      return null;
    }
    int order = Values.compare(key, tree.key);
    if (order != 0) {
      return order < 0
          ? tree.balance(remove(tree.left, key), tree.right)
          : tree.balance(tree.left, remove(tree.right, key));
    }
    if (tree.right == null) {
      return tree.left;
    }
    BalancedTree next = nth(tree.right, 0);
    return next.balance(tree.left, remove(tree.right, next.key));
  }

  /** Visits, in order, the entries whose keys {@code other} lacks. Shared subtrees cost nothing. */
  static void forEachBeyond(
      @Nullable BalancedTree tree, @Nullable BalancedTree other, Consumer<BalancedTree> action) {
    if (other == null) {
      forEach(tree, action);
    } else if (tree != null && tree != other) {
      forEachBeyond(tree.left, side(other, tree.key, -1), action);
      if (find(other, tree.key) == null) {
        action.accept(tree);
      }
      forEachBeyond(tree.right, side(other, tree.key, 1), action);
    }
  }

  /** The entries below a key, or with sign 1 above it; no deeper than before, but not balanced. */
  private static @Nullable BalancedTree side(
      @Nullable BalancedTree tree, @Nullable Object key, int sign) {
    if (tree == null) {
      return null;
    }
    int order = Integer.signum(Values.compare(tree.key, key));
    BalancedTree far = sign < 0 ? tree.left : tree.right;
    BalancedTree near = sign < 0 ? tree.right : tree.left;
    if (order != sign) {
      return order == 0 ? far : side(far, key, sign);
    }
    BalancedTree kept = side(near, key, sign);
    return kept == near ? tree : sign < 0 ? tree.over(far, kept) : tree.over(kept, far);
  }

  /** This entry over the given subtrees, which are at most one change out of balance. */
  private BalancedTree balance(@Nullable BalancedTree low, @Nullable BalancedTree high) {
    if (high != null && high.size + 1 > 3 * (size(low) + 1)) {
      BalancedTree inner = high.left;
      return inner == null || inner.size + 1 < 2 * (size(high.right) + 1)
          ? high.over(over(low, inner), high.right)
          : inner.over(over(low, inner.left), high.over(inner.right, high.right));
    }
    if (low != null && low.size + 1 > 3 * (size(high) + 1)) {
      BalancedTree inner = low.right;
      return inner == null || inner.size + 1 < 2 * (size(low.left) + 1)
          ? low.over(low.left, over(inner, high))
          : inner.over(low.over(low.left, inner.left), over(inner.right, high));
    }
    return over(low, high);
  }

  private BalancedTree over(@Nullable BalancedTree low, @Nullable BalancedTree high) {
    return new BalancedTree(key, value, low, high);
  }
}
