package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.source.Position;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Reports what is no token at all, most often typography pasted from a paper. */
final class StrayCharacters {
  private static final int MOST_REPORTS = 20;

  private record Lookalike(String characters, String kind, String plain) {}

  private static final List<Lookalike> LOOKALIKES =
      List.of(
          new Lookalike("“”„‟‘’‚«»″", "quotation mark", "\""),
          new Lookalike("−–—‐‑‒", "minus sign or dash", "-"),
          new Lookalike("≠", "symbol", "!="),
          new Lookalike("≤", "symbol", "<="),
          new Lookalike("≥", "symbol", ">="),
          new Lookalike("→", "arrow", "->"),
          new Lookalike("←", "arrow", "<-"),
          new Lookalike("×∗", "symbol", "*"),
          new Lookalike("∈", "symbol", "memberof"),
          new Lookalike("…", "ellipsis", ".."));

  private StrayCharacters() {}

  /** Reports the first stray character of each line. */
  static void report(Tokens tokens, Diagnostics diagnostics) {
    Set<Integer> lines = new HashSet<>();
    for (Token token : tokens.visible()) {
      if (token.getType() == CasmLexer.OPEN_COMMENT) {
        diagnostics.report(
            Code.SYNTAX
                .at(tokens.position(token), "this comment never ends")
                .withHint("close it with */"));
        return;
      }
      if (token.getType() == CasmLexer.STRAY && lines.add(token.getLine())) {
        diagnostics.report(describe(token, tokens));
        if (lines.size() == MOST_REPORTS || token.getText().equals("\"")) {
          return;
        }
      }
    }
  }

  private static Diagnostic describe(Token token, Tokens tokens) {
    String text = token.getText();
    Position position = tokens.position(token);
    if (text.equals("\"")) {
      // A string may span lines, so the quotation mark is missing where the first one does.
      Token open =
          tokens.visible().stream()
              .filter(t -> t.getType() == CasmLexer.STRING && t.getText().contains("\n"))
              .findFirst()
              .orElse(token);
      return Code.SYNTAX
          .at(tokens.position(open), "this string never ends")
          .withHint("close it with \"");
    }
    for (Lookalike lookalike : LOOKALIKES) {
      if (lookalike.characters().contains(text)) {
        return Code.TYPOGRAPHIC_CHARACTER
            .at(position, text, lookalike.kind())
            .withHint("type " + lookalike.plain() + " instead");
      }
    }
    int character = text.codePointAt(0);
    String shown =
        character > ' ' && character < 0x7F ? "'" + text + "'" : "U+%04X".formatted(character);
    return Code.SYNTAX
        .at(position, "the character " + shown + " has no meaning here")
        .withHint(
            switch (character) {
              case ';' -> "rules need no separator; write seq A next B for a sequence";
              case '\'' -> "strings go in double quotes";
              case '!', '&' -> "the logical operators are not, and, or";
              default -> "";
            });
  }
}
