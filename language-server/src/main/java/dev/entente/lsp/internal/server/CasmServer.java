package dev.entente.lsp.internal.server;

import dev.entente.lsp.internal.workspace.Workspace;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The language server, from the editor's first message to its last. */
public final class CasmServer implements LanguageServer {
  private final Session session;
  private final DocumentRequests documents;
  private final String version;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean isShutDown;

  private CasmServer(Session session, String version) {
    this.session = session;
    this.documents = new DocumentRequests(session);
    this.version = version;
  }

  /**
   * Serves one editor until it exits or hangs up. Returns whether it asked for a shutdown first.
   */
  public static boolean serve(
      InputStream in, OutputStream out, Workspace workspace, String version) {
    ExecutorService threads =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "entente-lsp-input");
              thread.setDaemon(true);
              return thread;
            });
    try (Session session = new Session(workspace)) {
      CasmServer server = new CasmServer(session, version);
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(server, in, out, threads, null);
      session.connect(launcher.getRemoteProxy());
      Future<Void> listening = launcher.startListening();
      threads.execute(() -> server.exitAfter(listening));
      return server.ended.join();
    } finally {
      threads.shutdown();
    }
  }

  private void exitAfter(Future<Void> listening) {
    try {
      listening.get();
      exit();
    } catch (InterruptedException | ExecutionException broken) {
      ended.complete(false);
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams editor) {
    documents.showsMarkdown =
        Optional.ofNullable(editor.getCapabilities())
            .map(ClientCapabilities::getTextDocument)
            .map(TextDocumentClientCapabilities::getHover)
            .map(HoverCapabilities::getContentFormat)
            .filter(formats -> formats.contains(MarkupKind.MARKDOWN))
            .isPresent();
    return session.answer(
        workspace -> {
          folders(editor).forEach(workspace::addFolder);
          return new InitializeResult(capabilities(), new ServerInfo("entente", version));
        });
  }

  @SuppressWarnings("deprecation") // Older editors send only the root.
  private static List<String> folders(InitializeParams editor) {
    return editor.getWorkspaceFolders() != null
        ? editor.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri).toList()
        : Stream.ofNullable(editor.getRootUri()).toList();
  }

  private static ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setWorkspace(new WorkspaceServerCapabilities(folders));
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setHoverProvider(true);
    offered.setRenameProvider(new RenameOptions(true));
    offered.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    offered.setCompletionProvider(new CompletionOptions(false, List.of("@", "\"", "/")));
    return offered;
  }

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    isShutDown = true;
    return session.end();
  }

  @Override
  public void exit() {
    ended.complete(isShutDown);
  }

  @Override
  public void setTrace(SetTraceParams level) {
    // The editor traces the messages itself.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new FolderEvents(session);
  }
}
