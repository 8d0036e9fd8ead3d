package dev.entente.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;

/** Says now and then what a long operation is doing. A short one stays quiet. */
final class ProgressLines implements Consumer<String>, AutoCloseable {
  /**
   * The system property with the seconds between two lines. A program that embeds the command line
   * gets none unless it sets that.
   */
  static final String PAUSE = "entente.progress";

  private final Timer timer = new Timer("progress", true);
  private volatile String stage = "reading the specification";

  ProgressLines(PrintWriter err) {
    Duration pause = Duration.ofSeconds(Long.getLong(PAUSE, 0));
    if (pause.toSeconds() <= 0) {
      return;
    }
    long start = System.nanoTime();
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            err.println(
                "note: still working after "
                    + Duration.ofNanos(System.nanoTime() - start).toSeconds()
                    + " s: "
                    + stage);
            err.flush();
          }
        },
        pause.toMillis(),
        pause.toMillis());
  }

  @Override
  public void accept(String next) {
    stage = next;
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
