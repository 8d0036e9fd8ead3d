package dev.entente.analysis.internal.check;

import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes requests that may take the rule down another branch. Each is one that was asked, with
 * one input changed to what the rule compared it with. Comparisons that were seldom tried come
 * first.
 */
final class Steering {
  /** So many members of a collection, or keys of a table, are tried; of more, a few at random. */
  private static final int MOST_VALUES = 48;

  private static final int FEW_VALUES = 4;

  /** One comparison is tried in so many ways at most. */
  private static final int MOST_TRIES = 2_000;

  private record Proposal(
      int rank,
      int serial,
      Map<Input, @Nullable Object> base,
      Input input,
      @Nullable Object value) {}

  private final RuleRunner runner;
  private final Candidates candidates;
  private final Random random;
  private final PriorityQueue<Proposal> proposals =
      new PriorityQueue<>(
          Comparator.comparingInt(Proposal::rank).thenComparingInt(Proposal::serial));
  private final Set<List<@Nullable Object>> proposed = new HashSet<>();
  private final Map<List<Object>, Integer> tries = new HashMap<>();
  private boolean complete = true;

  Steering(RuleRunner runner, Candidates candidates, Random random) {
    this.runner = runner;
    this.candidates = candidates;
    this.random = random;
  }

  /** Whether the candidates hold every value that the rule has been seen to tell apart. */
  boolean isComplete() {
    return complete;
  }

  /** The values for the next request; null if there is no proposal left. */
  @Nullable Map<Input, @Nullable Object> next() {
    Proposal proposal = proposals.poll();
    if (proposal == null) {
      return null;
    }
    Map<Input, @Nullable Object> values = new LinkedHashMap<>(proposal.base());
    values.put(proposal.input(), proposal.value());
    return values;
  }

  /** Learns from a run. */
  void follow(RuleRun run) {
    complete &= !run.calculated && run.patterns.isEmpty();
    Object path = run.meetings.isEmpty() ? "" : run.meetings.get(run.meetings.size() - 1).site();
    for (Input input : run.values.keySet()) {
      for (Object value : candidates.plain(input)) {
        propose(run, path, input, value);
      }
      if (input.form() == Input.Form.PARAMETER) {
        some(candidates.scalars(input).size(), true)
            .forEach(index -> propose(run, input, input, candidates.value(input, index)));
      }
    }
    for (RuleRun.Meeting meeting : run.meetings) {
      Object other = meeting.other();
      Enumerable values =
          other instanceof Range range
              ? range.bounds()
              : other instanceof Enumerable many ? many : ValueList.of(other);
      some(values.size(), meeting.input().type() instanceof Type.Named)
          .forEach(index -> meet(run, meeting, values.get(index)));
    }
    for (RuleRun.Lookup lookup : run.lookups) {
      List<ValueList> keys = runner.tables.keys(lookup.function());
      RuleRun.Meeting meeting =
          new RuleRun.Meeting(lookup.function(), lookup.input(), null, lookup.byName(), false);
      some(keys.size(), lookup.input().type() instanceof Type.Named)
          .mapToObj(keys::get)
          .filter(key -> key.size() > lookup.index())
          .forEach(key -> meet(run, meeting, key.get(lookup.index())));
    }
    run.patterns.forEach((input, pattern) -> nearMisses(run, input, pattern));
    if (!run.gaps.isEmpty()) {
      run.values.keySet().forEach(input -> closeGaps(run, input));
    }
  }

  /** All positions below {@code size}, or a few. Elements are all among the candidates anyway. */
  private IntStream some(int size, boolean areElements) {
    complete &= size <= MOST_VALUES || areElements;
    return size <= MOST_VALUES
        ? IntStream.range(0, size)
        : IntStream.of(random.ints(FEW_VALUES, 0, size).toArray());
  }

