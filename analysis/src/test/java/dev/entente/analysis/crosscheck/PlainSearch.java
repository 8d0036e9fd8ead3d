package dev.entente.analysis.crosscheck;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Choices;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A search on the reference interpreter with no cleverness: every set of agents, whole states as
 * keys, no renaming, and fairness by trying each state's cycles.
 */
final class PlainSearch {
  private record Edge(int target, Set<Object> waiting) {}

  private final Specification specification;
  private final Interpreter machine;
  private final List<Integer> script = new ArrayList<>();
  private final List<Integer> bounds = new ArrayList<>();
  private final List<Image> states = new ArrayList<>();
  private final Map<Image, Integer> numbers = new HashMap<>();
  private final List<List<Edge>> edges = new ArrayList<>();
  private final List<Integer> depths = new ArrayList<>();

  /** The length of a shortest run whose last step fails, or 0. */
  int failsAt;

  PlainSearch(Specification specification) {
    this.specification = specification;
    machine = new Interpreter(specification, new Settings().choices(new Scripted()));
    machine.start();
    move(machine.image(), machine.runnable(), 0, new ArrayList<>());
    for (int state = 0; state < states.size(); state++) {
      expand(state);
    }
  }

  int size() {
    return states.size();
  }

  private void expand(int state) {
    Image image = states.get(state);
    machine.restore(image);
    List<Object> runnable = machine.runnable();
    List<Edge> out = new ArrayList<>();
    edges.add(out);
    if (runnable.isEmpty()) {
      out.add(new Edge(state, Set.of()));
    } else if (specification.scheduling() == Scheduling.ONE_BY_ONE) {
      ValueSet round =
          runnable.stream().allMatch(image.movedThisRound()::contains)
              ? ValueSet.EMPTY
              : image.movedThisRound();
      runnable.stream()
          .filter(agent -> !round.contains(agent))
          .forEach(agent -> move(with(image, round), List.of(agent), depths.get(state), out));
    } else if (move(image, runnable, depths.get(state), out)
        || specification.scheduling() == Scheduling.DEFAULT) {
      for (int set = 1; set < (1 << runnable.size()) - 1; set++) {
        move(
            image,
            BitSet.valueOf(new long[] {set}).stream().mapToObj(runnable::get).toList(),
            depths.get(state),
            out);
      }
    }
  }

  private static Image with(Image image, ValueSet round) {
    return new Image(0, image.nextElement(), 0, round, image.state());
  }

  /** Tries every choice, and says whether the agents clashed under any. */
  private boolean move(Image from, List<Object> agents, int depth, List<Edge> out) {
    boolean clashed = false;
    script.clear();
    do {
      machine.restore(from);
      Set<Object> waiting = new HashSet<>(machine.runnable());
      agents.forEach(waiting::remove);
      bounds.clear();
      try {
        if (machine.move(agents) == null) {
          boolean inTurn = specification.scheduling() == Scheduling.ONE_BY_ONE;
          out.add(
              new Edge(
                  number(
                      with(
                          machine.image(),
                          inTurn ? from.movedThisRound().with(agents.get(0)) : ValueSet.EMPTY),
                      depth + 1),
                  waiting));
        } else {
          clashed = true;
        }
      } catch (StepFailure failure) {
        failsAt = failsAt == 0 ? depth + 1 : failsAt;
      }
      while (!script.isEmpty()
          && script.get(script.size() - 1) + 1 == bounds.get(script.size() - 1)) {
        script.remove(script.size() - 1);
      }
      if (!script.isEmpty()) {
        script.add(script.remove(script.size() - 1) + 1);
      }
    } while (!script.isEmpty());
    return clashed;
  }

  private int number(Image state, int depth) {
    return numbers.computeIfAbsent(
        state,
        fresh -> {
          states.add(fresh);
          depths.add(depth);
          return states.size() - 1;
        });
  }

  private boolean holds(String claim, int state) {
    machine.restore(states.get(state));
    return Objects.equals(machine.query(claim), true);
  }

  /** The length of a shortest run to a state in which a claim has a truth, or 0. */
  int distanceTo(String claim, boolean truth) {
    return IntStream.range(0, size())
        .filter(state -> holds(claim, state) == truth)
        .map(depths::get)
        .min()
        .orElse(0);
  }

  /** Whether a fair run never meets a goal. */
  boolean canAvoid(String goal) {
    BitSet unmet = new BitSet();
    IntStream.range(0, size()).forEach(state -> unmet.set(state, !holds(goal, state)));
    List<BitSet> reach =
        IntStream.range(0, size()).mapToObj(state -> reachable(state, unmet)).toList();
    return unmet.stream()
        .filter(root -> depths.get(root) == 1)
        .flatMap(root -> reach.get(root).stream())
        .distinct()
        .anyMatch(
            state -> {
              IntPredicate onCycle =
                  other -> reach.get(state).get(other) && reach.get(other).get(state);
              List<Edge> inside =
                  unmet.stream()
                      .filter(onCycle)
                      .mapToObj(edges::get)
                      .flatMap(List::stream)
                      .filter(edge -> onCycle.test(edge.target()))
                      .toList();
              return !inside.isEmpty()
                  && inside.get(0).waiting().stream()
                      .noneMatch(
                          agent ->
                              inside.stream().allMatch(edge -> edge.waiting().contains(agent)));
            });
  }

  private BitSet reachable(int start, BitSet allowed) {
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      int state = open.pop();
      if (allowed.get(state) && !seen.get(state)) {
        seen.set(state);
        edges.get(state).forEach(edge -> open.add(edge.target()));
      }
    }
    return seen;
  }

  private final class Scripted implements Choices {
    @Override
    public int choose(int bound) {
      if (script.size() == bounds.size()) {
        script.add(0);
      }
      bounds.add(bound);
      return script.get(bounds.size() - 1);
    }

    @Override
    public double random() {
      throw new AssertionError("these specifications draw no numbers");
    }
  }
}
