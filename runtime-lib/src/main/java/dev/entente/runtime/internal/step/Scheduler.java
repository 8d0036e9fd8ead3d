package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Chooses the agents that move in a step. */
final class Scheduler {
  private final Scheduling policy;
  private final Choices choices;
  private final Set<Object> movedThisRound = new HashSet<>();

  /** The agents of {@link #waitingAmong} that have not moved in this round, in order. */
  private final List<Object> waiting = new ArrayList<>();

  private List<Object> waitingAmong = List.of();

  Scheduler(Scheduling policy, Choices choices) {
    this.policy = policy;
    this.choices = choices;
  }

  /** The agents that have had their turn under {@code onebyone}. */
  ValueSet movedThisRound() {
    return ValueSet.copyOf(movedThisRound);
  }

  /** Goes on with a round in which {@code moved} have had their turn. */
  void resume(ValueSet moved) {
    movedThisRound.clear();
    moved.forEach(movedThisRound::add);
    waitingAmong = List.of();
  }

  /** The agents to try first, out of those that can move. */
  List<Object> select(List<Object> runnable) {
    return switch (policy) {
      case DEFAULT -> runnable.size() == 1 ? runnable : subset(runnable, runnable.size());
      case ALL_FIRST -> runnable;
      case ONE_BY_ONE -> List.of(nextInTurn(runnable));
      case ONE_BY_ONE_UNFAIR ->
          List.of(runnable.get(runnable.size() == 1 ? 0 : choices.choose(runnable.size())));
    };
  }

  /** Fewer of the agents that clashed. One agent cannot clash with another, so retries end. */
  List<Object> narrow(List<Object> clashing) {
    return subset(clashing, clashing.size() - 1);
  }

  private List<Object> subset(List<Object> agents, int most) {
    List<Object> chosen = new ArrayList<>();
    while (chosen.isEmpty() || chosen.size() > most) {
      chosen.clear();
      for (Object agent : agents) {
        if (choices.choose(2) == 1) {
          chosen.add(agent);
        }
      }
    }
    return chosen;
  }

  /** An engine may pass the same list again, but only while the list has the same members. */
  @SuppressWarnings("ReferenceEquality")
  private Object nextInTurn(List<Object> runnable) {
    if (runnable != waitingAmong) {
      waitingAmong = runnable;
      waiting.clear();
      runnable.stream().filter(agent -> !movedThisRound.contains(agent)).forEach(waiting::add);
    }
    if (waiting.isEmpty()) {
      movedThisRound.clear();
      waiting.addAll(runnable);
    }
    Object agent = waiting.remove(waiting.size() == 1 ? 0 : choices.choose(waiting.size()));
    movedThisRound.add(agent);
    return agent;
  }
}
