package dev.entente.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.toolchain.internal.files.ScratchFolder;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks outputs, runs the benchmarks, and prints ratios that were measured in this one run. */
public final class Suite {
  private static final List<String> SPECIFICATIONS =
      List.of("life", "sort", "hierarchy", "access", "churn", "simulator", "springs", "queens");
  private static final List<String> PARTS =
      List.of(
          "steps",
          "requests",
          "attributes",
          "members",
          "tools",
          "verify",
          "spin",
          "editor",
          "threads",
          "http",
          "store",
          "tropos");

  private final @Nullable Path coreAsm;

  private Suite(@Nullable Path coreAsm) {
    this.coreAsm = coreAsm;
  }

  /** Takes {@code --coreasm JAR}, and the parts to run; by default all. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    List<String> words = new ArrayList<>(List.of(arguments));
    int option = words.indexOf("--coreasm");
    Suite suite =
        new Suite(
            option < 0 || option + 1 == words.size() ? null : Path.of(words.remove(option + 1)));
    words.remove(suite.coreAsm == null ? "" : "--coreasm");
    if (!PARTS.containsAll(words)) {
      System.err.println("usage: benchmarks/run [--coreasm CARMA_JAR] " + PARTS);
      System.exit(2);
    }
    for (String part : words.isEmpty() ? PARTS : words) {
      switch (part) {
        case "steps" -> suite.steps();
        case "requests" -> suite.requests();
        case "attributes" -> AttributeBuilds.measure();
        case "members" -> suite.members();
        case "tools" -> WholeCommands.tools(suite.coreAsm);
        case "spin" -> SpinComparison.measure();
        case "threads" -> DecisionRates.onThreads();
        case "http" -> {
          try (ScratchFolder folder = new ScratchFolder(Map.of())) {
            DecisionRates.overHttp(folder.path);
          }
        }
        case "store" -> stores();
        case "editor" -> EditorLatency.measure();
        case "verify" -> WholeCommands.verify();
        default -> WholeCommands.tropos();
      }
    }
  }

  private static void stores() throws IOException, InterruptedException {
    // Not in the temporary folder, which may be held in memory.
    Path folder = Files.createTempDirectory(Files.createDirectories(Workloads.WORK), "store");
    StoreCosts.measure("SQLite", "jdbc:sqlite:" + folder.resolve("live.db"));
    ScratchFolder.deleteTree(folder);
    String postgres = System.getenv("BENCHMARK_POSTGRES");
    if (postgres != null) {
      StoreCosts.measure("PostgreSQL", postgres);
    }
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format.replace("{}", "%.2f"), values));
  }

  /** The results by their parameters' values, in the order of the parameters' names. */
  private static Function<String, RunResult> measure(Class<?> benchmark) throws RunnerException {
    Map<String, RunResult> results = new HashMap<>();
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(Integer.getInteger("forks", 3));
    options
        .warmupIterations(5)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(5)
        .measurementTime(TimeValue.seconds(1));
    options.addProfiler(GCProfiler.class).shouldFailOnError(true).verbosity(VerboseMode.SILENT);
    for (RunResult result : new Runner(options.build()).run()) {
      results.put(
          result.getParams().getParamsKeys().stream()
              .sorted()
              .map(result.getParams()::getParam)
              .collect(joining(" ")),
          result);
    }
    return key -> requireNonNull(results.get(key), key);
  }

  private static double micros(RunResult result) {
    return result.getPrimaryResult().getScore();
  }

  private static double bytes(RunResult result) {
    return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
  }

