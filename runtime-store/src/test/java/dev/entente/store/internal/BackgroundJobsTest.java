package dev.entente.store.internal;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BackgroundJobsTest {
  @Test
  @Timeout(120)
  void aJobGoesOnAfterTheHeapWasFull() throws InterruptedException {
    BackgroundJobs jobs = new BackgroundJobs();
    CountDownLatch rounds = new CountDownLatch(2);
    jobs.repeat(
        () -> {
          rounds.countDown();
          throw new OutOfMemoryError();
        });
    try {
      rounds.await();
    } finally {
      jobs.stop();
    }
  }
}
