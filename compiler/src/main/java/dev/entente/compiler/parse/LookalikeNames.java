package dev.entente.compiler.parse;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.parse.generated.CasmLexer;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.source.SourceFile;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;

/**
 * Warns of two texts that differ only in Unicode normalization. A deny rule for "Zoë" with a
 * combining mark does not apply to the "Zoë" with one letter, and no editor shows why.
 */
final class LookalikeNames {
  private static final Pattern CELL = Pattern.compile("[^,;\t|\"]+");
  private static final int MOST = 10;

  private record Spelt(String text, Position position) {}

  private LookalikeNames() {}

  static void report(
      Collection<Tokens> code, Collection<SourceFile> data, Diagnostics diagnostics) {
    if (Stream.concat(code.stream().map(Tokens::file), data.stream())
        .allMatch(file -> Normalizer.isNormalized(file.text(), Normalizer.Form.NFKC))) {
      return;
    }
    Map<String, Spelt> firsts = new HashMap<>();
    Set<String> reported = new HashSet<>();
    Consumer<Spelt> compare =
        spelt -> {
          String normal = Normalizer.normalize(spelt.text(), Normalizer.Form.NFKC);
          Spelt first = firsts.putIfAbsent(normal, spelt);
          if (first != null
              && !first.text().equals(spelt.text())
              && normal.codePoints().anyMatch(Character::isLetter)
              && reported.size() < MOST
              && reported.add(spelt.text())) {
            diagnostics.report(warning(spelt, first));
          }
        };
    code.forEach(tokens -> namesIn(tokens, compare));
    data.forEach(file -> cellsIn(file, compare));
  }

  private static void namesIn(Tokens tokens, Consumer<Spelt> found) {
    for (Token token : tokens.visible()) {
      String text = token.getText();
      if (token.getType() == CasmLexer.STRING) {
        found.accept(new Spelt(text.substring(1, text.length() - 1), tokens.position(token)));
      } else if (token.getType() == CasmLexer.ID) {
        // An identifier is composed when it is read, so it can differ only from a text.
        found.accept(
            new Spelt(Normalizer.normalize(text, Normalizer.Form.NFC), tokens.position(token)));
      }
    }
  }

  private static void cellsIn(SourceFile file, Consumer<Spelt> found) {
    int number = 0;
    for (String line : file.text().lines().toList()) {
      number++;
      for (Matcher cell = CELL.matcher(line); cell.find(); ) {
        found.accept(new Spelt(cell.group().strip(), new Position(file, number, cell.start() + 1)));
      }
    }
  }

  private static Diagnostic warning(Spelt spelt, Spelt first) {
    return Code.LOOKALIKE_NAMES
        .at(
            spelt.position(),
            "\"%s\" and \"%s\" at %s differ only in Unicode normalization, and so are two names"
                .formatted(spelt.text(), first.text(), first.position().fileAndLine()))
        .withHint(
            "here it is %s, there %s; copy one over the other"
                .formatted(escaped(spelt.text()), escaped(first.text())));
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(one -> one < 0x80 ? Character.toString(one) : "<U+%04X>".formatted(one))
        .collect(joining());
  }
}
