package dev.entente.lsp.internal.server;

import dev.entente.lsp.internal.feature.Problem;
import dev.entente.lsp.internal.feature.Problems;
import dev.entente.lsp.internal.feature.Refusal;
import dev.entente.lsp.internal.workspace.Workspace;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/**
 * Does the editor's messages in their order, on one thread. A check waits behind the changes that
 * have already come, so quick typing makes few checks.
 */
final class Session implements AutoCloseable {
  /** Deeply nested rules need far more stack than a thread usually has. It is only reserved. */
  private static final long STACK_BYTES = 1L << 30;

  private final Workspace workspace;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(null, work, "entente-lsp", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  /** The version of each open document, by URI. */
  final Map<String, Integer> versions = new HashMap<>();

  private Map<String, PublishDiagnosticsParams> published = Map.of();
  private volatile @Nullable LanguageClient client;
  private boolean isCheckDue;
  private boolean hasEnded;

  Session(Workspace workspace) {
    this.workspace = workspace;
  }

  void connect(LanguageClient editor) {
    client = editor;
  }

  private LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  /** Answers a request, unless the editor cancels it before its turn. */
  <T extends @Nullable Object> CompletableFuture<T> answer(Function<Workspace, T> request) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    worker.execute(
        () -> {
          try {
            if (!answer.isDone()) {
              answer.complete(request.apply(workspace));
            }
          } catch (Refusal refusal) {
            answer.completeExceptionally(refusal);
          } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            answer.completeExceptionally(new Refusal(logged(fault)));
          }
        });
    return answer;
  }

  /** Lets a check that is due go first, after which nothing more is published. */
  CompletableFuture<@Nullable Object> end() {
    return answer(unused -> hasEnded = true)
        .thenCompose(unused -> this.<@Nullable Object>answer(nothing -> null));
  }

  /** Makes a change, and then checks what it may affect. */
  void change(Consumer<Workspace> change) {
    later(
        () -> {
          change.accept(workspace);
          if (!isCheckDue && !hasEnded) {
            isCheckDue = true;
            later(this::check);
          }
        });
  }

  private void later(Runnable work) {
    worker.execute(
        () -> {
          try {
            work.run();
          } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            client().showMessage(new MessageParams(MessageType.Error, logged(fault)));
          }
        });
  }

  private String logged(Throwable fault) {
    if (fault instanceof UncheckedIOException) {
      return "Entente: " + fault.getMessage();
    }
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    client().logMessage(new MessageParams(MessageType.Error, trace.toString()));
    return "This is a fault in Entente, not in your input; please report it with the server's log.";
  }

  private void check() {
    isCheckDue = false;
    Map<String, PublishDiagnosticsParams> now = new LinkedHashMap<>();
    Problems.of(workspace)
        .forEach(
            (uri, problems) ->
                now.put(
                    uri,
                    new PublishDiagnosticsParams(
                        uri, problems.stream().map(Problem::shown).toList(), versions.get(uri))));
    // Clearing comes first: a file's URI may be spelt in another way now that it is open or closed.
    published.keySet().stream()
        .filter(uri -> !now.containsKey(uri))
        .forEach(uri -> client().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
    now.values().stream()
        .filter(news -> !news.equals(published.get(news.getUri())))
        .forEach(client()::publishDiagnostics);
    published = now;
  }

  @Override
  public void close() {
    worker.shutdown();
  }
}
