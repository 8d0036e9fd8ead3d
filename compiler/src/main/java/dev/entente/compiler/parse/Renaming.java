package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.source.SourceFile;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** Renames within a file's text, and leaves strings and comments alone. */
public final class Renaming {
  private Renaming() {}

  /** The text with names replaced wherever no arguments follow them. */
  public static String ofConstants(SourceFile file, Map<String, String> names) {
    int[] text = file.text().codePoints().toArray();
    List<Token> tokens = new Tokens(file, new Diagnostics()).visible();
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.getType() == CasmLexer.ID
          && names.containsKey(token.getText())
          && !tokens.get(i + 1).getText().equals("(")) {
        renamed
            .append(new String(text, copied, token.getStartIndex() - copied))
            .append(names.get(token.getText()));
        copied = token.getStopIndex() + 1;
      }
    }
    return renamed.append(new String(text, copied, text.length - copied)).toString();
  }
}
