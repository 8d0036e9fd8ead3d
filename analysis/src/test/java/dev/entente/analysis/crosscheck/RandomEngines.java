package dev.entente.analysis.crosscheck;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

/** Compiles random specifications in batches, and shrinks the first one that fails a comparison. */
final class RandomEngines {
  static final Limits LIMITS =
      Limits.STANDARD.with(Limit.LOOP, 500).with(Limit.WORK, 100_000).with(Limit.RANGE, 500);

  private static final int BATCH = 100;

  /** Throws if an engine, compiled from {@code rules}, does not do what its model says. */
  interface Comparison {
    void run(Specification model, JavaSource rules, Engine engine);
  }

  private RandomEngines() {}

  static void check(int count, Function<Decisions, String> writer, Comparison comparison) {
    Random random = new Random(Long.getLong("seed", 1));
    RandomGenerator<String> generator = Decisions.texts(900, writer).generator(1_000);
    for (int done = 0; done < count; done += BATCH) {
      List<Shrinkable<String>> batch =
          Stream.generate(() -> generator.next(random))
              .limit(Math.min(BATCH, count - done))
              .toList();
      List<Optional<String>> problems =
          problems(batch.stream().map(Shrinkable::value).toList(), comparison);
      for (int i = 0; i < batch.size(); i++) {
        if (problems.get(i).isPresent()) {
          Function<String, Optional<String>> problem =
              text -> problems(List.of(text), comparison).get(0);
          String small = Decisions.shrink(batch.get(i), text -> problem.apply(text).isPresent());
          throw new AssertionError(problem.apply(small).orElseThrow() + "\n" + small);
        }
      }
    }
  }

  private static List<Optional<String>> problems(List<String> texts, Comparison comparison) {
    List<Specification> models =
        texts.stream()
            .map(text -> FrontEnd.compile(Path.of("random.casm"), text, LIMITS).runnable())
            .toList();
    List<JavaSource> rules =
        IntStream.range(0, models.size())
            .mapToObj(i -> new JavaBackEnd(models.get(i), "p" + i).rules())
            .toList();
    ClassLoader loader = ClassFiles.compile(rules).loader();
    return IntStream.range(0, models.size())
        .mapToObj(i -> problem(comparison, models.get(i), rules.get(i), loader))
        .toList();
  }

  private static Optional<String> problem(
      Comparison comparison, Specification model, JavaSource rules, ClassLoader loader) {
    try {
      comparison.run(model, rules, Engine.of(loader, rules.className()));
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(
          e instanceof Disagreement
              ? e.getMessage()
              : e + " at " + Arrays.stream(e.getStackTrace()).limit(4).toList());
    }
  }
}
