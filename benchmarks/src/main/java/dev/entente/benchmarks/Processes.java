package dev.entente.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Times whole commands, from the start of Java to its exit. */
final class Processes {
  private Processes() {}

  /** The seconds that a jar takes, which must succeed. */
  static double seconds(Path jar, Object... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-jar",
                jar.toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Path log = Files.createDirectories(Workloads.WORK).resolve("last-command.log");
    long start = System.nanoTime();
    if (new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IllegalStateException(command + " failed: " + Files.readString(log));
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** The median of five runs. */
  static double median(Path jar, Object... arguments) throws IOException, InterruptedException {
    double[] times = new double[5];
    for (int run = 0; run < times.length; run++) {
      times[run] = seconds(jar, arguments);
    }
    Arrays.sort(times);
    return times[2];
  }
}
