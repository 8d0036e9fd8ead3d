package dev.entente.runtime.internal.store;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rules that are being evaluated. A fault leaves it as it is, and so it tells where that was.
 */
public final class RuleStack {
  private String[] names = new String[16];
  private int depth;

  RuleStack() {}

  /** Storing a reference costs the garbage collector's barrier, even if it is there already. */
  @SuppressWarnings("ReferenceEquality")
  public void enter(String rule) {
    if (depth == names.length) {
      names = Arrays.copyOf(names, 2 * depth);
    }
    if (names[depth] != rule) {
      names[depth] = rule;
    }
    depth++;
  }

  public void leave() {
    depth--;
  }

  int depth() {
    return depth;
  }

  void leaveTo(int outer) {
    depth = outer;
  }

  List<String> innermostFirst() {
    return IntStream.range(0, depth).mapToObj(index -> names[depth - 1 - index]).toList();
  }
}
