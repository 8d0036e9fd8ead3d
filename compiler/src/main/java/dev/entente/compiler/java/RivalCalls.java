package dev.entente.compiler.java;

import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Finds the calls in the user's own files that run in parallel with another. Only there can two
 * updates clash that look alike, so only these calls pay for being remembered.
 */
final class RivalCalls {
  private final Set<Node> rivals = Collections.newSetFromMap(new IdentityHashMap<>());

  RivalCalls(Specification specification) {
    specification.code().forEach(code -> collect(code, new ArrayList<>()));
  }

  boolean contains(Rule call) {
    return rivals.contains(call);
  }

  /** Adds the calls within a node that have no rival yet, and says whether it has any call. */
  private boolean collect(Node node, List<Node> alone) {
    int before = alone.size();
    int calling = 0;
    for (Node child : node.children()) {
      calling += collect(child, alone) ? 1 : 0;
    }
    if (node instanceof Rule.Parallel && calling > 1) {
      rivals.addAll(alone.subList(before, alone.size()));
      alone.subList(before, alone.size()).clear();
    } else if ((node instanceof Rule.Call || node instanceof Rule.CallValue)
        && !node.position().file().isLibrary()) {
      alone.add(node);
      return true;
    }
    return calling > 0;
  }
}
