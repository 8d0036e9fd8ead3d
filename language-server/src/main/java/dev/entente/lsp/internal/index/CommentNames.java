package dev.entente.lsp.internal.index;

import dev.entente.compiler.parse.internal.Lexeme;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names in comments that are part of the program: types, and what some tags quote. */
final class CommentNames {
  private static final String WORD = "[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+";
  private static final Pattern NAME = Pattern.compile(WORD);
  private static final Pattern TYPE =
      Pattern.compile(
          "/\\*\\s*+(?::\\s*+|of\\s++(?=\\p{Lu}))(%1$s(?:\\s++of\\s++%1$s)*+)\\s*+\\*/"
              .formatted(WORD));
  private static final String QUOTED = "((?:[ \\t]+\"[^\"\\n]*\"){1,2})";
  private static final Pattern FUNCTIONS =
      Pattern.compile("(?<=[\\s*])@(?:declares|rebuilds)" + QUOTED);
  private static final Pattern PARAMETERS = Pattern.compile("(?<=[\\s*])@wildcard" + QUOTED);

  private CommentNames() {}

  /** {@code SET} and {@code Agents}, in a comment that holds only {@code : SET of Agents}. */
  static List<Lexeme> types(Lexeme lexeme) {
    Matcher type = TYPE.matcher(lexeme.text());
    return type.matches()
        ? names(lexeme, type).filter(name -> !name.text().equals("of")).toList()
        : List.of();
  }

  static List<Lexeme> functions(Lexeme doc) {
    return FUNCTIONS.matcher(doc.text()).results().flatMap(tag -> names(doc, tag)).toList();
  }

  static List<Lexeme> parameters(Lexeme doc) {
    return PARAMETERS.matcher(doc.text()).results().flatMap(tag -> names(doc, tag)).toList();
  }

  private static Stream<Lexeme> names(Lexeme comment, MatchResult part) {
    return NAME.matcher(comment.text())
        .region(part.start(1), part.end(1))
        .results()
        .map(name -> new Lexeme(Lexeme.Kind.NAME, name.group(), comment.start() + name.start()));
  }
}
