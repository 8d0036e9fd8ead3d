package dev.entente.analysis.internal.check;

import dev.entente.compiler.policy.Request;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Loads a PDP and has it decide on two threads of its own, while the caller works out the right
 * answers.
 */
public final class PdpQueue implements AutoCloseable {
  private static final int BATCH = 64;

  /** Deeply nested conditions are read and evaluated by recursion. */
  private static final long STACK_BYTES = 256L << 20;

  private record Question(Request request, Consumer<Pdp.Answer> judge) {}

  private record Batch(List<Question> questions, Future<List<Pdp.Answer>> answers) {}

  private final ExecutorService worker =
      Executors.newFixedThreadPool(
          2,
          task -> {
            Thread thread = new Thread(null, task, "entente-pdp", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });
  private final Future<Pdp> loaded;
  private final boolean owns;
  private final List<Question> gathered = new ArrayList<>();
  private final Deque<Batch> sent = new ArrayDeque<>();

  /**
   * Starts to load the bundle in a folder. If that fails, other methods throw an {@link
   * UncheckedIOException}.
   */
  public PdpQueue(Path bundle) {
    loaded = worker.submit(() -> new Pdp(bundle));
    owns = true;
  }

  /** Uses a PDP that the caller goes on to own. */
  public PdpQueue(Pdp pdp) {
    loaded = CompletableFuture.completedFuture(pdp);
    owns = false;
  }

  /** Waits until the PDP is loaded. */
  public Pdp pdp() {
    return await(loaded);
  }

  /** Has a request decided. Judges run later, on the caller's thread, in the order of asking. */
  void ask(Request request, Consumer<Pdp.Answer> judge) {
    gathered.add(new Question(request, judge));
    if (gathered.size() == BATCH) {
      send();
      while (!sent.isEmpty() && sent.element().answers().isDone()) {
        judge(sent.remove());
      }
    }
  }

  /** Runs every judge that has not run yet. */
  void finish() {
    send();
    while (!sent.isEmpty()) {
      judge(sent.remove());
    }
  }

  private void send() {
    List<Question> questions = List.copyOf(gathered);
    gathered.clear();
    sent.add(
        new Batch(
            questions,
            worker.submit(
                () -> questions.stream().map(Question::request).map(pdp()::decide).toList())));
  }

  private static void judge(Batch batch) {
    List<Pdp.Answer> answers = await(batch.answers());
    for (int index = 0; index < answers.size(); index++) {
      batch.questions().get(index).judge().accept(answers.get(index));
    }
  }

  private static <T> T await(Future<T> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException("the check was interrupted"));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      } else if (e.getCause() instanceof IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  /** Drops what is still to be decided. Afterwards the bundle's folder is no longer read. */
  @Override
  public void close() {
    sent.forEach(batch -> batch.answers().cancel(false));
    worker.shutdown();
    if (owns) {
      try {
        pdp().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
