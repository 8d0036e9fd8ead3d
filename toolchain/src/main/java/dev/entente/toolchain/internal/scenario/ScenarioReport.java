package dev.entente.toolchain.internal.scenario;

import dev.entente.analysis.scenario.Scenario;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Report;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.files.OutputFile;
import dev.entente.toolchain.internal.operation.Circumstances;
import dev.entente.toolchain.internal.operation.Guard;
import dev.entente.toolchain.internal.run.DoubtfulCalls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the scenarios of a specification, and words their outcomes. */
public final class ScenarioReport {
  private ScenarioReport() {}

  public static Report run(
      Circumstances circumstances, Specification specification, long seed, @Nullable Path junit) {
    if (specification.tagged(Tag.TEST).isEmpty()) {
      throw new Failure(
          Status.WRONG, specification.files().get(0).path() + " has no rule marked @test");
    }
    Settings settings =
        new Settings()
            .seed(seed)
            .limits(circumstances.limits())
            .warnings(new DoubtfulCalls(specification, circumstances.warnings()));
    List<Scenario> outcomes =
        Guard.run(specification, () -> Scenario.runAll(specification, settings));
    List<String> lines = new ArrayList<>();
    for (Scenario scenario : outcomes) {
      lines.add((scenario.passed() ? "passed  " : "FAILED  ") + scenario.rule().name());
      scenario.unmet().forEach(line -> lines.add("  " + line));
      scenario.error().lines().forEach(line -> lines.add("  " + line));
    }
    long failed = outcomes.stream().filter(scenario -> !scenario.passed()).count();
    lines.add((outcomes.size() - failed) + " passed, " + failed + " failed.");
    if (junit != null) {
      OutputFile.write(junit, Scenario.junitXml(specification.name(), outcomes), specification);
      lines.add("Wrote " + junit);
    }
    return new Report(failed == 0 ? Status.DONE : Status.WRONG, lines);
  }
}
