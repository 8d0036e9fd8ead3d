package dev.entente.analysis.crosscheck;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;

/**
 * The decisions that make up one random text. A decision of 0, which is also what follows the last
 * one, is always the simplest option, so shrinking the list shrinks the text.
 */
final class Decisions {
  private final Iterator<Integer> rest;

  private Decisions(List<Integer> decisions) {
    rest = decisions.iterator();
  }

  static Arbitrary<String> texts(int length, Function<Decisions, String> writer) {
    return Arbitraries.integers()
        .between(0, 9_999)
        .withDistribution(net.jqwik.api.RandomDistribution.uniform())
        .list()
        .ofMaxSize(length)
        .withSizeDistribution(net.jqwik.api.RandomDistribution.uniform())
        .map(list -> writer.apply(new Decisions(list)));
  }

  /** A small text that still has a problem, found by jqwik's shrinking within a minute. */
  static String shrink(Shrinkable<String> failing, Predicate<String> hasProblem) {
    Set<String> tried = new HashSet<>(Set.of(failing.value()));
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    Shrinkable<String> smallest = failing;
    while (true) {
      int length = smallest.value().length();
      Optional<Shrinkable<String>> smaller =
          smallest
              .shrink()
              .takeWhile(candidate -> System.nanoTime() < deadline)
              .filter(
                  candidate ->
                      candidate.value().length() < length
                          && tried.add(candidate.value())
                          && hasProblem.test(candidate.value()))
              .findFirst();
      if (smaller.isEmpty()) {
        return smallest.value();
      }
      smallest = smaller.get();
    }
  }

  int below(int bound) {
    return rest.hasNext() ? rest.next() % bound : 0;
  }

  boolean oneIn(int times) {
    return below(times) == times - 1;
  }

  String oneOf(String... options) {
    return options[below(options.length)];
  }

  String oneOf(List<String> options) {
    return options.get(below(options.size()));
  }

  /** One of the templates, with each {@code $x} replaced by what {@code holes} gives for x. */
  String fill(List<String> templates, Function<String, String> holes) {
    return Pattern.compile("\\$(.)")
        .matcher(oneOf(templates))
        .replaceAll(hole -> Matcher.quoteReplacement(holes.apply(hole.group(1))));
  }
}
