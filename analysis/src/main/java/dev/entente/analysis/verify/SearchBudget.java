package dev.entente.analysis.verify;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Watches time and memory during a search, and reports its progress. */
final class SearchBudget {
  /** A bound was reached. The message says which. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent(String bound) {
      super(bound, null, false, false);
    }
  }

  static final String OUT_OF_MEMORY = "memory ran out (raise --max-memory, or -Xmx in JAVA_OPTS)";
  private static final long REPORT_SECONDS = 5;

  final Bounds bounds;
  Supplier<String> status = () -> "";
  private final Consumer<String> progress;
  private final long start = System.nanoTime();
  private final long memory;
  private long nextReport = REPORT_SECONDS;
  private int pulses;
  private boolean armed = true;

  SearchBudget(Bounds bounds, Consumer<String> progress) {
    this.bounds = bounds;
    this.progress = progress;
    this.memory = Math.min(Runtime.getRuntime().maxMemory() >> 20, bounds.megabytes()) << 20;
  }

  /** Working out a counterexample is not bounded, since the answer is known by then. */
  void arm(boolean bounded) {
    armed = bounded;
  }

  void announce(String news) {
    progress.accept(news);
  }

  void pulse() {
    if ((++pulses & 63) == 0 && armed) {
      check();
    }
  }

  private void check() {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
    if (seconds >= bounds.seconds()) {
      throw new Spent("the bound of " + bounds.seconds() + " s was reached (raise --max-time)");
    } else if (seconds >= nextReport) {
      nextReport = seconds + REPORT_SECONDS;
      progress.accept("after " + seconds + " s: " + status.get());
    }
    if ((pulses & 4_095) == 0 && used() > memory / 10 * 9) {
      System.gc();
      if (used() > memory / 10 * 8) {
        throw new Spent(OUT_OF_MEMORY);
      }
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
