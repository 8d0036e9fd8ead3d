package dev.entente.runtime.internal.step;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Chooses the agents that move in a step. */
final class Scheduler {
  private final Scheduling policy;
  private final Choices choices;
  final Set<Object> movedThisRound = new HashSet<>();

  Scheduler(Scheduling policy, Choices choices) {
    this.policy = policy;
    this.choices = choices;
  }

  /** The agents to try first, out of those that can move. */
  List<Object> select(List<Object> runnable) {
    return switch (policy) {
      case DEFAULT -> runnable.size() == 1 ? runnable : subset(runnable, runnable.size());
      case ALL_FIRST -> runnable;
      case ONE_BY_ONE -> List.of(nextInTurn(runnable));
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

  private Object nextInTurn(List<Object> runnable) {
    if (movedThisRound.containsAll(runnable)) {
      movedThisRound.clear();
    }
    List<Object> waiting = new ArrayList<>(runnable);
    waiting.removeAll(movedThisRound);
    Object agent = waiting.get(waiting.size() == 1 ? 0 : choices.choose(waiting.size()));
    movedThisRound.add(agent);
    return agent;
  }
}
