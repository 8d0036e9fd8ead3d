package dev.entente.compiler.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds the nodes of a graph that lie on a cycle, by Tarjan's strongly connected components. */
final class Cycles {
  private final Map<String, Set<String>> edges;
  private final Map<String, Integer> order = new HashMap<>();
  private final Deque<String> open = new ArrayDeque<>();
  private final Set<String> members = new HashSet<>();

  private Cycles(Map<String, Set<String>> edges) {
    this.edges = edges;
  }

  static Set<String> members(Map<String, Set<String>> edges) {
    Cycles cycles = new Cycles(edges);
    edges.keySet().forEach(cycles::visit);
    return cycles.members;
  }

  /** Returns the earliest open node that {@code node} reaches. */
  private int visit(String node) {
    Integer seen = order.get(node);
    if (seen != null) {
      return seen;
    }
    int own = order.size();
    order.put(node, own);
    open.push(node);
    int earliest = Integer.MAX_VALUE;
    for (String next : edges.getOrDefault(node, Set.of())) {
      earliest = Math.min(earliest, visit(next));
    }
    if (earliest <= own) {
      members.add(node);
    }
    if (earliest < own) {
      return earliest;
    }
    String closed;
    do {
      closed = open.pop();
      order.put(closed, Integer.MAX_VALUE);
    } while (!closed.equals(node));
    return Integer.MAX_VALUE;
  }
}
