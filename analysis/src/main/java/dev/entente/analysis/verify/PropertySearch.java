package dev.entente.analysis.verify;

import static java.util.Objects.requireNonNull;

import dev.entente.analysis.space.Identity;
import dev.entente.analysis.space.StateSpace;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One search of one specification's states, and what it says about some properties. */
final class PropertySearch {
  static final String NO_FAILURE = "no clash and no run-time error";

  /**
   * A failure ends the search. Only one that is about to end anyway is finished, within so many
   * states and seconds, so that a small model still gets a verdict on each property.
   */
  private static final int STATES_AFTER_FAILURE = 1_000;

  private static final int SECONDS_AFTER_FAILURE = 2;
  private static final Object[] NO_ARGUMENTS = {};

  /** The truth of a property where it has the same value for every choice, and where not. */
  enum Truth {
    TRUE,
    FALSE,
    EITHER
  }

  final StateSpace space;
  final StateGraph graph;
  private final SearchBudget budget;
  private final IdentityHashMap<Property, BitSet> unmet = new IdentityHashMap<>();
  private final IdentityHashMap<Property, Optional<FairCycles.Lasso>> lassos =
      new IdentityHashMap<>();
  private final Set<Property> met = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The failures that stem from evaluating a function in a state, and not from a step. */
  private final IdentityHashMap<StepFailure, String> failedQueries = new IdentityHashMap<>();

  private int failedAt = -1;
  private long failureTime;
  private final Gathering gathering = new Gathering();

  /**
   * The values of one property in one state. One object serves all, since a search asks so often.
   */
  private final class Gathering implements Consumer<@Nullable Object> {
    final Consumer<StepFailure> failed = failure -> noteFailed(this.function, failure);
    String function = "";
    boolean canBeTrue;
    boolean canBeFalse;

    @Override
    public void accept(@Nullable Object value) {
      boolean isTrue = Objects.equals(value, true);
      canBeTrue |= isTrue;
      canBeFalse |= !isTrue;
    }
  }

  PropertySearch(StateSpace space, SearchBudget budget) {
    this.space = space;
    this.graph = new StateGraph(space);
    this.budget = budget;
  }

  /** Starts over with more care for identities, for as long as an attempt turns out to need it. */
  static <T> T attempting(Bounds bounds, Function<Identity, T> attempt) {
    Identity least = bounds.symmetry() ? Identity.ANONYMOUS : Identity.ORDERED;
    while (true) {
      try {
        return attempt.apply(least);
      } catch (Identity.Shown | ConcreteRun.Unconfirmed again) {
        if (least == Identity.EXACT) {
          throw again;
        }
        least =
            again instanceof ConcreteRun.Unconfirmed && least == Identity.ANONYMOUS
                ? Identity.ORDERED
                : Identity.EXACT;
      }
    }
  }

  static PropertySearch of(
      Specification specification,
      Engine engine,
      Limits limits,
      Identity least,
      SearchBudget budget) {
    Identity identity = Collections.max(List.of(least, Identity.of(specification)));
    budget.arm(true);
    return new PropertySearch(
        new StateSpace(
            specification, engine, limits, budget.bounds.interleaved(), identity, budget::pulse),
        budget);
  }

  /** Tells of each value of a function in the loaded state, and notes if it has none. */
  void values(String function, @Nullable Object[] arguments, Consumer<@Nullable Object> found) {
    space.values(function, arguments, found, failure -> noteFailed(function, failure));
  }

  private void noteFailed(String function, StepFailure failure) {
    graph.failed(failure);
    if (graph.failures.stream().anyMatch(known -> known.failure() == failure)) {
      failedQueries.put(failure, function);
    }
  }

  /** The truth of a property in the loaded state; null if it could not be evaluated. */
  @Nullable Truth truth(Property property) {
    gathering.canBeTrue = false;
    gathering.canBeFalse = false;
    gathering.function = property.claim().name();
    space.values(gathering.function, NO_ARGUMENTS, gathering, gathering.failed);
    if (gathering.canBeTrue) {
      return gathering.canBeFalse ? Truth.EITHER : Truth.TRUE;
    }
    return gathering.canBeFalse ? Truth.FALSE : null;
  }

  /**
   * Searches.
   *
   * @param visitor sees each state first, and says whether it needs the steps from it
   */
  void run(
      List<Property> properties,
      Function<Property, @Nullable Truth> truths,
      BooleanSupplier visitor) {
    properties.forEach(property -> unmet.put(property, new BitSet()));
    BitSet[] sets = properties.stream().map(this::unmet).toArray(BitSet[]::new);
    boolean[] seen = new boolean[sets.length];
    graph.explore(
        space::roots,
        state -> {
          if (hasGoneFarEnough()) {
            return StateGraph.Visit.STOP;
          }
          boolean edges = visitor.getAsBoolean();
          String failed =
              !graph.failures.isEmpty()
                  ? NO_FAILURE
                  : budget.bounds.deadlockFails() && graph.firstDeadlock >= 0
                      ? Finding.NO_DEADLOCK
                      : "";
          for (int index = 0; index < sets.length; index++) {
            Tag kind = properties.get(index).kind();
            Truth truth = truths.apply(properties.get(index));
            seen[index] |= truth == Truth.TRUE || truth == Truth.EITHER;
            if (truth == Truth.FALSE || truth == Truth.EITHER) {
              sets[index].set(state);
              edges |= kind == Tag.EVENTUALLY;
              failed = kind == Tag.INVARIANT ? properties.get(index).toString() : failed;
            }
          }
          if (failedAt < 0 && !failed.isEmpty()) {
            failedAt = state;
            failureTime = System.nanoTime();
            if (budget.bounds.keepsGoing()) {
              budget.announce(
                  "after %s states: FAILS %s; the search goes on".formatted(state + 1, failed));
            }
          }
          return edges ? StateGraph.Visit.KEEP_EDGES : StateGraph.Visit.EXPAND;
        },
        budget);
    IntStream.range(0, seen.length)
        .filter(index -> seen[index])
        .forEach(index -> met.add(properties.get(index)));
  }

