package dev.entente.analysis.crosscheck;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Machine;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import net.jqwik.api.Example;

/**
 * The engines agree on random specifications. The properties {@code specs} and {@code seed} choose
 * how many and which.
 */
class RandomSpecificationsTest {
  private static final int STEPS = 10;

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
          entry("constant collections", "(set|list)Of\\d"));

  private final Map<String, Integer> reached = new TreeMap<>();
  private final Map<String, Integer> outcomes = new TreeMap<>();

  @Example
  void theEnginesAgreeAfterEveryStep() {
    int count = Integer.getInteger("specs", 400);
    RandomEngines.check(count, RandomSpecification::write, this::compare);
    System.out.println("Steps of " + count + " random specifications: " + outcomes);
    System.out.println("Specifications that reach each optimization: " + reached);
    assertThat(reached)
        .allSatisfy((name, specifications) -> assertThat(specifications).as(name).isPositive());
    assertThat(outcomes).containsKeys("CLASH", "ERROR");
    assertThat(outcomes.get("succeeded")).as("steps that succeed").isGreaterThan(count * STEPS / 2);
  }

  /** A failed step changes nothing, so the run goes on after one. */
  private void compare(Specification model, JavaSource rules, Engine engine) {
    OPTIMIZATIONS.forEach(
        (name, mark) ->
            reached.merge(
                name, Pattern.compile(mark).matcher(rules.text()).find() ? 1 : 0, Integer::sum));
    Lockstep engines = new Lockstep(model, engine, 0, RandomEngines.LIMITS);
    Lockstep.End start = engines.run(1);
    for (int step = 0; step < STEPS && start != Lockstep.End.LIMIT; step++) {
      engines.both(Machine::step);
      String outcome = engines.failure().map(failure -> failure.kind().name()).orElse("succeeded");
      outcomes.merge(outcome, 1, Integer::sum);
      start = outcome.equals("LIMIT") ? Lockstep.End.LIMIT : start;
    }
  }
}
