package dev.entente.analysis.verify;

import java.util.List;

/**
 * What a search found.
 *
 * @param coverage what it looked at, as a sentence
 * @param gaps why it was not complete; empty if it was
 */
public record Verdict(
    List<Finding> findings, long states, String coverage, List<String> gaps, List<String> notes) {
  public boolean fails() {
    return findings.stream().anyMatch(finding -> finding.outcome() == Finding.Outcome.FAILS);
  }
}
