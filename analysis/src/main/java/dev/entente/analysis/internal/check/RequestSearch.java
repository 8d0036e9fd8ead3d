package dev.entente.analysis.internal.check;

import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the requests of a check in the source rule and the state. It first steers by the rule's
 * comparisons, which also teaches it the constants. Then it asks every combination of candidates
 * that the rule can tell apart if those are few, and else random mixtures.
 */
final class RequestSearch {
  /** So many inputs that the rule did not read are given values all the same. */
  private static final int MOST_UNREAD = 24;

  private static final int PROBES = 40;

  private final RuleRunner runner;
  private final Candidates candidates;
  private final Steering steering;
  private final Random random;
  private final int budget;
  private final BiConsumer<Request, RuleRun> judge;
  private final Set<Input> seen = new HashSet<>();
  private final List<Input> inputs = new ArrayList<>();
  private final List<Map<Input, @Nullable Object>> asked = new ArrayList<>();

  /** Prepares a search that passes each request to {@code judge}, with the rule's run on it. */
  RequestSearch(RuleRunner runner, long seed, int budget, BiConsumer<Request, RuleRun> judge) {
    this.runner = runner;
    this.random = new Random(seed);
    this.candidates = new Candidates(runner.names);
    this.steering = new Steering(runner, candidates, random);
    this.budget = budget;
    this.judge = judge;
    runner.branches.constants().forEach(candidates::learn);
  }

  /** Asks requests, and returns whether they were all that the candidates allow. */
  boolean search() {
    double combinations = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      steering.follow(ask(Map.of()));
    }
    boolean settled = steer();
    for (int probe = 0; probe < PROBES; probe++) {
      RuleRun run = ask(Map.of());
      combinations +=
          run.values.keySet().stream().mapToDouble(candidates::count).reduce(1, (a, b) -> a * b)
              / PROBES;
    }
    if (settled && steering.isComplete() && combinations <= budget && askAll()) {
      return true;
    }
    for (int mixture = 0; mixture < budget / 4; mixture++) {
      steering.follow(ask(mixture()));
    }
    steer();
    return false;
  }

  /** Goes on from a request that was found in another way. */
  void goOnFrom(RuleRun run) {
    steering.follow(run);
  }

  /** Asks what the steering proposes, and returns whether it ran out of proposals. */
  boolean steer() {
    for (int count = 0; count < budget / 2; count++) {
      Map<Input, @Nullable Object> values = steering.next();
      if (values == null) {
        return true;
      }
      steering.follow(ask(values));
    }
    return false;
  }

  /** An earlier request, in which some inputs are new or have the value of another. */
  private Map<Input, @Nullable Object> mixture() {
    Map<Input, @Nullable Object> values =
        new LinkedHashMap<>(asked.get(random.nextInt(asked.size())));
    List<Input> read = List.copyOf(values.keySet());
    for (int change = random.nextInt(3); change >= 0; change--) {
      Input input = read.get(random.nextInt(read.size()));
      List<Object> alike =
          input.form() == Input.Form.SET || input.isUntyped()
              ? List.of()
              : candidates.matching(
                  input, values.get(read.get(random.nextInt(read.size()))), false);
      values.put(
          input,
          alike.isEmpty()
              ? candidates.any(input, random)
              : alike.get(random.nextInt(alike.size())));
    }
    return values;
  }

  /** Walks the tree in which each input that the rule reads branches into its candidates. */
  private boolean askAll() {
    int constants = candidates.size();
    List<Integer> path = new ArrayList<>();
    for (int count = 0; count < 2 * budget; count++) {
      List<Double> widths = new ArrayList<>();
      RuleRun run =
          runner.run(
              input -> {
                if (widths.size() == path.size()) {
                  path.add(0);
                }
                widths.add(candidates.count(input));
                return candidates.value(input, path.get(widths.size() - 1));
              });
      submit(run);
      steering.follow(run);
      if (candidates.size() > constants
          || !steering.isComplete()
          || widths.contains(Double.POSITIVE_INFINITY)) {
        return false;
      }
      while (!path.isEmpty() && path.get(path.size() - 1) + 1 >= widths.get(path.size() - 1)) {
        path.remove(path.size() - 1);
      }
      if (path.isEmpty()) {
        return true;
      }
      path.set(path.size() - 1, path.get(path.size() - 1) + 1);
    }
    return false;
  }

  private RuleRun ask(Map<Input, @Nullable Object> given) {
    RuleRun run =
        runner.run(
            input -> given.containsKey(input) ? given.get(input) : candidates.any(input, random));
    asked.add(run.values);
    submit(run);
    return run;
  }

  /** A policy might wrongly test what the rule did not read, so that gets values too. */
  private void submit(RuleRun run) {
    run.values.keySet().stream().filter(seen::add).forEach(inputs::add);
    Map<Input, @Nullable Object> values = new LinkedHashMap<>(run.values);
    for (Input input : runner.inputs.required()) {
      if (!values.containsKey(input)) {
        values.put(input, accepted(input));
      }
    }
    for (int count = 0; count < Math.min(MOST_UNREAD, inputs.size()); count++) {
      Input input = inputs.get(inputs.size() > MOST_UNREAD ? random.nextInt(inputs.size()) : count);
      if (!values.containsKey(input)) {
        values.put(input, candidates.any(input, random));
      }
    }
    judge.accept(runner.codec.encode(values), run);
  }

  /** A value with which a required attribute counts as given. */
  private Object accepted(Input input) {
    List<DataType> types = runner.inputs.acceptedTypes(input.attribute());
    List<Object> fitting =
        candidates.scalars(input).stream()
            .filter(value -> types.contains(DataType.of(value)))
            .toList();
    return input.form() == Input.Form.SET
        ? candidates.defined(input, random)
        : fitting.get(random.nextInt(fitting.size()));
  }
}
