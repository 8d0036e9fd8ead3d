package dev.entente.compiler.parse;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;

/**
 * Recognises a file in a neighbouring language, which would otherwise get many misleading errors.
 */
final class OtherLanguages {
  /** A language, and how its first tokens read between spaces. No CoreASM file starts so. */
  private record Language(String name, Pattern start) {
    Language(String name, String start) {
      this(name, Pattern.compile(start, Pattern.UNICODE_CHARACTER_CLASS));
    }
  }

  private static final int LOOKAHEAD = 100;

  private static final List<Language> KNOWN =
      List.of(
          new Language("AsmetaL", "(?:asyncr )?asm \\w+ |module \\w+ .*\\bsignature : "),
          new Language("an Avalla scenario", "scenario \\w+ load "),
          new Language("CASM", "CASM "),
          new Language("AsmL", "Main \\( \\) |var \\w+ as |structure \\w+ "),
          new Language("TLA+", "(?:- ){4,}MODULE "),
          new Language("Alloy", "(?:module [\\w /]+ )?(?:abstract |one )?sig \\w+ "),
          new Language("Promela", "mtype |(?:active )?proctype "),
          new Language("NuSMV", "MODULE \\w+ "),
          new Language("XML", "< \\? xml |< \\w+ (?:: \\w+ )?(?:xmlns|>) "),
          new Language("ALFA", "namespace [\\w .]+ \\{ "),
          new Language("Cedar", "(?:@ \\w+ \\( \"[^\"]*\" \\) )?(?:permit|forbid) \\( principal "));

  private OtherLanguages() {}

  /** The one error for a file in another language. */
  static Optional<Diagnostic> recognise(Tokens tokens) {
    List<Token> visible = tokens.visible();
    String start =
        visible.stream().limit(LOOKAHEAD).map(token -> token.getText() + " ").collect(joining());
    return KNOWN.stream()
        .filter(language -> language.start().matcher(start).lookingAt())
        .findFirst()
        .map(
            language ->
                Code.SYNTAX
                    .at(
                        tokens.position(visible.get(0)),
                        "this looks like " + language.name() + ", but Entente reads CoreASM")
                    .withHint(
                        "a specification starts with 'CoreASM Name'; 'entente new' writes one to"
                            + " start from"));
  }
}
