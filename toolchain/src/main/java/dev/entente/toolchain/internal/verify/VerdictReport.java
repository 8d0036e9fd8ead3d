package dev.entente.toolchain.internal.verify;

import dev.entente.analysis.verify.Bounds;
import dev.entente.analysis.verify.Counterexample;
import dev.entente.analysis.verify.Finding;
import dev.entente.analysis.verify.Property;
import dev.entente.analysis.verify.Verdict;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.toolchain.Report;
import dev.entente.toolchain.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Words what a search has found.
 *
 * @param trace where to write the first counterexample, or null
 */
record VerdictReport(
    Specification specification, Limits limits, Bounds bounds, @Nullable Path trace) {
  /** Takes the last line's words for the case that everything holds. */
  Report of(Verdict verdict, String success) {
    List<String> lines =
        new ArrayList<>(
            verdict.findings().stream().map(VerdictReport::headline).distinct().toList());
    verdict.findings().stream()
        .filter(finding -> finding.outcome() == Finding.Outcome.FAILS)
        .forEach(finding -> explain(finding, lines));
    Counterexample deadlock = verdict.deadlock();
    if (deadlock != null) {
      CounterexampleStory story = new CounterexampleStory(specification, limits, deadlock);
      lines.add("");
      lines.add(
          "Note: there is a deadlock, which --deadlock makes a failure. A shortest run to it:");
      lines.addAll(story.steps());
      lines.add(story.deadlock());
    }
    lines.add("");
    verdict.notes().forEach(note -> lines.add("Note: " + note + "."));
    verdict.coverage().lines().forEach(line -> lines.add("Searched " + line));
    verdict.gaps().forEach(gap -> lines.add("Incomplete: " + gap + "."));
    Stream.concat(
            verdict.findings().stream().map(Finding::counterexample), Stream.ofNullable(deadlock))
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(run -> lines.add(save(run)));
    Status status =
        verdict.fails() ? Status.WRONG : verdict.gaps().isEmpty() ? Status.DONE : Status.BOUND;
    String manner = bounds.interleaved() ? ", for interleaved runs only." : ".";
    lines.add(
        (status == Status.DONE ? success : status == Status.WRONG ? "Failed" : "No verdict")
            + manner);
    return new Report(status, lines);
  }

  private static String headline(Finding finding) {
    String outcome = finding.outcome().name();
    return "%-9s  %s"
        .formatted(
            finding.outcome() == Finding.Outcome.FAILS ? outcome : outcome.toLowerCase(Locale.ROOT),
            finding.title());
  }

  private void explain(Finding finding, List<String> lines) {
    Property property = finding.property();
    lines.add("");
    lines.add(
        "Fails: "
            + finding.title()
            + (property == null ? "" : " (" + property.claim().position().fileAndLine() + ")"));
    if (property != null) {
      property.claim().doc().text().lines().forEach(line -> lines.add("  " + line));
    }
    lines.add(finding.remark());
    Counterexample run = finding.counterexample();
    if (run != null) {
      CounterexampleStory story = new CounterexampleStory(specification, limits, run);
      lines.addAll(story.steps());
      if (property != null) {
        lines.addAll(story.ending(property));
      } else if (finding.title().equals(Finding.NO_DEADLOCK)) {
        lines.add(story.deadlock());
      }
    }
  }

  private String save(Counterexample run) {
    if (trace == null) {
      return "With --trace FILE the first run above is saved, for 'run --replay' and 'explore"
          + " --replay'.";
    }
    try {
      CounterexampleStory.playback(specification, limits, run).trace(trace);
    } catch (StepFailure recorded) {
      // The trace ends with the failure that it is there to show.
    }
    return "The first run above is in " + trace + ", for 'run --replay' and 'explore --replay'.";
  }
}
