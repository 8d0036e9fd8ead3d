package dev.entente.toolchain.internal.operation;

import static java.util.Objects.requireNonNull;

import dev.entente.analysis.crosscheck.Disagreement;
import dev.entente.analysis.verify.Incomparable;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.StepFailure;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Status;
import dev.entente.xacml.document.UnwritableText;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs operations on a deep stack, and turns what the user can cause into a {@link Failure}. */
public final class Guard {
  /**
   * Deep rules and recursions need far more stack than a thread usually has. It is only reserved.
   */
  private static final long STACK_BYTES = 1L << 30;

  private Guard() {}

  public static <T> T run(Specification specification, Supplier<T> operation) {
    return run(
        () -> {
          try {
            return operation.get();
          } catch (StepFailure failure) {
            throw Failures.of(failure, specification);
          }
        });
  }

  public static <T> T run(Supplier<T> operation) {
    FutureTask<T> task = new FutureTask<>(operation::get);
    inBackground(task);
    return resultOf(task);
  }

  /** Starts a task on a deep stack, in a thread that does not keep Java running. */
  public static void inBackground(Runnable task) {
    Thread thread = new Thread(null, task, "entente", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for a task. */
  public static <T> T resultOf(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure(Status.BOUND, "interrupted");
    } catch (ExecutionException e) {
      throw explained(requireNonNull(e.getCause()));
    }
  }

  private static RuntimeException explained(Throwable cause) {
    if (cause instanceof Rejection rejection) {
      return new Failure(rejection.diagnostics());
    } else if (cause instanceof Disagreement
        || cause instanceof Incomparable
        || cause instanceof UnwritableText) {
      return new Failure(Status.WRONG, String.valueOf(cause.getMessage()));
    } else if (cause instanceof OutOfMemoryError) {
      return new Failure(
          Status.BOUND,
          "this needs more memory than Java has (raise it with -Xmx, for instance in JAVA_OPTS)");
    } else if (cause instanceof StackOverflowError) {
      return new Failure(Status.BOUND, "this nests more deeply than Java's stack allows");
    }
    return cause instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(cause);
  }
}
