package dev.entente.analysis.scenario;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.templates.Template;
import dev.entente.xacml.document.PolicyElement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The outcome of one {@code @test} rule, which starts in the state after the init step.
 *
 * @param unmet each expectation that failed, with its place
 * @param error the message if a step failed, or else empty
 */
public record Scenario(
    Symbol.NamedRule rule, List<String> unmet, String error, List<String> printed, double seconds) {
  public boolean passed() {
    return unmet.isEmpty() && error.isEmpty();
  }

  /**
   * Runs every scenario of a specification.
   *
   * @throws StepFailure if the init step fails
   */
  public static List<Scenario> runAll(Specification specification, Settings settings) {
    ScenarioRunner runner = new ScenarioRunner(specification, settings);
    return specification.tagged(Tag.TEST).stream()
        .map(test -> runner.run((Symbol.NamedRule) test))
        .toList();
  }

  /** The outcomes as JUnit XML. */
  public static String junitXml(String suite, List<Scenario> outcomes) {
    return Template.JUNIT_SUITE.render(
        Map.of("name", suite, "cases", outcomes.stream().map(Scenario::asCase).toList()));
  }

  private Map<String, String> asCase() {
    String details = Stream.concat(error.lines(), unmet.stream()).collect(joining("\n"));
    return Map.of(
        "name",
        rule.name(),
        "seconds",
        String.format(Locale.ROOT, "%.3f", seconds),
        "problem",
        passed() ? "" : error.isEmpty() ? "failure" : "error",
        "details",
        PolicyElement.printable(details),
        "printed",
        PolicyElement.printable(String.join("\n", printed)));
  }
}
