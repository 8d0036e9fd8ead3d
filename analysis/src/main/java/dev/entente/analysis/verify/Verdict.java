package dev.entente.analysis.verify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param coverage what it looked at, as a sentence
 * @param gaps why it was not complete; empty if it was
 * @param deadlock a shortest run to a deadlock, unless there is none or it is among the findings
 */
public record Verdict(
    List<Finding> findings,
    long states,
    String coverage,
    List<String> gaps,
    List<String> notes,
    @Nullable Counterexample deadlock) {
  public Verdict(
      List<Finding> findings, long states, String coverage, List<String> gaps, List<String> notes) {
    this(findings, states, coverage, gaps, notes, null);
  }

  public boolean fails() {
    return findings.stream().anyMatch(finding -> finding.outcome() == Finding.Outcome.FAILS);
  }
}
