package dev.entente.analysis.crosscheck;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

/**
 * The engines agree on random specifications. The properties {@code specs} and {@code seed} choose
 * how many and which.
 */
class RandomSpecificationsTest {
  private static final int BATCH = 100;
  private static final int STEPS = 10;
  private static final Limits LIMITS =
      Limits.STANDARD.with(Limit.LOOP, 500).with(Limit.WORK, 100_000).with(Limit.RANGE, 500);

  /** What each optimization leaves in generated code. */
  private static final Map<String, String> OPTIMIZATIONS =
      Map.ofEntries(
          entry("numeric tables", "numberTable\\(\"[fg]"),
          entry("int arithmetic", "\\(v\\d+ [-+*%] "),
          entry("unboxed derived functions", "double d\\d+\\(.*(int|double) "),
          entry("by-value parameters", "void r\\d\\(Object x"),
          entry("rules in their caller's sequence", "R\\d, as part of"),
          entry("twins that write in place", "void r\\dNow\\("),
          entry("writes in place", "(add|remove)Now\\("),
          entry("parallel assignments in place", "requireSame\\("),
          entry("lookups", "hasMember\\("),
          entry("worklists", "worklist\\("),
          entry("counting in bits", "cardinality\\("),
          entry("constant collections", "constantSet"));

  private final Map<String, Integer> reached = new TreeMap<>();
  private final Map<String, Integer> outcomes = new TreeMap<>();

  @Example
  void theEnginesAgreeAfterEveryStep() {
    int count = Integer.getInteger("specs", 400);
    Random random = new Random(Long.getLong("seed", 1));
    RandomGenerator<String> generator =
        Decisions.texts(900, RandomSpecification::write).generator(1_000);
    for (int done = 0; done < count; done += BATCH) {
      List<Shrinkable<String>> batch =
          Stream.generate(() -> generator.next(random))
              .limit(Math.min(BATCH, count - done))
              .toList();
      List<Specification> models = batch.stream().map(text -> model(text.value())).toList();
      List<Engine> engines = engines(models);
      for (int i = 0; i < batch.size(); i++) {
        if (problem(models.get(i), engines.get(i)).isPresent()) {
          String small = Decisions.shrink(batch.get(i), text -> problem(text).isPresent());
          throw new AssertionError(problem(small).orElseThrow() + "\n" + small);
        }
      }
    }
    System.out.println("Steps of " + count + " random specifications: " + outcomes);
    System.out.println("Specifications that reach each optimization: " + reached);
    assertThat(reached)
        .allSatisfy((name, specifications) -> assertThat(specifications).as(name).isPositive());
    assertThat(outcomes).containsKeys("CLASH", "ERROR");
    assertThat(outcomes.get("succeeded")).as("steps that succeed").isGreaterThan(count * STEPS / 2);
  }

  private static Specification model(String text) {
    return FrontEnd.compile(Path.of("random.casm"), text, LIMITS).runnable();
  }

  private List<Engine> engines(List<Specification> models) {
    List<JavaSource> rules =
        IntStream.range(0, models.size())
            .mapToObj(i -> new JavaBackEnd(models.get(i), "p" + i).rules())
            .toList();
    rules.forEach(
        source ->
            OPTIMIZATIONS.forEach(
                (name, mark) ->
                    reached.merge(
                        name,
                        Pattern.compile(mark).matcher(source.text()).find() ? 1 : 0,
                        Integer::sum)));
    ClassLoader loader = ClassFiles.compile(rules).loader();
    return rules.stream().map(source -> Engine.of(loader, source.className())).toList();
  }

  private Optional<String> problem(String text) {
    Specification model = model(text);
    return problem(model, Engine.compiled(model));
  }

  /** A failed step changes nothing, so the run goes on after one. */
  private Optional<String> problem(Specification model, Engine engine) {
    Lockstep engines = new Lockstep(model, engine, 0, LIMITS);
    try {
      Lockstep.End start = engines.run(1);
      for (int step = 0; step < STEPS && start != Lockstep.End.LIMIT; step++) {
        engines.both(Machine::step);
        String outcome =
            engines.failure().map(failure -> failure.kind().name()).orElse("succeeded");
        outcomes.merge(outcome, 1, Integer::sum);
        start = outcome.equals("LIMIT") ? Lockstep.End.LIMIT : start;
      }
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(
          e instanceof Disagreement
              ? e.getMessage()
              : e + " at " + Arrays.stream(e.getStackTrace()).limit(4).toList());
    }
  }
}
