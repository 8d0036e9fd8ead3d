package dev.entente.analysis.crosscheck;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.store.CompiledMachine;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Example;

/**
 * Typed steps agree with the interpreter on random specifications, also when general rules, failed
 * steps and restored states come between them. The properties {@code specs} and {@code seed} choose
 * how many and which.
 */
class RandomTypedSpecificationsTest {
  private static final int ROUNDS = 12;

  /** What each path of the typed generator leaves in the class {@code Typed}. */
  private static final Map<String, String> PATHS =
      Map.ofEntries(
          entry("int fields", "private int at;"),
          entry("long fields", "private long n\\d;"),
          entry("double fields", "private double x\\d;"),
          entry("enums as ids", "(case|==|!=) (RED|GREEN|BLUE)"),
          entry("int columns", " ints\\("),
          entry("long columns", " longs\\("),
          entry("double columns", " reals\\("),
          entry("growing columns", "growing\\(Key.NUMBER"),
          entry("columns by element", "idOf\\("),
          entry("reads without a check", "(row|grid|level)\\.at\\("),
          entry("reads that may be undef", "\\.peek\\("),
          entry("fields in locals", "= this\\.n\\d"),
          entry("next values", "n\\dNext ="),
          entry("clashes of fields", "agreed\\("),
          entry("clashes of slots", "assume\\(first\\w+At !="),
          entry("deferred updates", "applyDeferred\\("),
          entry("copied arrays", "wide\\.overwrite\\("),
          entry("rules within loops", "// R\\d"),
          entry("swapped arrays", "endPass\\("),
          entry("sequences among parallel rules", "IsUpdated"),
          entry("switches", "switch \\(subject"),
          entry("checked products", "multiplyExact\\("),
          entry("masks and shifts", " (&|>>) \\d"),
          entry("sums", "spend\\(count"),
          entry("computed steps", "\\+= \\w+Step"),
          entry("recursion", "enter\\(\\)"),
          entry("results", "ResultBefore = "),
          entry("returns", "withdrawPrints\\("),
          entry("drained sets", "drain\\("),
          entry("worklists", "worklist\\("),
          entry("retried rounds", "retries\\("),
          entry("several agents", "moveTogether\\("),
          entry("logged cells", "cells\\(\\)\\.next\\("));

  private final Map<String, Integer> reached = new TreeMap<>();
  private final Map<String, Long> steps = new TreeMap<>();

  @Example
  void theEnginesAgreeWhateverComesBetweenTypedSteps() {
    int count = Integer.getInteger("specs", 200);
    RandomEngines.check(count, RandomTypedSpecification::write, this::compare);
    System.out.println("Steps of " + count + " random specifications: " + steps);
    System.out.println("Specifications with typed steps that have each path: " + reached);
    assertThat(reached).containsOnlyKeys(PATHS.keySet());
    assertThat(steps).containsKeys("CLASH", "ERROR");
    assertThat(steps.get("typed")).as("typed steps").isGreaterThan(steps.get("succeeded") / 2);
  }

  private void compare(Specification model, JavaSource rules, Engine engine) {
    Lockstep engines = new Lockstep(model, engine, 0, RandomEngines.LIMITS);
    engines.run(1);
    Image saved = engines.reference.image();
    for (int round = 0; round < ROUNDS; round++) {
      // The cells catch up only when the states are compared, here after up to three steps.
      int together = 1 + round % 3;
      long before = engines.reference.steps();
      engines.both(machine -> IntStream.range(0, together).allMatch(step -> machine.step()));
      steps.merge("succeeded", engines.reference.steps() - before, Long::sum);
      String outcome = engines.failure().map(failure -> failure.kind().name()).orElse("");
      if (outcome.equals("LIMIT")) {
        break;
      } else if (!outcome.isEmpty()) {
        steps.merge(outcome, 1L, Long::sum);
      }
      if (round % 4 == 1) {
        double argument = round % 7;
        engines.both(machine -> machine.call(model.rule("Disturb").value(), argument).result());
      } else if (round == 3) {
        saved = engines.reference.image();
      } else if (round == 7) {
        engines.reference.restore(saved);
        engines.other.restore(saved);
      }
    }
    long typed = ((CompiledMachine) engines.other).stepsTyped();
    steps.merge("typed", typed, Long::sum);
    if (typed > 0) {
      String code = rules.text().substring(rules.text().indexOf("class Typed "));
      PATHS.forEach(
          (name, mark) -> {
            if (Pattern.compile(mark).matcher(code).find()) {
              reached.merge(name, 1, Integer::sum);
            }
          });
    }
  }
}
