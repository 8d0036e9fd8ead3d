package dev.entente.analysis.verify;

import static java.util.Objects.requireNonNullElse;

import dev.entente.analysis.space.Ints;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a model does nothing observable that its ground model cannot, and keeps its goals.
 */
public final class Refinement {
  private static final String INCLUSION =
      "every sequence of observable changes is one of the ground model's";

  private final Search ground;
  private final Search refined;
  private final Budget budget;
  private final Observations observations;
  private final Ints groundLabels = new Ints();
  private final Ints labels = new Ints();

  /** For each goal, its truth in the ground model under each observation. */
  private final Map<String, Map<Integer, Search.Truth>> byObservation = new HashMap<>();

  private final Set<String> unobservable = new HashSet<>();
  private final List<String> notes = new ArrayList<>();

  private Refinement(Search ground, Search refined, Budget budget) {
    this.ground = ground;
    this.refined = refined;
    this.budget = budget;
    this.observations =
        new Observations(ground.space.specification(), refined.space.specification());
  }

  /**
   * Compares two models. Counterexamples are runs of the refined one.
   *
   * @throws Incomparable if they cannot be compared
   */
  public static Verdict check(
      Specification ground,
      Specification refined,
      Function<Specification, Engine> compiler,
      Limits limits,
      Bounds bounds,
      Consumer<String> progress) {
    Engine groundEngine = compiler.apply(ground);
    Engine refinedEngine = compiler.apply(refined);
    Budget budget = new Budget(bounds, progress);
    return Search.attempting(
        bounds,
        least ->
            new Refinement(
                    Search.of(ground, groundEngine, limits, least, budget),
                    Search.of(refined, refinedEngine, limits, least, budget),
                    budget)
                .verdict());
  }

  private Verdict verdict() {
    List<Property> goals = searchGround();
    if (!ground.gaps().isEmpty()) {
      return new Verdict(
          List.of(Finding.of(INCLUSION, Finding.Outcome.UNDECIDED)),
          ground.graph.visited,
          ground.coverage(),
          ground.gaps(),
          notes);
    }
    refined.run(goals, this::truthInRefined, () -> label(refined, labels));
    List<String> gaps = new ArrayList<>(refined.gaps());
    List<Finding> findings = new ArrayList<>(List.of(inclusion(gaps)));
    goals.forEach(goal -> findings.add(refined.finding(goal)));
    findings.addAll(refined.failures());
    return new Verdict(
        findings,
        refined.graph.visited,
        ground.coverage() + "\n" + refined.coverage(),
        gaps,
        notes);
  }

  private boolean label(Search search, Ints into) {
    into.add(observations.of(search));
    return true;
  }

  /** Returns the goals that the ground model meets. */
  private List<Property> searchGround() {
    String name = ground.space.specification().name();
    List<Property> goals =
        Property.of(ground.space.specification()).stream()
            .filter(goal -> goal.kind() != Tag.INVARIANT)
            .toList();
    ground.run(goals, this::truthInGround, () -> label(ground, groundLabels));
    if (!ground.graph.failures.isEmpty()) {
      throw new Incomparable(
          "the ground model %s can fail; 'verify' shows the run: %s"
              .formatted(name, ground.graph.failures.get(0).failure().getMessage()));
    }
    List<Property> met = new ArrayList<>();
    for (Property goal : goals) {
      if (ground.outcome(goal) == Finding.Outcome.FAILS) {
        notes.add(goal + " fails in " + name + " itself, so it cannot be lost");
      } else if (unobservable.contains(goal.claim().name())
          && !refined.space.specification().deriveds().containsKey(goal.claim().name())) {
        throw new Incomparable(
            "%s depends on more than what is @observable, so %s must define it too"
                .formatted(goal, refined.space.specification().name()));
      } else {
        met.add(goal);
      }
    }
    return met;
  }

  private Search.@Nullable Truth truthInGround(Property goal) {
    Search.Truth truth = ground.truth(goal);
    if (truth != null
        && byObservation
                .computeIfAbsent(goal.claim().name(), name -> new HashMap<>())
                .computeIfAbsent(groundLabels.get(groundLabels.size() - 1), label -> truth)
            != truth) {
      unobservable.add(goal.claim().name());
    }
    return truth;
  }

  /** The ground model's meaning of a goal counts where observations tell it. */
  private Search.@Nullable Truth truthInRefined(Property goal) {
    String name = goal.claim().name();
    Search.Truth known =
        unobservable.contains(name)
            ? null
            : byObservation.getOrDefault(name, Map.of()).get(labels.get(labels.size() - 1));
    if (known != null || !refined.space.specification().deriveds().containsKey(name)) {
      return requireNonNullElse(known, Search.Truth.FALSE);
    }
    return refined.truth(goal);
  }

  private Finding inclusion(List<String> gaps) {
    List<Integer> path;
    try {
      path = new Inclusion(ground.graph, groundLabels, budget).excess(refined.graph, labels);
    } catch (Budget.Spent bound) {
      if (!gaps.contains(bound.getMessage())) {
        gaps.add(String.valueOf(bound.getMessage()));
      }
      return Finding.of(INCLUSION, Finding.Outcome.UNDECIDED);
    }
    if (path.isEmpty()) {
      return Finding.of(INCLUSION, refined.otherwise());
    }
    int last = labels.get(path.get(path.size() - 1));
    Counterexample run = refined.realRun(path).asItIs();
    RealRun.confirm(observations.of(refined) == last);
    String remark =
        path.size() == 1
            ? "The ground model does not start with what this run does: "
                + observations.change(groundLabels.get(0), last)
            : "The ground model cannot follow the last step of this run, to "
                + observations.change(labels.get(path.get(path.size() - 2)), last);
    return new Finding(INCLUSION, Finding.Outcome.FAILS, remark, null, run);
  }
}
