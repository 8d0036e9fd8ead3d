package dev.entente.analysis.verify;

import dev.entente.analysis.space.Delta;
import dev.entente.analysis.space.Frontier;
import dev.entente.analysis.space.Ints;
import dev.entente.analysis.space.StateSpace;
import dev.entente.analysis.space.StateStore;
import dev.entente.runtime.StepFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The states that a breadth-first search finds, numbered in that order, and the steps between them.
 */
final class StateGraph implements StateSpace.Listener {
  /** What to do with a state, which is loaded. */
  enum Visit {
    EXPAND,
    /** Also keep the steps from it. */
    KEEP_EDGES,
    SKIP,
    /** End the search, since enough is known. */
    STOP
  }

  /** A failure in a state, or with -1 in the init step. */
  record Failed(int state, StepFailure failure) {}

  private static final int MOST_FAILURES = 3;

  final StateStore states = new StateStore();
  final List<Failed> failures = new ArrayList<>();

  /** The state that is being visited. */
  final Delta loaded = new Delta();

  int roots;
  int visited;
  int depth;
  long transitions;

  /** The first state from which nothing changes any more, or -1. */
  int firstEnd = -1;

  /** The first state in which agents have programs and no step changes anything, or -1. */
  int firstDeadlock = -1;

  /** Why the search ended early; empty if it did not. */
  String stoppedBy = "";

  private final StateSpace space;
  private final Frontier frontier = new Frontier(states);
  private final Ints edgeEnds = new Ints();

  private final Ints waitings = new Ints();
  private final List<BitSet> waitingSets = new ArrayList<>();
  private final Map<BitSet, Integer> waitingNumbers = new HashMap<>();
  private final BitSet waiting = new BitSet();

  /** Memory to let go of when it runs out, so that what was found can still be told. */
  private final List<byte[]> reserve = new ArrayList<>(List.of(new byte[4 << 20]));

  private int source = -1;
  private boolean keepsEdges;
  private boolean leaves;
  private boolean expandedAll = true;

  StateGraph(StateSpace space) {
    this.space = space;
  }

  /** Searches from the states that {@code start} tells this graph of. */
  void explore(
      Consumer<StateSpace.Listener> start, IntFunction<Visit> visitor, SearchBudget budget) {
    budget.status =
        () ->
            "%s states at depth %s, %s more waiting"
                .formatted(visited, depth, frontier.known() - visited);
    try {
      try {
        start.accept(this);
        roots = frontier.settle();
        for (int levelStart = -1; frontier.take(loaded); visited++) {
          boolean goesDeeper = frontier.parentOfTaken() >= levelStart;
          requireRoom(budget.bounds, goesDeeper);
          if (goesDeeper) {
            depth++;
            levelStart = visited;
          }
          source = visited;
          space.load(loaded);
          expand(visitor.apply(source));
        }
      } catch (SearchBudget.Spent bound) {
        stoppedBy = String.valueOf(bound.getMessage());
        frontier.settle();
      }
    } catch (OutOfMemoryError full) {
      reserve.clear();
      stoppedBy = SearchBudget.OUT_OF_MEMORY;
    } finally {
      frontier.close();
    }
    roots = source < 0 ? frontier.known() : roots;
  }

  /** How many states have been found. Only after the search may {@link #states} be asked. */
  int found() {
    return frontier.settle();
  }

  private void requireRoom(Bounds bounds, boolean goesDeeper) {
    if (visited >= bounds.states()) {
      throw new SearchBudget.Spent(
          "the bound of " + bounds.states() + " states was reached (raise --max-states)");
    } else if (goesDeeper && depth >= bounds.depth()) {
      throw new SearchBudget.Spent(
          "the bound of " + depth + " steps was reached (raise --max-depth)");
    }
  }

  private void expand(Visit visit) {
    if (visit == Visit.STOP) {
      throw new SearchBudget.Spent("the search ends at a failure (go on with --keep-going)");
    }
    keepsEdges = visit == Visit.KEEP_EDGES;
    leaves = visit == Visit.SKIP;
    expandedAll &= visit != Visit.SKIP;
    if (visit != Visit.SKIP) {
      space.successors(this, expandedAll && !keepsEdges ? frontier.noteOfTaken() : 0);
      transitions += space.skipped();
      leaves |= space.skippedAlters();
      firstDeadlock = firstDeadlock < 0 && space.isDeadlock() ? source : firstDeadlock;
    }
    firstEnd = firstEnd < 0 && !leaves ? source : firstEnd;
    edgeEnds.add(waitings.size());
  }

  @Override
  public void reached(Delta state) {
    transitions++;
    leaves = leaves || !state.isSameAs(loaded);
    if (keepsEdges) {
      space.waiting(waiting);
      Integer number = waitingNumbers.get(waiting);
      if (number == null) {
        number = waitingSets.size();
        waitingSets.add((BitSet) waiting.clone());
        waitingNumbers.put(waitingSets.get(number), number);
      }
      waitings.add(number);
    }
    frontier.offer(state, source, space.redundantNext(), keepsEdges);
  }

  @Override
  public void failed(StepFailure failure) {
    leaves = true;
    if (failures.size() < MOST_FAILURES
        && failures.stream().noneMatch(known -> known.failure().site().equals(failure.site()))) {
      failures.add(new Failed(source, failure));
    }
  }

  /** A state's edges are numbered from here up to {@link #edgeEnd}, in the order of its steps. */
  int edgeStart(int state) {
    return state == 0 || state >= edgeEnds.size() ? 0 : edgeEnds.get(state - 1);
  }

  int edgeEnd(int state) {
    // When memory ran out, the last edges may have been lost.
    return state >= edgeEnds.size() ? 0 : Math.min(edgeEnds.get(state), frontier.targets().size());
  }

  int target(int edge) {
    return frontier.targets().get(edge);
  }

  /** The agents that an edge keeps waiting. The caller must not change the set. */
  BitSet waiting(int edge) {
    return waitingSets.get(waitings.get(edge));
  }

  /** A shortest path from a root to a state; for -1 none. */
  List<Integer> pathTo(int state) {
    List<Integer> path = new ArrayList<>();
    for (int at = state; at >= 0; at = frontier.parents().get(at)) {
      path.add(at);
    }
    Collections.reverse(path);
    return path;
  }
}
