package dev.entente.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** Times {@code entente lsp} from a change in a long specification to its diagnostics. */
final class EditorLatency implements LanguageClient {
  private static final int CHANGES = 100;
  private static final List<String> TYPED = List.of(" + amount", " + amuont", " + * amount");

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();

  static void measure() throws IOException, InterruptedException {
    Path file = WholeCommands.longSpecification(5_000).toRealPath();
    Process process =
        new ProcessBuilder(Workloads.ENTENTE.toString(), "lsp")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    ExecutorService threads = Executors.newSingleThreadExecutor();
    try {
      EditorLatency editor = new EditorLatency();
      var launcher =
          LSPLauncher.createClientLauncher(
              editor, process.getInputStream(), process.getOutputStream(), threads, null);
      Future<Void> unused = launcher.startListening();
      editor.type(launcher.getRemoteProxy(), file.toUri().toString(), Files.readString(file));
    } finally {
      process.getOutputStream().close();
      process.waitFor();
      threads.shutdown();
    }
  }

  /** A line in the middle is in turn right, misspelt and unparsable. Every text is new. */
  private void type(LanguageServer server, String uri, String text) throws InterruptedException {
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    server.initialize(start).join();
    long opened = System.nanoTime();
    server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "casm", 0, text)));
    double opening = await(0, opened);
    double[] times = new double[CHANGES];
    for (int version = 1; version <= CHANGES; version++) {
      String changed =
          text.replace(
              "level250(who) := amount", "level250(who) := " + version + TYPED.get(version % 3));
      long sent = System.nanoTime();
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(uri, version),
                  List.of(new TextDocumentContentChangeEvent(changed))));
      times[version - 1] = await(version, sent);
    }
    double first = times[0];
    Arrays.sort(times);
    Suite.print(
        "%nlsp on 5,000 lines, ms: opening %.0f, the first change %.0f, the median change %.0f. Of"
            + " %s changes, %s took over 300.",
        opening,
        first,
        times[CHANGES / 2],
        CHANGES,
        Arrays.stream(times).filter(time -> time > 300).count());
  }

  private double await(int version, long since) throws InterruptedException {
    PublishDiagnosticsParams news = published.poll(1, TimeUnit.MINUTES);
    if (news == null
        || news.getVersion() != version
        || news.getDiagnostics().size() != Math.min(1, version % 3)) {
      throw new IllegalStateException("version " + version + " got " + news);
    }
    return (double) (System.nanoTime() - since) / 1e6;
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams news) {
    published.add(news);
  }

  @Override
  public void showMessage(MessageParams message) {
    logMessage(message);
  }

  @Override
  public void logMessage(MessageParams message) {
    System.err.println(message.getMessage());
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(
      ShowMessageRequestParams question) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void telemetryEvent(Object event) {
    throw new UnsupportedOperationException();
  }
}
