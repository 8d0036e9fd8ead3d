package dev.entente.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Times whole commands, from their start to their exit. */
final class Processes {
  /** What clingo exits with when it has found the one model. */
  private static final int SOLVED = 30;

  private static final Path LOG = Workloads.WORK.resolve("last-command.log");

  private Processes() {}

  /** The seconds that a jar or a script takes, which must succeed. */
  static double seconds(Path program, Object... arguments)
      throws IOException, InterruptedException {
    return time(command(program, arguments), 0);
  }

  /** The median of five runs of a jar or a script. */
  static double median(Path program, Object... arguments) throws IOException, InterruptedException {
    return medianOf(new ProcessBuilder(command(program, arguments)), 0);
  }

  /** As {@link #median}, where no run finds a machine that an earlier one has compiled. */
  static double medianWithoutCache(Path program, Object... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command(program, arguments));
    builder.environment().put("ENTENTE_CACHE", "");
    return medianOf(builder, 0);
  }

  /** The median of five runs of clingo, which prints no relation. */
  static double clingo(Path program) throws IOException, InterruptedException {
    return medianOf(new ProcessBuilder("clingo", "--quiet", program.toString()), SOLVED);
  }

  /** The seconds that any command takes in the work folder. */
  static double run(List<Object> command, int status) throws IOException, InterruptedException {
    return time(
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(Workloads.WORK.toFile()),
        status);
  }

  /** What the last command has printed. */
  static String lastOutput() throws IOException {
    return Files.readString(LOG);
  }

  private static List<String> command(Path program, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Stream<Object> start =
        program.toString().endsWith(".jar") ? Stream.of(java, "-jar", program) : Stream.of(program);
    return Stream.concat(start, Stream.of(arguments)).map(String::valueOf).toList();
  }

  private static double medianOf(ProcessBuilder command, int status)
      throws IOException, InterruptedException {
    double[] times = new double[5];
    for (int run = 0; run < times.length; run++) {
      times[run] = time(command, status);
    }
    Arrays.sort(times);
    return times[2];
  }

  private static double time(List<String> command, int status)
      throws IOException, InterruptedException {
    return time(new ProcessBuilder(command), status);
  }

  private static double time(ProcessBuilder builder, int status)
      throws IOException, InterruptedException {
    Files.createDirectories(Workloads.WORK);
    long start = System.nanoTime();
    builder.redirectErrorStream(true).redirectOutput(LOG.toFile());
    builder.environment().put("JAVA_OPTS", "-Xmx2g");
    Process process = builder.start();
    if (process.waitFor() != status) {
      throw new IllegalStateException(builder.command() + " failed: " + lastOutput());
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
