package dev.entente.benchmarks;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Counts how often threads get a piece of work done in a second. */
final class Throughput {
  /** One thread's work. It gets a running number, and throws if an answer is wrong. */
  interface Work {
    void perform(int number) throws IOException;
  }

  private static final long SLICE_NANOS = 200_000_000;
  private static final int ROUNDS = 15;
  private static final long IDLE_MILLIS = 20;

  private Throughput() {}

  /** The rate over one slice of time, with a thread for each piece of work. */
  static double of(List<Work> threads) throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads.size());
    long end = System.nanoTime() + SLICE_NANOS;
    List<Callable<Integer>> tasks = new ArrayList<>();
    for (Work work : threads) {
      int first = 7_919 * tasks.size();
      tasks.add(
          () -> {
            int count = 0;
            while (count % 16 != 0 || System.nanoTime() < end) {
              work.perform(first + count++);
            }
            return count;
          });
    }
    try {
      double total = 0;
      for (Future<Integer> count : pool.invokeAll(tasks)) {
        total += count.get();
      }
      return total * 1e9 / SLICE_NANOS;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      pool.shutdown();
    }
  }

  /** The median rate of each set-up over some rounds, in which they take turns. */
  static double[] medians(List<List<Work>> setUps) throws InterruptedException {
    // With one thread at first, which leaves a processor to the JIT compiler.
    warmUp(setUps.stream().map(threads -> threads.subList(0, 1)).toList());
    warmUp(setUps);
    double[][] rates = new double[setUps.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int index = 0; index < setUps.size(); index++) {
        rates[index][round] = of(setUps.get(index));
      }
    }
    return Stream.of(rates).mapToDouble(Throughput::median).toArray();
  }

  /** Goes on until the JIT compiler has been all but idle for three rounds. */
  private static void warmUp(List<List<Work>> setUps) throws InterruptedException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int idleRounds = 0; idleRounds < 3; ) {
      long before = compiler.getTotalCompilationTime();
      for (List<Work> threads : setUps) {
        double unused = of(threads);
      }
      idleRounds = compiler.getTotalCompilationTime() - before < IDLE_MILLIS ? idleRounds + 1 : 0;
    }
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
