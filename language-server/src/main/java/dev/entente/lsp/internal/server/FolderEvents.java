package dev.entente.lsp.internal.server;

import dev.entente.lsp.internal.workspace.Workspace;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Hears of folders that the editor opens or closes, and of changes on disk. */
record FolderEvents(Session session) implements WorkspaceService {
  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
    session.change(Workspace::diskChanged);
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams changes) {
    session.change(
        workspace -> {
          changes
              .getEvent()
              .getRemoved()
              .forEach(folder -> workspace.removeFolder(folder.getUri()));
          changes.getEvent().getAdded().forEach(folder -> workspace.addFolder(folder.getUri()));
        });
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams settings) {
    // All settings are options of the command.
  }
}
