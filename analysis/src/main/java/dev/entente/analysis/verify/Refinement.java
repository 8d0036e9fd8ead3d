package dev.entente.analysis.verify;

import static java.util.Objects.requireNonNullElse;

import dev.entente.analysis.space.Ints;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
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

  private final PropertySearch ground;
  private final PropertySearch refined;
  private final SearchBudget budget;
  private final Observations observations;
  private final Ints groundLabels = new Ints();
  private final Ints labels = new Ints();

  /** For each goal, its truth in the ground model under each observation. */
  private final Map<String, Map<Integer, PropertySearch.Truth>> byObservation = new HashMap<>();

  private final Set<String> unobservable = new HashSet<>();
  private final Set<Property> observed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<String> notes = new ArrayList<>();

  private Refinement(PropertySearch ground, PropertySearch refined, SearchBudget budget) {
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
    SearchBudget budget = new SearchBudget(bounds, progress);
    return PropertySearch.attempting(
        bounds,
        least ->
            new Refinement(
                    PropertySearch.of(ground, groundEngine, limits, least, budget),
                    PropertySearch.of(refined, refinedEngine, limits, least, budget),
                    budget)
                .verdict());
  }

  private Verdict verdict() {
    refined.space.specification().tagged(Tag.OBSERVABLE).stream()
        .filter(symbol -> !observations.functions.contains(symbol.name()))
        .forEach(
            symbol ->
                notes.add(
                    symbol.name()
                        + " is not compared, since the ground model does not mark it @observable"));
    List<Property> goals = searchGround();
    if (!ground.gaps().isEmpty()) {
      return new Verdict(
          List.of(Finding.of(INCLUSION, Finding.Outcome.UNDECIDED)),
          ground.graph.visited,
          ground.coverage(),
          ground.gaps(),
          notes);
    }
    List<List<Property>> readings = goals.stream().map(this::readingsOf).toList();
    refined.run(
        readings.stream().flatMap(List::stream).toList(),
        this::truthInRefined,
        () -> label(refined, labels));
    List<String> gaps = new ArrayList<>(refined.gaps());
    List<Finding> findings = new ArrayList<>(List.of(inclusion(gaps)));
    for (List<Property> both : readings) {
      Property worse =
          refined.outcome(both.get(0)) == Finding.Outcome.HOLDS
              ? both.get(both.size() - 1)
              : both.get(0);
      findings.add(refined.finding(worse));
    }
    refined.gaps().stream().filter(gap -> !gaps.contains(gap)).forEach(gaps::add);
    findings.addAll(refined.failures());
    return new Verdict(
        findings,
        refined.graph.visited,
        ground.coverage() + "\n" + refined.coverage(),
        gaps,
        notes);
  }

  private boolean label(PropertySearch search, Ints into) {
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
      } else if (unobservable.contains(goal.claim().name()) && ownClaim(goal) == null) {
        throw new Incomparable(
            "%s depends on more than what is @observable, so %s must define it too"
                .formatted(goal, refined.space.specification().name()));
      } else {
        met.add(goal);
      }
    }
    return met;
  }

  private PropertySearch.@Nullable Truth truthInGround(Property goal) {
    PropertySearch.Truth truth = ground.truth(goal);
    if (truth != null
        && byObservation
                .computeIfAbsent(goal.claim().name(), name -> new HashMap<>())
                .computeIfAbsent(groundLabels.get(groundLabels.size() - 1), label -> truth)
            != truth) {
      unobservable.add(goal.claim().name());
    }
    return truth;
  }

  /**
   * A goal must be met as the refined model defines it, if it does; and as the ground model means
   * it, if observations tell that.
   */
  private List<Property> readingsOf(Property goal) {
    String name = goal.claim().name();
    List<Property> readings = new ArrayList<>();
    Symbol.Derived own = ownClaim(goal);
    if (own != null) {
      readings.add(new Property(goal.kind(), own));
    }
    if (!unobservable.contains(name)) {
      readings.add(goal);
      observed.add(goal);
    }
    return readings;
  }

  private Symbol.@Nullable Derived ownClaim(Property goal) {
    Symbol.Derived own = refined.space.specification().deriveds().get(goal.claim().name());
    return own != null && own.parameters().isEmpty() ? own : null;
  }

  private PropertySearch.@Nullable Truth truthInRefined(Property goal) {
    if (!observed.contains(goal)) {
      return refined.truth(goal);
    }
    PropertySearch.Truth known =
        byObservation
            .getOrDefault(goal.claim().name(), Map.of())
            .get(labels.get(labels.size() - 1));
    return known == null && ownClaim(goal) != null
        ? refined.truth(goal)
        : requireNonNullElse(known, PropertySearch.Truth.FALSE);
  }

  private Finding inclusion(List<String> gaps) {
    List<Integer> path;
    try {
      path =
          new SequenceInclusion(ground.graph, groundLabels, budget).excess(refined.graph, labels);
    } catch (SearchBudget.Spent bound) {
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
    ConcreteRun.confirm(observations.of(refined) == last);
    String remark =
        path.size() == 1
            ? "The ground model does not start with what this run does: "
                + observations.change(groundLabels.get(0), last)
            : "The ground model cannot follow the last step of this run, to "
                + observations.change(labels.get(path.get(path.size() - 2)), last);
    return new Finding(INCLUSION, Finding.Outcome.FAILS, remark, null, run);
  }
}
