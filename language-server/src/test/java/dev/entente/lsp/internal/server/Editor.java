package dev.entente.lsp.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.internal.files.SourceOptions;
import dev.entente.lsp.internal.workspace.ReadOnlyCopies;
import dev.entente.lsp.internal.workspace.Workspace;
import dev.entente.runtime.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An editor that talks to the server through pipes. In its texts, {@code ‸} marks the cursor. */
final class Editor implements LanguageClient, AutoCloseable {
  private final Path folder;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Pipe requests = Pipe.open();
  private final Pipe answers = Pipe.open();
  private final Future<Boolean> served;
  private final LanguageServer server;
  private final Map<Path, String> buffers = new HashMap<>();
  private final Map<Path, List<Diagnostic>> diagnostics = new ConcurrentHashMap<>();
  private final List<String> complaints = Collections.synchronizedList(new ArrayList<>());
  private TextDocumentIdentifier current = new TextDocumentIdentifier();
  private Position cursor = new Position();
  private int version;

  Editor(Path temporary, Path... includePath) throws IOException {
    folder = Files.createDirectories(temporary.toRealPath().resolve("Müller & Söhne"));
    Workspace workspace =
        new Workspace(
            Limits.STANDARD,
            new SourceOptions(null, List.of(includePath)),
            new ReadOnlyCopies(temporary.resolve("copies")));
    served =
        threads.submit(
            () ->
                CasmServer.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(answers.sink()),
                    workspace,
                    "1"));
    var launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(answers.source()),
            Channels.newOutputStream(requests.sink()),
            threads,
            null);
    Future<Void> unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    TextDocumentClientCapabilities abilities = new TextDocumentClientCapabilities();
    abilities.setHover(new HoverCapabilities(List.of("markdown"), false));
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities(null, abilities, null));
    start.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "models")));
    await(server.initialize(start));
  }

  private static <T> T await(CompletableFuture<T> answer) {
    return answer.orTimeout(60, TimeUnit.SECONDS).join();
  }

  private TextDocumentService documents() {
    return server.getTextDocumentService();
  }

  private static Path path(String uri) {
    return Path.of(URI.create(uri));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Editor save(String name, String text) throws IOException {
    Files.createDirectories(file(name).getParent());
    Files.writeString(file(name), text);
    return this;
  }

  /** Opens a buffer or changes it, without saving. */
  Editor type(String name, String marked) {
    String[] before = marked.substring(0, Math.max(0, marked.indexOf('‸'))).split("\r\n|\r|\n", -1);
    cursor = new Position(before.length - 1, before[before.length - 1].length());
    // As VS Code does, it escapes more than Java would.
    current = new TextDocumentIdentifier(file(name).toUri().toString().replace("&", "%26"));
    String text = marked.replace("‸", "");
    if (buffers.put(file(name), text) == null) {
      documents()
          .didOpen(
              new DidOpenTextDocumentParams(
                  new TextDocumentItem(current.getUri(), "casm", ++version, text)));
    } else {
      documents()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(current.getUri(), ++version),
                  List.of(new TextDocumentContentChangeEvent(text))));
    }
    return this;
  }

  /** Opens a place that the server has named. */
  Editor visit(Location place) {
    type(path(place.getUri()).toString(), text(path(place.getUri())));
    cursor = place.getRange().getStart();
    return this;
  }

  void closeBuffer() {
    buffers.remove(path(current.getUri()));
    documents().didClose(new DidCloseTextDocumentParams(current));
  }

  String text(String name) {
    return text(file(name));
  }

  private String text(Path file) {
    try {
      return buffers.containsKey(file) ? buffers.get(file) : Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int offset(String text, Position position) {
    int lineStart =
        position.getLine() == 0
            ? 0
            : Pattern.compile("\r\n|\r|\n")
                .matcher(text)
                .results()
                .skip(position.getLine() - 1L)
                .findFirst()
                .orElseThrow()
                .end();
    return lineStart + position.getCharacter();
  }

  private String covered(Path file, Range range) {
    String text = text(file);
    return text.substring(offset(text, range.getStart()), offset(text, range.getEnd()));
  }

  /** Such as {@code ward.casm:3 beds}: the file, the line, and the text that is covered. */
  String describe(Location place) {
    Path file = path(place.getUri());
    return file.getFileName()
        + ":"
        + (place.getRange().getStart().getLine() + 1)
        + " "
        + covered(file, place.getRange());
  }

  /** Each problem of a file as its code and the text that it underlines. */
  List<String> problems(String name) {
    // The first answer follows the change, and the second the check that the change asked for.
    outline();
    outline();
    return diagnostics.getOrDefault(file(name), List.of()).stream()
        .map(found -> found.getCode().getLeft() + " " + covered(file(name), found.getRange()))
        .toList();
  }

  /** Applies the one quick fix on the cursor's line. */
  void fix() {
    List<CodeAction> fixes =
        await(
                documents()
                    .codeAction(
                        new CodeActionParams(
                            current, new Range(cursor, cursor), new CodeActionContext(List.of()))))
            .stream()
            .map(Either::getRight)
            .toList();
    assertThat(fixes).hasSize(1);
    apply(fixes.get(0).getEdit());
  }

  void rename(String name) {
    apply(await(documents().rename(new RenameParams(current, cursor, name))));
  }

  private void apply(WorkspaceEdit edit) {
    edit.getChanges()
        .forEach(
            (uri, edits) -> {
              String old = text(path(uri));
              StringBuilder text = new StringBuilder(old);
              edits.stream()
                  .sorted(Comparator.comparingInt(one -> -offset(old, one.getRange().getStart())))
                  .forEach(
                      one ->
                          text.replace(
                              offset(old, one.getRange().getStart()),
                              offset(old, one.getRange().getEnd()),
                              one.getNewText()));
              type(path(uri).toString(), text.toString());
            });
  }

  List<? extends Location> definitions() {
    return await(documents().definition(new DefinitionParams(current, cursor))).getLeft();
  }

  List<String> definedAt() {
    return definitions().stream().map(this::describe).toList();
  }

  List<String> references(boolean withDeclaration) {
    return await(
            documents()
                .references(
                    new ReferenceParams(current, cursor, new ReferenceContext(withDeclaration))))
        .stream()
        .map(this::describe)
        .toList();
  }

  String hover() {
    var hover = await(documents().hover(new HoverParams(current, cursor)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  List<DocumentSymbol> outline() {
    return await(documents().documentSymbol(new DocumentSymbolParams(current))).stream()
        .map(Either::getRight)
        .toList();
  }

  private List<CompletionItem> items() {
    return await(documents().completion(new CompletionParams(current, cursor))).getLeft();
  }

  List<String> proposals() {
    return items().stream().map(CompletionItem::getLabel).toList();
  }

  void complete(String label) {
    TextEdit edit =
        items().stream()
            .filter(item -> item.getLabel().equals(label))
            .findFirst()
            .orElseThrow()
            .getTextEdit()
            .getLeft();
    apply(new WorkspaceEdit(Map.of(current.getUri(), List.of(edit))));
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams news) {
    diagnostics.put(path(news.getUri()), news.getDiagnostics());
  }

  @Override
  public void showMessage(MessageParams message) {
    complaints.add(message.getMessage());
  }

  @Override
  public void logMessage(MessageParams message) {
    complaints.add(message.getMessage());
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

  @Override
  public void close() throws Exception {
    await(server.shutdown());
    server.exit();
    assertThat(served.get(60, TimeUnit.SECONDS)).isTrue();
    requests.sink().close();
    answers.sink().close();
    threads.shutdown();
    assertThat(complaints).isEmpty();
  }
}
