package dev.entente.benchmarks;

import static dev.entente.benchmarks.Suite.print;
import static dev.entente.benchmarks.Workloads.ENTENTE;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The benchmarks of commands as a user starts them. */
final class WholeCommands {
  private static final Path SAMPLES = Workloads.ROOT.resolve("samples");

  private WholeCommands() {}

  static void tools(@Nullable Path coreAsm) throws IOException, InterruptedException {
    double small = Processes.median(ENTENTE, "check", longSpecification(5_000));
    double large = Processes.median(ENTENTE, "check", longSpecification(50_000));
    print("%ncheck of 5,000 lines: {} s; of 50,000: {} s; ratio {}", small, large, large / small);
    Path first = longSpecification(4_000);
    double tiered = Processes.medianWithoutCache(ENTENTE, "run", first, "--steps", 1);
    double reference =
        Processes.medianWithoutCache(ENTENTE, "run", first, "--steps", 1, "--engine", "reference");
    print(
        "first run of 4,000 lines: {} s; interpreted: {} s; ratio {}",
        tiered,
        reference,
        tiered / reference);
    Path stroke = SAMPLES.resolve("stroke/ibac.casm");
    print("run of the stroke study, repeated: {} s", Processes.median(ENTENTE, "run", stroke));
    if (coreAsm != null) {
      Path copy = Files.createTempDirectory(Workloads.WORK, "coreasm");
      Processes.seconds(ENTENTE, "library", copy, "--for-coreasm", stroke);
      print(
          "the same on CoreASM: {} s",
          Processes.median(coreAsm, "--no-agent", copy.resolve("ibac.casm")));
    }
  }

  static void verify() throws IOException, InterruptedException {
    int positions = 216;
    double states = Math.pow(positions, 3);
    double seconds = Processes.seconds(ENTENTE, "verify", Workloads.scaled("counters", positions));
    print("%nverify of %.0f states: {} s; %.0f a second", states, seconds, states / seconds);
    for (String sample :
        List.of(
            "stroke/ibac",
            "stroke/rbac",
            "bank/address-and-card-repaired",
            "bank/create-and-delete-repaired",
            "bank/delegation-repaired")) {
      print(
          "verify of %s: {} s",
          sample, Processes.seconds(ENTENTE, "verify", SAMPLES.resolve(sample + ".casm")));
    }
  }

  /** The health-care models with 1,000 patients and 100 clinicians, against clingo. */
  static void tropos() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Workloads.WORK.resolve("health-care"));
    Path samples = SAMPLES.resolve("health-care");
    Files.writeString(
        folder.resolve("hospital.casm"), Files.readString(samples.resolve("hospital.casm")));
    print("%n| Secure Tropos | run, s | clingo, s | Ratio | build, s |");
    for (String model : List.of("first", "refined")) {
      Path file =
          Files.writeString(
              folder.resolve(model + ".casm"),
              Files.readString(samples.resolve(model + ".casm"))
                  .replace("PatientCount = 10", "PatientCount = 1000")
                  .replace("ClinicianCount = 3", "ClinicianCount = 100"));
      Path out = folder.resolve(model);
      double build = Processes.seconds(ENTENTE, "build", file, "--out", out);
      double ours = Processes.median(ENTENTE, "run", file);
      double clingo = Processes.clingo(out.resolve("datalog/model.lp"));
      print("| %s | {} | {} | {} | {} |", model, ours, clingo, ours / clingo, build);
    }
  }

  /**
   * A chain of rules, each of which passes its parameters to the next, so that types must travel
   * far.
   */
  static Path longSpecification(int lines) throws IOException {
    String unit =
        """
        function level%1$s : Agents -> NUMBER
        derived Over%1$s(who, bound) = level%1$s(who) > bound

        /** Raises one level, and goes on. */
        rule Raise%1$s(who, amount) = seqblock
          if Over%1$s(who, 10) = true then seen%1$s := {n | n in [1 .. 3] with n > amount}
          else level%1$s(who) := amount * 2
          forall n in {1, 2} do print "level " + n + " of " + seen%1$s
          Raise%2$s(who, amount)
        endseqblock
        """;
    int units = lines / 10;
    String text =
        IntStream.range(0, units)
            .mapToObj(n -> unit.formatted(n, n + 1))
            .collect(
                joining(
                    "",
                    "CoreASM Long use Standard init Start rule Start = Raise0(self, 1)\n",
                    "rule Raise" + units + "(who, amount) = skip\n"));
    return Files.writeString(
        Files.createDirectories(Workloads.WORK).resolve("long" + lines + ".casm"), text);
  }
}
