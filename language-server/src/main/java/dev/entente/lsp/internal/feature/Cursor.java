package dev.entente.lsp.internal.feature;

import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.lsp.internal.index.Mention;
import dev.entente.lsp.internal.index.OutlinedFile;
import dev.entente.lsp.internal.workspace.Analysis;
import dev.entente.lsp.internal.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Position;

/** A place in a file, as part of one specification. */
public record Cursor(Path path, Analysis analysis, OutlinedFile file, int offset) {
  /** The place in each specification that the document is checked in. */
  public static List<Cursor> all(Workspace workspace, String uri, Position position) {
    Path path = Workspace.path(uri);
    return workspace.around(path).stream()
        .flatMap(analysis -> in(analysis, path, position).stream())
        .toList();
  }

  public static Optional<Cursor> first(Workspace workspace, String uri, Position position) {
    Path path = Workspace.path(uri);
    return workspace.around(path).stream()
        .findFirst()
        .flatMap(analysis -> in(analysis, path, position));
  }

  private static Optional<Cursor> in(Analysis analysis, Path path, Position position) {
    return analysis
        .file(path)
        .map(file -> new Cursor(path, analysis, file, file.source().offset(position)));
  }

  Optional<Mention> mention() {
    return analysis.index().at(file, offset);
  }

  /** The last token or comment that starts before the cursor. */
  Optional<Lexeme> lexeme() {
    int index = file.indexAt(offset - 1);
    return index < 0 ? Optional.empty() : Optional.of(file.lexemes().get(index));
  }

  /** The cursor's line up to the cursor. */
  String before() {
    return file.source().text().substring(file.source().lineStart(offset), offset);
  }
}
