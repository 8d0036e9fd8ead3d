package dev.entente.analysis.verify;

import dev.entente.analysis.space.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds a run that stays among some states for ever and keeps no agent waiting for ever. Such a run
 * ends in a strongly connected component in which no agent waits on every edge.
 */
final class FairCycles {
  /** The edge that leaves a state. */
  record Hop(int state, int edge) {}

  /** The states up to a cycle, and the way round it from the last of them. */
  record Lasso(List<Integer> stem, List<Hop> cycle) {}

  private final StateGraph graph;
  private final BitSet allowed;

  /** By state: 0 if unseen, then its number in Tarjan's search, then minus its component's root. */
  private final int[] marks;

  private final BitSet fair = new BitSet();

  private FairCycles(StateGraph graph, BitSet allowed) {
    this.graph = graph;
    this.allowed = allowed;
    this.marks = new int[graph.states.size()];
  }

  /** A run with a shortest stem, if there is any within the {@code allowed} states. */
  static Optional<Lasso> find(StateGraph graph, BitSet allowed) {
    FairCycles search = new FairCycles(graph, allowed);
    int[] roots = IntStream.range(0, graph.roots).filter(allowed::get).toArray();
    search.findComponents(roots);
    if (search.fair.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> stem = new ArrayList<>();
    OptionalInt fairRoot = IntStream.of(roots).filter(search.fair::get).findFirst();
    if (fairRoot.isPresent()) {
      stem.add(fairRoot.getAsInt());
    } else {
      List<Hop> hops =
          search.shortest(roots, allowed::get, edge -> search.fair.get(graph.target(edge)));
      stem.add(hops.get(0).state());
      hops.forEach(hop -> stem.add(graph.target(hop.edge())));
    }
    return Optional.of(new Lasso(stem, search.cycle(stem.get(stem.size() - 1))));
  }

  private void findComponents(int[] roots) {
    int[] low = new int[marks.length];
    int[] nextEdge = new int[marks.length];
    int[] calls = new int[marks.length];
    int[] open = new int[marks.length];
    int openCount = 0;
    int counter = 0;
    for (int root : roots) {
      calls[0] = root;
      for (int top = marks[root] == 0 ? 0 : -1; top >= 0; ) {
        int state = calls[top];
        if (marks[state] == 0) {
          marks[state] = ++counter;
          low[state] = counter;
          nextEdge[state] = graph.edgeStart(state);
          open[openCount++] = state;
        } else if (nextEdge[state] < graph.edgeEnd(state)) {
          int target = graph.target(nextEdge[state]++);
          if (marks[target] > 0) {
            low[state] = Math.min(low[state], marks[target]);
          } else if (marks[target] == 0 && allowed.get(target)) {
            calls[++top] = target;
          }
        } else {
          if (low[state] == marks[state]) {
            openCount = close(state, open, openCount);
          }
          if (--top >= 0) {
            low[calls[top]] = Math.min(low[calls[top]], low[state]);
          }
        }
      }
    }
  }

  /** Takes the component of {@code root} off the open states, and returns how many are left. */
  private int close(int root, int[] open, int count) {
    int from = count;
    do {
      marks[open[--from]] = -1 - root;
    } while (open[from] != root);
    BitSet starved = null;
    for (int index = from; index < count; index++) {
      for (int edge = graph.edgeStart(open[index]); edge < graph.edgeEnd(open[index]); edge++) {
        if (marks[graph.target(edge)] == -1 - root) {
          starved = starved != null ? starved : (BitSet) graph.waiting(edge).clone();
          starved.and(graph.waiting(edge));
        }
      }
    }
    if (starved != null && starved.isEmpty()) {
      Arrays.stream(open, from, count).forEach(fair::set);
    }
    return from;
  }

  private List<Hop> cycle(int entry) {
    IntPredicate inside = state -> marks[state] == marks[entry];
    List<Hop> cycle = new ArrayList<>(shortest(new int[] {entry}, inside, edge -> true));
    BitSet starved = (BitSet) graph.waiting(cycle.get(0).edge()).clone();
    while (!starved.isEmpty() || end(cycle) != entry) {
      int agent = starved.nextSetBit(0);
      IntPredicate wanted =
          edge -> agent >= 0 ? !graph.waiting(edge).get(agent) : graph.target(edge) == entry;
      for (Hop hop : shortest(new int[] {end(cycle)}, inside, wanted)) {
        cycle.add(hop);
        starved.and(graph.waiting(hop.edge()));
      }
    }
    return cycle;
  }

  private int end(List<Hop> hops) {
    return graph.target(hops.get(hops.size() - 1).edge());
  }

  /**
   * A shortest path through states {@code inside} that ends in a {@code wanted} edge. There must be
   * one.
   */
  private List<Hop> shortest(int[] starts, IntPredicate inside, IntPredicate wanted) {
    Ints queue = new Ints();
    Ints from = new Ints();
    Ints via = new Ints();
    BitSet seen = new BitSet();
    for (int start : starts) {
      queue.add(start);
      from.add(-1);
      via.add(-1);
      seen.set(start);
    }
    for (int at = 0; ; at++) {
      Objects.checkIndex(at, queue.size());
      int state = queue.get(at);
      for (int edge = graph.edgeStart(state); edge < graph.edgeEnd(state); edge++) {
        int target = graph.target(edge);
        if (inside.test(target) && wanted.test(edge)) {
          List<Hop> hops = new ArrayList<>(List.of(new Hop(state, edge)));
          for (int back = at; from.get(back) >= 0; back = from.get(back)) {
            hops.add(new Hop(queue.get(from.get(back)), via.get(back)));
          }
          Collections.reverse(hops);
          return hops;
        } else if (inside.test(target) && !seen.get(target)) {
          seen.set(target);
          queue.add(target);
          from.add(at);
          via.add(edge);
        }
      }
    }
  }
}