  private void steps() throws IOException, InterruptedException, RunnerException {
    for (String name : SPECIFICATIONS) {
      requireRecordedOutput(name, Workloads::generated);
      requireRecordedOutput(name, Workloads::handWritten);
    }
    Function<String, RunResult> results = measure(StepBenchmark.class);
    print(
        "%n| Step | Generated, us | By hand, us | Ratio | Garbage, bytes | By hand, bytes |"
            + " CoreASM, ms |");
    double product = 1;
    for (String name : SPECIFICATIONS) {
      RunResult generated = results.apply("generated " + name);
      RunResult hand = results.apply("hand " + name);
      product *= micros(generated) / micros(hand);
      print(
          "| %s | {} | {} | {} | %.0f | %.0f | %s |",
          name,
          micros(generated),
          micros(hand),
          micros(generated) / micros(hand),
          bytes(generated),
          bytes(hand),
          coreAsmStep(name));
    }
    print("Geometric mean of the ratios: {}", Math.pow(product, 1.0 / SPECIFICATIONS.size()));
    Runnable churn = Workloads.generated("churn", line -> {});
    print(
        "Live heap in MB after 0.1 and after 10 million steps of churn: {}, {}",
        heapAfter(100_000, churn),
        heapAfter(9_900_000, churn));
  }

  private static void requireRecordedOutput(
      String name, BiFunction<String, Consumer<String>, Runnable> code) throws IOException {
    List<String> lines = new ArrayList<>();
    Runnable step = code.apply(name, lines::add);
    IntStream.range(0, 200).forEach(count -> step.run());
    if (!lines.equals(Files.readAllLines(Workloads.SPECS.resolve(name + ".out")))) {
      throw new IllegalStateException(
          name + " prints " + lines + ", which is not what was recorded");
    }
  }

  /** The difference between a long and a short run, which leaves out starting up. */
  private String coreAsmStep(String name) throws IOException, InterruptedException {
    if (coreAsm == null) {
      return "";
    }
    Path file = Workloads.SPECS.resolve(name + ".casm");
    double seconds =
        Processes.seconds(coreAsm, "--steps", 61, file)
            - Processes.seconds(coreAsm, "--steps", 21, file);
    return Long.toString(Math.round(seconds * 1_000 / 40));
  }

  private static double heapAfter(int steps, Runnable step) {
    for (int count = 0; count < steps; count++) {
      step.run();
    }
    try {
      System.gc();
      return (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory())
          / 1e6;
    } finally {
      Reference.reachabilityFence(step);
    }
  }

  private void requests() throws IOException, InterruptedException, RunnerException {
    print("%n| Build | Items | Seconds | Bundle, MB |");
    for (String model : List.of("ibac", "rbac")) {
      for (int size : List.of(1_000, 10_000)) {
        double seconds =
            Processes.seconds(
                Workloads.ENTENTE,
                "build",
                Workloads.scaled(model, size),
                "--out",
                Workloads.built(model, size));
        print(
            "| %s | %s | {} | {} |",
            model,
            size,
            seconds,
            (double) Files.size(Workloads.built(model, size).resolve("xacml/policies/root.xml"))
                / 1e6);
      }
    }
    Function<String, RunResult> results = measure(RequestBenchmark.class);
    print(
        "%n| Decision | Engine | 1,000 items, us | 10,000 items, us | Growth | Over generated, at"
            + " 10,000 |");
    for (String model : List.of("ibac", "rbac")) {
      for (String engine : List.of("generated", "authzforce", "jcasbin")) {
        double small = micros(results.apply(engine + " " + model + " 1000"));
        double large = micros(results.apply(engine + " " + model + " 10000"));
        print(
            "| %s | %s | {} | {} | {} | %.0f |",
            model,
            engine,
            small,
            large,
            large / small,
            large / micros(results.apply("generated " + model + " 10000")));
      }
    }
  }

  private void members() throws RunnerException {
    Function<String, RunResult> results = measure(MemberBenchmark.class);
    double small = micros(results.apply("1000"));
    double large = micros(results.apply("100000"));
    print(
        "%nJoining and leaving a coalition of 1,000: {} us; of 100,000: {} us; ratio {}",
        small, large, large / small);
  }
}
