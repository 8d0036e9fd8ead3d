package dev.entente.lsp.internal.feature;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Spelling;
import dev.entente.compiler.parse.internal.Lexeme;
import dev.entente.lsp.internal.index.SourceText;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.jspecify.annotations.Nullable;

/**
 * A finding of the front end as an editor shows it, with the edit that its hint proposes.
 *
 * @param fixTitle empty if there is no fix
 */
public record Problem(Diagnostic shown, String fixTitle, @Nullable TextEdit fix) {
  private static final Pattern PROPOSAL = Pattern.compile("did you mean (.+)\\?");
  private static final Pattern PLUGIN = Pattern.compile("(?:add|needs) '(use \\w+)'");
  private static final String NAME = "[\\p{L}\\p{M}\\p{Nd}_]++";
  private static final Pattern TOKEN =
      Pattern.compile("@?%s|\"[^\"]*+\"|:=|<-|[<>!]=|->|.".formatted(NAME));
  private static final Pattern WORD = Pattern.compile(NAME);
  private static final Pattern DOTTED = Pattern.compile("%1$s(?:\\.%1$s)*+".formatted(NAME));
  private static final Pattern QUOTED = Pattern.compile("(?<=\")[^\"]++");

  /** How far after its position a finding's misspelt word is looked for, in chars. */
  private static final int REACH = 300;

  static Problem of(dev.entente.compiler.diag.Diagnostic found, SourceText source) {
    int start = source.offset(found.position().line(), found.position().column());
    int end = Math.min(source.lineEnd(start), start + REACH);
    Matcher proposal = PROPOSAL.matcher(found.hint());
    if (proposal.matches()) {
      String right = proposal.group(1).replaceFirst("^@", "");
      Pattern form =
          found.code() == Code.MISSING_INCLUDE ? QUOTED : right.contains(".") ? DOTTED : WORD;
      Optional<Range> wrong =
          form.matcher(source.text())
              .region(start, end)
              .results()
              .filter(
                  word ->
                      isMisspelt(
                          Normalizer.normalize(word.group(), Normalizer.Form.NFC),
                          right,
                          found.message()))
              .findFirst()
              .map(word -> source.range(word.start(), word.end()));
      if (wrong.isPresent()) {
        return new Problem(
            shown(found, wrong.get()),
            "Change to " + proposal.group(1),
            new TextEdit(wrong.get(), right));
      }
    }
    Matcher token = TOKEN.matcher(source.text()).region(start, end);
    Diagnostic shown = shown(found, source.range(start, token.lookingAt() ? token.end() : start));
    Matcher plugin = PLUGIN.matcher(found.hint());
    return plugin.find()
        ? new Problem(shown, "Add '" + plugin.group(1) + "'", addition(plugin.group(1), source))
        : new Problem(shown, "", null);
  }

  private static boolean isMisspelt(String word, String right, String message) {
    return message.replace('\\', '/').contains(word.replace('\\', '/'))
        && Spelling.nearest(word.replace('\\', '/'), List.of(right))
            .or(() -> Spelling.abbreviation(word, List.of(right)))
            .isPresent();
  }

  /** Adds a line after the last {@code use}, or else after the heading. */
  private static TextEdit addition(String use, SourceText source) {
    List<Lexeme> lexemes = Lexeme.split(source.text());
    int end = 0;
    for (int i = 1; i < lexemes.size(); i++) {
      Lexeme keyword = lexemes.get(i - 1);
      end =
          keyword.is("use") || keyword.is("CoreASM") || keyword.is("CoreModule")
              ? lexemes.get(i).end()
              : end;
    }
    return new TextEdit(source.range(end, end), end == 0 ? use + "\n" : "\n" + use);
  }

  private static Diagnostic shown(dev.entente.compiler.diag.Diagnostic found, Range range) {
    String message = found.message() + (found.hint().isEmpty() ? "" : "\n" + found.hint());
    return new Diagnostic(
        range,
        message,
        found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "entente",
        found.code().id());
  }
}
