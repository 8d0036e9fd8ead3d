package dev.entente.compiler.parse;

import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Identifier;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;

/** The tokens of one file, and the comments between them. */
final class Tokens {
  private static final Pattern MEMBER_TYPE = Pattern.compile("/\\*\\s*of\\s+(\\p{Lu}.*?)\\s*\\*/");
  private static final Pattern PARAMETER_TYPE = Pattern.compile("/\\*\\s*:\\s*(.*?)\\s*\\*/");
  private static final Pattern OF = Pattern.compile("\\s+of\\s+");

  private final SourceFile file;
  private final CommonTokenStream stream;
  private final List<Token> visible;
  private final Set<Token> docComments = new HashSet<>();

  Tokens(SourceFile file, Diagnostics diagnostics) {
    this.file = file;
    CasmLexer lexer = new CasmLexer(CharStreams.fromString(file.text()));
    lexer.removeErrorListeners();
    // Several passes ask for each text, which would otherwise be cut out anew.
    lexer.setTokenFactory(new CommonTokenFactory(true));
    stream = new CommonTokenStream(lexer);
    stream.fill();
    visible =
        stream.getTokens().stream().filter(t -> t.getChannel() == Token.DEFAULT_CHANNEL).toList();
    OtherLanguages.recognise(this)
        .ifPresentOrElse(diagnostics::report, () -> StrayCharacters.report(this, diagnostics));
  }

  SourceFile file() {
    return file;
  }

  CommonTokenStream stream() {
    return stream;
  }

  List<Token> visible() {
    return visible;
  }

  Position position(Token token) {
    return new Position(file, token.getLine(), token.getCharPositionInLine() + 1);
  }

  /** Names are composed, so that an accent typed in two ways makes one name. */
  Identifier identifier(Token token) {
    return new Identifier(
        Normalizer.normalize(token.getText(), Normalizer.Form.NFC), position(token));
  }

  /** The last doc comment before {@code token}. */
  Declaration.Comment docBefore(Token token) {
    for (int i = token.getTokenIndex() - 1; i >= 0 && isComment(stream.get(i)); i--) {
      Token comment = stream.get(i);
      if (comment.getText().startsWith("/**") && comment.getText().length() > 4) {
        docComments.add(comment);
        return comment(comment);
      }
    }
    return new Declaration.Comment("", position(token));
  }

  List<Declaration.Comment> strayComments() {
    return stream.getTokens().stream()
        .filter(token -> isComment(token) && !docComments.contains(token))
        .map(this::comment)
        .toList();
  }

  private Declaration.Comment comment(Token token) {
    String text = token.getText();
    int end = text.length() - (token.getType() == CasmLexer.BLOCK_COMMENT ? 2 : 0);
    return new Declaration.Comment(
        text.substring(2, end),
        new Position(file, token.getLine(), token.getCharPositionInLine() + 3));
  }

  /** The names in a comment {@code of Agents} right after {@code token}. */
  List<String> memberTypeAfter(Token token) {
    return typeAfter(token, MEMBER_TYPE);
  }

  /** The names in a comment {@code : SET of Agents} right after {@code token}. */
  List<String> parameterTypeAfter(Token token) {
    return typeAfter(token, PARAMETER_TYPE);
  }

  private List<String> typeAfter(Token token, Pattern form) {
    Token next = stream.get(token.getTokenIndex() + 1);
    Matcher matcher = form.matcher(isComment(next) ? next.getText() : "");
    List<String> names = matcher.matches() ? List.of(OF.split(matcher.group(1), -1)) : List.of();
    return names.stream().allMatch(name -> name.matches("[\\p{L}\\p{Nd}_]+")) ? names : List.of();
  }

  private static boolean isComment(Token token) {
    return token.getChannel() == Token.HIDDEN_CHANNEL;
  }
}
