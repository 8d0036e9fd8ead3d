package dev.entente.analysis.verify;

import static java.util.Objects.requireNonNull;

import dev.entente.analysis.space.Delta;
import dev.entente.analysis.space.Move;
import dev.entente.analysis.space.StateSpace;
import dev.entente.runtime.StepFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a path of a search, in which fresh elements may have been renamed, into moves of a real
 * run.
 */
final class ConcreteRun {
  /** The renaming has hidden a difference that matters, so the search must do without it. */
  static final class Unconfirmed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final StateSpace space;
  private final StateGraph graph;
  private final List<Move> moves = new ArrayList<>();
  private @Nullable Delta end;

  /** Follows a path from a root, and leaves its last state loaded. */
  ConcreteRun(StateSpace space, StateGraph graph, List<Integer> path) {
    this.space = space;
    this.graph = graph;
    space.beConcrete();
    for (int state : path) {
      long wanted = fingerprint(state);
      take(next -> space.fingerprint(next) == wanted, failure -> false);
    }
  }

  private long fingerprint(int state) {
    return space.fingerprint(graph.states.get(state, new Delta()));
  }

  /** Takes the first step that meets one of the tests. */
  private void take(Predicate<Delta> reaches, Predicate<StepFailure> fails) {
    int count = moves.size();
    StateSpace.Listener first =
        new StateSpace.Listener() {
          @Override
          public void reached(Delta state) {
            if (moves.size() == count && reaches.test(state)) {
              moves.add(space.move());
              end = state.frozen();
            }
          }

          @Override
          public void failed(StepFailure failure) {
            if (moves.size() == count && fails.test(failure)) {
              moves.add(space.move());
            }
          }
        };
    if (end == null) {
      space.roots(first);
    } else {
      space.successors(first);
    }
    confirm(moves.size() > count);
    if (end != null) {
      space.load(end);
    }
  }

  static void confirm(boolean fact) {
    if (!fact) {
      throw new Unconfirmed();
    }
  }

  Counterexample asItIs() {
    return new Counterexample(List.copyOf(moves), 0);
  }

  /** Goes on with a step that fails as {@code failure} did. */
  Counterexample failing(StepFailure failure) {
    take(
        state -> false,
        other ->
            other.kind() == failure.kind()
                && (other.kind() == StepFailure.Kind.CLASH || other.site().equals(failure.site())));
    return asItIs();
  }

  /** Goes on with a fair cycle through the states of {@code cycle}, under whatever names. */
  Counterexample looping(List<FairCycles.Hop> cycle, SearchBudget budget) {
    Set<Long> wanted =
        cycle.stream().map(hop -> fingerprint(hop.state())).collect(Collectors.toSet());
    StateGraph real = new StateGraph(space);
    BitSet inside = new BitSet();
    real.explore(
        listener -> listener.reached(requireNonNull(end)),
        state -> {
          inside.set(state, wanted.contains(space.fingerprint(real.loaded)));
          return inside.get(state) ? StateGraph.Visit.KEEP_EDGES : StateGraph.Visit.SKIP;
        },
        budget);
    FairCycles.Lasso lasso = FairCycles.find(real, inside).orElseThrow(Unconfirmed::new);
    space.load(requireNonNull(end));
    for (int state : lasso.stem().subList(1, lasso.stem().size())) {
      take(next -> real.states.add(next) == state, failure -> false);
    }
    int stem = moves.size();
    for (FairCycles.Hop hop : lasso.cycle()) {
      int[] skip = {hop.edge() - real.edgeStart(hop.state())};
      take(next -> skip[0]-- == 0, failure -> false);
    }
    moves.removeIf(move -> move.movers().isEmpty());
    return new Counterexample(List.copyOf(moves), moves.size() - stem);
  }
}
