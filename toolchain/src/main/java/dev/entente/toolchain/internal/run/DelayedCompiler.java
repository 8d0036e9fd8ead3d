package dev.entente.toolchain.internal.run;

import dev.entente.compiler.load.Engine;
import dev.entente.toolchain.internal.operation.Guard;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Compiles in a thread of its own, once a delay has passed or someone waits for the result. */
final class DelayedCompiler implements TieredRun.Compiler, AutoCloseable {
  private final CountDownLatch wanted = new CountDownLatch(1);
  private final FutureTask<Engine> engine;
  private volatile boolean closed;

  DelayedCompiler(Duration delay, Supplier<Engine> compiler) {
    engine = new FutureTask<>(compiler::get);
    Guard.inBackground(
        () -> {
          try {
            boolean awaited = wanted.await(delay.toMillis(), TimeUnit.MILLISECONDS);
            if (!awaited || !closed) {
              engine.run();
            }
          } catch (InterruptedException e) {
            engine.cancel(false);
          }
        });
  }

  @Override
  public boolean isDone() {
    return engine.isDone();
  }

  @Override
  public Engine await() {
    wanted.countDown();
    return Guard.resultOf(engine);
  }

  /** Does without the engine, unless javac has started. */
  @Override
  public void close() {
    closed = true;
    wanted.countDown();
  }
}