  private boolean hasGoneFarEnough() {
    return failedAt >= 0
        && !budget.bounds.keepsGoing()
        && (graph.found() - failedAt > STATES_AFTER_FAILURE
            || System.nanoTime() - failureTime > TimeUnit.SECONDS.toNanos(SECONDS_AFTER_FAILURE));
  }

  /** A shortest run to a deadlock, or null. */
  @Nullable Counterexample deadlock() {
    return graph.firstDeadlock < 0 ? null : realRun(graph.pathTo(graph.firstDeadlock)).asItIs();
  }

  Finding freedomFromDeadlock() {
    Counterexample run = deadlock();
    // A run that fails is cut short, so what it would have come to is not known.
    return run == null
        ? Finding.of(
            Finding.NO_DEADLOCK, graph.failures.isEmpty() ? otherwise() : Finding.Outcome.UNDECIDED)
        : new Finding(
            Finding.NO_DEADLOCK, Finding.Outcome.FAILS, "A shortest run to a deadlock:", null, run);
  }

  /** Why the search was not complete. */
  List<String> gaps() {
    return Stream.concat(Stream.of(graph.stoppedBy), space.gaps().stream())
        .filter(gap -> !gap.isEmpty())
        .toList();
  }

  /** What follows where nothing has been found to fail. */
  Finding.Outcome otherwise() {
    return gaps().isEmpty() ? Finding.Outcome.HOLDS : Finding.Outcome.UNDECIDED;
  }

  private BitSet unmet(Property property) {
    return requireNonNull(unmet.get(property));
  }

  Finding.Outcome outcome(Property property) {
    if (property.kind() == Tag.REACHABLE) {
      return met.contains(property)
          ? Finding.Outcome.HOLDS
          : gaps().isEmpty() ? Finding.Outcome.FAILS : Finding.Outcome.UNDECIDED;
    }
    boolean fails =
        property.kind() == Tag.INVARIANT ? !unmet(property).isEmpty() : lasso(property).isPresent();
    // A run that fails is cut short, so what it would have come to is not known.
    boolean cutShort =
        failedQueries.containsValue(property.claim().name())
            || (property.kind() == Tag.EVENTUALLY && !graph.failures.isEmpty());
    return fails ? Finding.Outcome.FAILS : cutShort ? Finding.Outcome.UNDECIDED : otherwise();
  }

  /**
   * A fair run on which a goal is never met. Where memory does not last, the search is incomplete.
   */
  private Optional<FairCycles.Lasso> lasso(Property goal) {
    try {
      return lassos.computeIfAbsent(goal, key -> FairCycles.find(graph, unmet(goal)));
    } catch (OutOfMemoryError full) {
      graph.stoppedBy = SearchBudget.OUT_OF_MEMORY;
      return Optional.empty();
    }
  }

  ConcreteRun realRun(List<Integer> path) {
    budget.arm(false);
    return new ConcreteRun(space, graph, path);
  }

  Finding finding(Property property) {
    Finding.Outcome outcome = outcome(property);
    String remark = "";
    Counterexample run = null;
    if (outcome == Finding.Outcome.FAILS && property.kind() == Tag.INVARIANT) {
      run = realRun(graph.pathTo(unmet(property).nextSetBit(0))).asItIs();
      ConcreteRun.confirm(truth(property) != Truth.TRUE);
      remark = "A shortest run to a state where it is not true:";
    } else if (outcome == Finding.Outcome.FAILS && property.kind() == Tag.REACHABLE) {
      run = graph.firstEnd < 0 ? null : realRun(graph.pathTo(graph.firstEnd)).asItIs();
      remark = "It is true in no state." + (run == null ? "" : " A shortest run to an end:");
    } else if (outcome == Finding.Outcome.FAILS) {
      FairCycles.Lasso lasso = lasso(property).orElseThrow();
      run =
          realRun(lasso.stem())
              .looping(lasso.cycle(), new SearchBudget(Bounds.STANDARD, line -> {}));
      remark = "A fair run in which it is never true:";
    }
    return new Finding(property.toString(), outcome, remark, property, run);
  }

  /** One finding for each failure, or else one that says that there is none. */
  List<Finding> failures() {

    List<Finding> findings = new ArrayList<>();
    for (StateGraph.Failed failed : List.copyOf(graph.failures)) {
      StepFailure failure = failed.failure();
      ConcreteRun run = realRun(graph.pathTo(failed.state()));
      String function = failedQueries.get(failure);
      findings.add(
          function == null
              ? new Finding(
                  NO_FAILURE,
                  Finding.Outcome.FAILS,
                  "A shortest run to a step that fails:",
                  null,
                  run.failing(failure))
              : new Finding(
                  NO_FAILURE,
                  Finding.Outcome.FAILS,
                  "%s has no value (%s: %s) after this run:"
                      .formatted(function, failure.site(), failure.reason()),
                  null,
                  run.asItIs()));
    }
    return findings.isEmpty() ? List.of(Finding.of(NO_FAILURE, otherwise())) : findings;
  }

  String coverage() {
    return String.format(
        Locale.ROOT,
        "%s: %s %,d states and %,d steps between them, to a depth of %,d%s.",
        space.specification().name(),
        gaps().isEmpty() ? "all" : "only",
        graph.visited,
        graph.transitions,
        graph.depth,
        budget.bounds.interleaved() ? ", interleaved (one agent at a time)" : "");
  }
}