  private void meet(RuleRun run, RuleRun.Meeting meeting, @Nullable Object other) {
    Input input = meeting.input();
    if (other instanceof Enumerable members && members.size() <= FEW_VALUES) {
      members.forEach(member -> meet(run, meeting, member));
    }
    List<Object> matching = candidates.matching(input, other, meeting.byName());
    if (!matching.isEmpty() && !meeting.otherIsInput() && !run.calculated) {
      candidates.learn(other);
    }
    for (Object value : matching) {
      if (input.form() != Input.Form.SET) {
        propose(run, meeting.site(), input, value);
      } else if (run.values.get(input) instanceof ValueSet set) {
        propose(run, meeting.site(), input, ValueSet.of(value));
        // Only one change of each member is proposed, or sets would grow without end.
        propose(
            run,
            meeting.site(),
            input,
            set.contains(value) ? set.without(value) : set.with(value),
            List.of(value, set.contains(value)));
      }
    }
  }

  /** Texts that a pattern may match, and texts just beside one that it does. */
  private void nearMisses(RuleRun run, Input input, String pattern) {
    List<String> texts =
        new ArrayList<>(List.of(pattern.replaceAll("\\(\\?[a-z]*[:)]|[\\\\^$*+?()\\[\\]]", "")));
    String text = runner.names.name(run.values.get(input));
    boolean matched = text != null && !text.isEmpty() && matches(pattern, text);
    if (text != null
        && matched
        && proposed.add(Arrays.asList(pattern, input, Math.min(text.length(), 40) / 8))) {
      texts.addAll(
          List.of(
              "x" + text,
              text + "x",
              text + "\n",
              "\n" + text,
              text + "\u2028",
              text.toUpperCase(Locale.ROOT),
              text.toLowerCase(Locale.ROOT),
              text.substring(text.offsetByCodePoints(0, 1)),
              text.substring(0, text.offsetByCodePoints(text.length(), -1))));
    }
    RuleRun.Meeting meeting = new RuleRun.Meeting(pattern, input, null, true, true);
    texts.forEach(near -> meet(run, meeting, near));
  }

  private boolean matches(String pattern, String text) {
    try {
      return text.length() < MOST_VALUES && Objects.equals(runner.matches(text, pattern), true);
    } catch (Fault malformed) {
      return false;
    }
  }

  /**
   * Where a comparison follows a calculation, finds the value at which its sides would meet if it
   * is linear.
   */
  private void closeGaps(RuleRun run, Input input) {
    if (!(run.values.get(input) instanceof Double value)
        || run.gaps.keySet().stream()
            .noneMatch(
                site -> tries.merge(List.of(site, input, "gap"), 1, Integer::sum) <= FEW_VALUES)) {
      return;
    }
    RuleRun moved =
        runner.run(
            one ->
                one.equals(input)
                    ? (Object) (value + 1)
                    : run.values.containsKey(one)
                        ? run.values.get(one)
                        : candidates.defined(one, random));
    run.gaps.forEach(
        (site, gap) -> {
          double root = value - gap / (moved.gaps.getOrDefault(site, gap) - gap);
          candidates.matching(input, root, false).forEach(near -> propose(run, site, input, near));
        });
  }

  private void propose(RuleRun run, Object site, Input input, @Nullable Object value) {
    propose(run, site, input, value, value);
  }

  /** Proposes a change once for each site, resource and action. */
  private void propose(
      RuleRun run, Object site, Input input, @Nullable Object value, @Nullable Object change) {
    List<Object> comparison = List.of(site, input);
    int rank = tries.getOrDefault(comparison, 0);
    @Nullable Object[] request = run.arguments();
    if (rank < MOST_TRIES
        && !Objects.equals(run.values.get(input), value)
        && proposed.add(Arrays.asList(site, input, change, request[2], request[3]))) {
      tries.put(comparison, rank + 1);
      proposals.add(new Proposal(rank, proposed.size(), run.values, input, value));
    }
  }
}
