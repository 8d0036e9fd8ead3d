package dev.entente.compiler.parse.internal;

import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.syntax.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;

/**
 * One token or comment.
 *
 * @param start its offset in the file's text, in chars
 */
public record Lexeme(Kind kind, String text, int start) {
  /** Words that are keywords only inside a {@code property}. */
  private static final Set<String> MOSTLY_NAMES = Set.of("G", "F", "X", "U", "V", "check");

  /** What a lexeme is. A comment that is never closed is only its opening {@code OTHER}. */
  public enum Kind {
    NAME,
    KEYWORD,
    STRING,
    COMMENT,
    OTHER
  }

  public int end() {
    return start + text.length();
  }

  /** Whether this is the given keyword or punctuation. */
  public boolean is(String word) {
    return (kind == Kind.KEYWORD || kind == Kind.OTHER) && text.equals(word);
  }

  /** The text of the first token that is no comment. The rest is not looked at. */
  public static String first(String text) {
    return new CommonTokenStream(lexer(text)).LT(1).getText();
  }

  private static CasmLexer lexer(String text) {
    CasmLexer lexer = new CasmLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    lexer.setTokenFactory(new CommonTokenFactory(true));
    return lexer;
  }

  /** Splits a text in which only the kernel's words are keywords. */
  public static List<Lexeme> split(String text) {
    return split(text, new Plugins());
  }

  /** Splits any text, however wrong, as the parser would under these plugins. */
  public static List<Lexeme> split(String text, Plugins plugins) {
    List<Lexeme> lexemes = new ArrayList<>();
    int codePoints = 0;
    int offset = 0;
    for (Token token : lexer(text).getAllTokens()) {
      offset = text.offsetByCodePoints(offset, token.getStartIndex() - codePoints);
      codePoints = token.getStartIndex();
      lexemes.add(new Lexeme(kindOf(token, plugins), token.getText(), offset));
    }
    return lexemes;
  }

  private static Kind kindOf(Token token, Plugins plugins) {
    return switch (token.getType()) {
      case CasmLexer.ID -> Kind.NAME;
      case CasmLexer.STRING -> Kind.STRING;
      case CasmLexer.LINE_COMMENT, CasmLexer.BLOCK_COMMENT -> Kind.COMMENT;
      default ->
          !Character.isLetter(token.getText().charAt(0))
              ? Kind.OTHER
              : isKeyword(token.getText(), plugins) ? Kind.KEYWORD : Kind.NAME;
    };
  }

  private static boolean isKeyword(String word, Plugins plugins) {
    return !MOSTLY_NAMES.contains(word) && plugins.missingFor(word).isEmpty();
  }

  /** The words that are keywords under these plugins. */
  public static List<String> keywords(Plugins plugins) {
    return IntStream.rangeClosed(1, CasmLexer.VOCABULARY.getMaxTokenType())
        .mapToObj(CasmLexer.VOCABULARY::getLiteralName)
        .filter(literal -> literal != null && Character.isLetter(literal.charAt(1)))
        .map(literal -> literal.substring(1, literal.length() - 1))
        .filter(word -> isKeyword(word, plugins))
        .toList();
  }
}
