package dev.entente.lsp.internal.index;

import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.compiler.source.SourceFile;
import org.eclipse.lsp4j.Range;

/**
 * One place where a name is written.
 *
 * @param defines whether it is declared here; or, if it has no declaration, assigned or made local
 */
public record Mention(OutlinedFile file, Lexeme name, Meaning meaning, boolean defines) {
  public Range range() {
    return file.source().range(name.start(), name.end());
  }

  public SourceFile sourceFile() {
    return file.source().file();
  }
}
