package dev.entente.store.internal;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Repeats a store's two jobs, each on a thread of its own. */
final class BackgroundJobs {
  private static final System.Logger LOG = System.getLogger("dev.entente.store");
  private static final long PAUSE_MILLIS = 100;

  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(
          2,
          work -> {
            Thread thread = new Thread(work, "entente-store");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * Runs a job again and again. It must be safe to repeat from any point, since it goes on after
   * another thread has used up the heap; otherwise the machine would never decide again.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  void repeat(Runnable job) {
    threads.scheduleWithFixedDelay(
        () -> attempt(job), PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static void attempt(Runnable job) {
    try {
      try {
        job.run();
      } catch (OutOfMemoryError e) {
        LOG.log(
            System.Logger.Level.WARNING, "the store's work in the background ran out of memory");
      }
    } catch (OutOfMemoryError whileLogging) {
      // The next round may find room.
    }
  }

  boolean isStopped() {
    return threads.isShutdown();
  }

  void stop() {
    threads.shutdown();
  }
}
