package dev.entente.analysis.verify;

import dev.entente.analysis.space.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Checks that each sequence of observations of one graph is one of another's, repeats aside. Each
 * state of the first is paired with the set of the second's that the same observations lead to.
 */
final class SequenceInclusion {
  private final StateGraph ground;
  private final Ints groundLabels;
  private final SearchBudget budget;
  private final List<List<Integer>> sets = new ArrayList<>();
  private final Map<List<Integer>, Integer> setNumbers = new HashMap<>();
  private final Map<List<Integer>, Integer> followers = new HashMap<>();

  SequenceInclusion(StateGraph ground, Ints groundLabels, SearchBudget budget) {
    this.ground = ground;
    this.groundLabels = groundLabels;
    this.budget = budget;
  }

  /** A shortest path whose last observation the ground graph cannot follow, or none. */
  List<Integer> excess(StateGraph refined, Ints labels) {
    Ints states = new Ints();
    Ints matches = new Ints();
    Ints parents = new Ints();
    // A pair is multiplied by an odd number, which keeps pairs apart and spreads their hashes.
    Set<Long> seen = new HashSet<>();
    budget.status = () -> seen.size() + " pairs of states compared";
    for (int at = -1; at < states.size(); at++) {
      int state = at < 0 ? -1 : states.get(at);
      int end = at < 0 ? refined.roots : refined.edgeEnd(state);
      for (int edge = at < 0 ? 0 : refined.edgeStart(state); edge < end; edge++) {
        budget.pulse();
        int target = at < 0 ? edge : refined.target(edge);
        if (target >= labels.size()) {
          continue;
        }
        boolean stutters = at >= 0 && labels.get(state) == labels.get(target);
        int match =
            stutters
                ? matches.get(at)
                : follower(at < 0 ? -1 : matches.get(at), labels.get(target));
        if (sets.get(match).isEmpty()) {
          List<Integer> path = new ArrayList<>(List.of(target));
          for (int back = at; back >= 0; back = parents.get(back)) {
            path.add(states.get(back));
          }
          Collections.reverse(path);
          return path;
        } else if (seen.add((((long) target << 32) | match) * 0x9E37_79B9_7F4A_7C15L)) {
          states.add(target);
          matches.add(match);
          parents.add(at);
        }
      }
    }
    return List.of();
  }

  /** The set that follows one, or with -1 the start, when the observation becomes {@code label}. */
  private int follower(int set, int label) {
    return followers.computeIfAbsent(
        List.of(set, label),
        key -> {
          Deque<Integer> open = new ArrayDeque<>();
          if (set < 0) {
            IntStream.range(0, ground.roots).forEach(open::add);
          } else {
            sets.get(set).forEach(state -> addTargets(state, open));
          }
          SortedSet<Integer> found = new TreeSet<>();
          while (!open.isEmpty()) {
            int state = open.pop();
            if (groundLabels.get(state) == label && found.add(state)) {
              addTargets(state, open);
            }
          }
          return setNumbers.computeIfAbsent(
              List.copyOf(found),
              members -> {
                sets.add(members);
                return sets.size() - 1;
              });
        });
  }

  private void addTargets(int state, Deque<Integer> open) {
    budget.pulse();
    for (int edge = ground.edgeStart(state); edge < ground.edgeEnd(state); edge++) {
      open.add(ground.target(edge));
    }
  }
}
