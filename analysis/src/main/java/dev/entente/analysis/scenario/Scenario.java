package dev.entente.analysis.scenario;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.templates.Template;
import dev.entente.xacml.document.PolicyElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The outcome of one {@code @test} rule, which is called as one step in the state after the init
 * step.
 *
 * @param unmet each expectation that failed, with its place
 * @param error the message if the step itself failed, or else empty
 */
public record Scenario(
    Symbol.NamedRule rule, List<String> unmet, String error, List<String> printed, double seconds) {
  /**
   * A printed line that starts so fails the scenario. The library's expectations print such lines.
   */
  private static final String UNMET = "expectation failed: ";

  public boolean passed() {
    return unmet.isEmpty() && error.isEmpty();
  }

  /**
   * Runs every scenario of a specification.
   *
   * @throws StepFailure if the init step fails
   */
  public static List<Scenario> runAll(Specification specification, Settings settings) {
    Interpreter machine = new Interpreter(specification, settings);
    machine.start();
    machine.step();
    Image start = machine.image();
    List<Scenario> outcomes = new ArrayList<>();
    for (Symbol test : specification.tagged(Tag.TEST)) {
      machine.restore(start);
      outcomes.add(run((Symbol.NamedRule) test, machine));
    }
    return outcomes;
  }

  private static Scenario run(Symbol.NamedRule rule, Interpreter machine) {
    List<String> unmet = new ArrayList<>();
    List<String> printed = new ArrayList<>();
    machine.observe(
        new Observer() {
          @Override
          public void printed(String line, Position place) {
            printed.add(line);
            if (line.startsWith(UNMET)) {
              unmet.add(place.fileAndLine() + ": " + line.substring(UNMET.length()));
            }
          }
        });
    long start = System.nanoTime();
    String error = "";
    try {
      machine.call(rule.value());
    } catch (StepFailure failure) {
      error = failure.getMessage();
    }
    return new Scenario(rule, unmet, error, printed, (double) (System.nanoTime() - start) / 1e9);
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
