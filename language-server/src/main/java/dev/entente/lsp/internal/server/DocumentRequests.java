package dev.entente.lsp.internal.server;

import dev.entente.lsp.internal.feature.Completion;
import dev.entente.lsp.internal.feature.Cursor;
import dev.entente.lsp.internal.feature.Hovers;
import dev.entente.lsp.internal.feature.Navigation;
import dev.entente.lsp.internal.feature.Problems;
import dev.entente.lsp.internal.feature.Refusal;
import dev.entente.lsp.internal.feature.Rename;
import dev.entente.lsp.internal.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Passes each message about a document to the feature that it asks for. */
final class DocumentRequests implements TextDocumentService {
  private final Session session;
  volatile boolean showsMarkdown;

  DocumentRequests(Session session) {
    this.session = session;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams opened) {
    put(
        opened.getTextDocument().getUri(),
        opened.getTextDocument().getVersion(),
        opened.getTextDocument().getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams changed) {
    changed
        .getContentChanges()
        .forEach(
            whole ->
                put(
                    changed.getTextDocument().getUri(),
                    changed.getTextDocument().getVersion(),
                    whole.getText()));
  }

  private void put(String uri, Integer version, String text) {
    session.change(
        workspace -> {
          session.versions.put(uri, version);
          workspace.put(uri, text);
        });
  }

  @Override
  public void didClose(DidCloseTextDocumentParams closed) {
    session.change(
        workspace -> {
          session.versions.remove(closed.getTextDocument().getUri());
          workspace.close(closed.getTextDocument().getUri());
        });
  }

  @Override
  public void didSave(DidSaveTextDocumentParams saved) {
    session.change(Workspace::diskChanged);
  }

  private static Optional<Cursor> cursor(Workspace workspace, TextDocumentPositionParams place) {
    return Cursor.first(workspace, place.getTextDocument().getUri(), place.getPosition());
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams place) {
    return session.answer(
        workspace ->
            Either.forLeft(
                Cursor.all(workspace, place.getTextDocument().getUri(), place.getPosition())
                    .stream()
                    .flatMap(cursor -> Navigation.definitions(workspace, cursor).stream())
                    .distinct()
                    .toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams place) {
    return session.answer(
        workspace ->
            cursor(workspace, place)
                .map(
                    cursor ->
                        Navigation.references(
                            workspace, cursor, place.getContext().isIncludeDeclaration()))
                .orElse(List.of()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams document) {
    return session.answer(
        workspace ->
            Cursor.first(workspace, document.getTextDocument().getUri(), new Position()).stream()
                .flatMap(cursor -> Navigation.outline(cursor.file()).stream())
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams place) {
    return session.<@Nullable Hover>answer(
        workspace ->
            cursor(workspace, place)
                .flatMap(cursor -> Hovers.at(cursor, showsMarkdown))
                .orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams place) {
    String trigger = place.getContext() == null ? null : place.getContext().getTriggerCharacter();
    return session.answer(
        workspace ->
            Either.forLeft(
                cursor(workspace, place)
                    .map(cursor -> Completion.at(workspace, cursor, trigger))
                    .orElse(List.of())));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams lines) {
    return session.answer(
        workspace ->
            Problems.fixes(workspace, lines.getTextDocument().getUri(), lines.getRange()).stream()
                .map(Either::<Command, CodeAction>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams place) {
    return session.answer(
        workspace -> Either3.forFirst(Rename.prepare(required(workspace, place)).range()));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams place) {
    return session.answer(
        workspace -> Rename.perform(workspace, required(workspace, place), place.getNewName()));
  }

  private static Cursor required(Workspace workspace, TextDocumentPositionParams place) {
    return cursor(workspace, place).orElseThrow(() -> new Refusal("The file cannot be read."));
  }
}
