package dev.entente.analysis.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.analysis.internal.check.PdpQueue;
import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.specialize.Oracle;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Example;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;

/**
 * A random decision rule is refused, or AuthzForce decides as it does. The properties {@code rules}
 * and {@code seed} choose how many and which.
 */
class RandomDecisionRulesTest {
  private static final List<Object> VALUES =
      List.of(
          0.0, -0.0, 1.0, 2.0, 0.5, -1.0, 3.0, true, false, "lab", "ward", "high", "doctor",
          "nurse", "team", "ann", "other");

  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final Path folder = Path.of("target/random-decision");

  @Example
  void thePolicyDecidesAsTheRule() {
    int count = Integer.getInteger("rules", 40);
    Random random = new Random(Long.getLong("seed", 1));
    RandomGenerator<String> generator =
        Decisions.texts(200, RandomDecisionRule::write).generator(1_000);
    for (int done = 0; done < count; done++) {
      Shrinkable<String> text = generator.next(random);
      if (problem(text.value()).isPresent()) {
        String small = Decisions.shrink(text, candidate -> problem(candidate).isPresent());
        throw new AssertionError(
            problem(small).orElseThrow() + "\n" + small.substring(small.indexOf("rule Decide")));
      }
    }
    System.out.println("Of " + count + " random decision rules, each in both modes: " + outcomes);
    assertThat(outcomes.get("compiled")).isGreaterThan(count * 4 / 3);
    assertThat(outcomes).containsKeys("Permit", "Deny", "NotApplicable", "Indeterminate");
  }

  private Optional<String> problem(String text) {
    Specification model =
        FrontEnd.compile(Path.of("random.casm"), text, Limits.STANDARD).runnable();
    for (boolean baked : List.of(false, true)) {
      try {
        compare(Deployed.of(model, baked, folder, policy -> policy));
        outcomes.merge("compiled", 1, Integer::sum);
      } catch (Rejection refusal) {
        outcomes.merge(
            "refused: "
                + refusal
                    .diagnostics()
                    .get(0)
                    .message()
                    .replaceAll(".*this: | of [A-Za-z]+ .*", ""),
            1,
            Integer::sum);
      } catch (IOException | RuntimeException e) {
        return Optional.of(
            (baked ? "baked: " : "")
                + e
                + (e instanceof Disagreement
                    ? ""
                    : Arrays.stream(e.getStackTrace()).limit(5).toList()));
      }
    }
    return Optional.empty();
  }

  /** Besides the build's own check, tries requests that were made without a look at the policy. */
  private void compare(Deployed deployed) {
    outcomes.merge("requests", requests(deployed), Integer::sum);
    Oracle oracle = new Oracle(deployed.snapshot(), deployed.rule());
    Random random = new Random(0);
    List<String> users = List.of("ann", "bob", "cy", "other");
    for (int i = 0; i < 40; i++) {
      Request request =
          Request.of(
              users.get(random.nextInt(4)),
              users.get(random.nextInt(4)),
              random.nextBoolean() ? "chart" : "scan",
              random.nextBoolean() ? "view" : "edit");
      for (Attribute attribute : deployed.snapshot().attributesRead()) {
        List<Object> fitting =
            VALUES.stream()
                .filter(
                    value ->
                        attribute.types().contains(DataType.of(value))
                            && !(value.equals(0.5) && attribute.wire() == Doc.Wire.INTEGER))
                .toList();
        int size = attribute.many() ? random.nextInt(6) : Math.min(1, random.nextInt(5));
        request =
            request.with(
                attribute, random.ints(size, 0, fitting.size()).mapToObj(fitting::get).toList());
      }
      Decision expected = oracle.decide(request);
      Decision actual = deployed.pdp().decide(request).decision();
      outcomes.merge(expected.toString(), 1, Integer::sum);
      if (!expected.allows(actual)) {
        throw new Disagreement(request + ": the rule gives " + expected + ", AuthzForce " + actual);
      }
    }
  }

  private static int requests(Deployed deployed) {
    try (PdpQueue queue = new PdpQueue(deployed.pdp())) {
      return deployed.check().run(queue, false, Integer.getInteger("budget", 400)).requests();
    }
  }
}
