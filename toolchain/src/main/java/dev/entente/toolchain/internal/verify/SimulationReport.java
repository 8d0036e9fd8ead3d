package dev.entente.toolchain.internal.verify;

import dev.entente.analysis.verify.Simulation;
import dev.entente.toolchain.Report;
import dev.entente.toolchain.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Words the frequencies that a simulation has found. */
final class SimulationReport {
  private SimulationReport() {}

  static Report of(Simulation simulation, int runs, long maxSteps, boolean interleaved) {
    List<String> lines = new ArrayList<>();
    for (Simulation.Frequency one : simulation.frequencies()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: in %d of %d runs, %.1f%% (95%% confidence interval %.1f%% to %.1f%%)%s",
              one.title(),
              one.held(),
              runs,
              100.0 * one.held() / runs,
              100 * one.bound(-1),
              100 * one.bound(1),
              one.held() == runs ? "" : "; first not with seed " + one.firstMiss()));
    }
    if (!simulation.firstFailure().isEmpty()) {
      lines.add("The first failure: " + simulation.firstFailure());
    }
    if (simulation.cutShort() > 0) {
      lines.add(
          simulation.cutShort()
              + " of the runs had not ended after "
              + maxSteps
              + " steps (raise --steps).");
    }
    boolean fails = simulation.frequencies().stream().anyMatch(Simulation.Frequency::refuted);
    String manner = interleaved ? " in interleaved runs" : "";
    lines.add(
        fails
            ? "Failed" + manner + "."
            : "No verdict: no failure was seen" + manner + ", but a simulation proves nothing.");
    return new Report(fails ? Status.WRONG : Status.BOUND, lines);
  }
}
