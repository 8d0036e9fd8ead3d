package dev.entente.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code verify --interleaved} of the counters, beside Spin's breadth-first search. */
final class SpinComparison {
  private static final int POSITIONS = 216;
  private static final int RUNS = 5;

  private SpinComparison() {}

  static void measure() throws IOException, InterruptedException {
    Path holding = Workloads.scaled("counters", POSITIONS);
    Path failing =
        Files.writeString(
            holding.resolveSibling("counters-failing.casm"),
            Files.readString(holding).replace("< 3 * ", "< 1 * "));
    Path trace = failing.resolveSibling("counters.jsonl");
    Processes.run(
        List.of(Workloads.ENTENTE, "verify", failing, "--interleaved", "--trace", trace), 1);
    // A trace starts with a heading, step 0 and the init step. Spin gives the depth before its last
    // step.
    long ours = Files.readAllLines(trace).size() - 3L;
    Processes.run(pan(POSITIONS), 0);
    requireEqual(
        "steps of the shortest counterexample",
        ours,
        figure("assertion violated .*\\(at depth (\\d+)\\)") + 1);

    List<Object> pan = pan(3 * POSITIONS);
    double[] entente = new double[RUNS];
    double[] spin = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      entente[run] = Processes.seconds(Workloads.ENTENTE, "verify", holding, "--interleaved");
      long states = figure("all ([\\d,]+) states");
      spin[run] = Processes.run(pan, 0);
      requireEqual("states", states, figure("(\\d+) states, stored"));
      requireEqual("errors", 0, figure("errors: (\\d+)"));
    }
    Arrays.sort(entente);
    Arrays.sort(spin);
    Suite.print(
        "%nverify --interleaved: {} s; Spin's search: {} s; ratio {}; both find a counterexample of"
            + " %s steps",
        entente[RUNS / 2], spin[RUNS / 2], spin[RUNS / 2] / entente[RUNS / 2], ours);
  }

  /** Compiles Spin's verifier, which is not timed, and returns the command that runs it. */
  private static List<Object> pan(int bound) throws IOException, InterruptedException {
    Files.copy(
        Workloads.SPECS.resolve("counters.pml"),
        Workloads.WORK.resolve("counters.pml"),
        StandardCopyOption.REPLACE_EXISTING);
    Processes.run(
        List.of("spin", "-DITEMS=" + POSITIONS, "-DBOUND=" + bound, "-a", "counters.pml"), 0);
    Processes.run(
        List.of("gcc", "-O2", "-DBFS", "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c"), 0);
    return List.of(Workloads.WORK.resolve("pan").toAbsolutePath(), "-w24");
  }

  private static long figure(String pattern) throws IOException {
    String output = Processes.lastOutput();
    Matcher found = Pattern.compile(pattern).matcher(output);
    if (!found.find()) {
      throw new IllegalStateException("no " + pattern + " in " + output);
    }
    return Long.parseLong(found.group(1).replace(",", ""));
  }

  private static void requireEqual(String what, long ours, long spins) {
    if (ours != spins) {
      throw new IllegalStateException(
          "%s: Entente has %s, and Spin %s".formatted(what, ours, spins));
    }
  }
}
