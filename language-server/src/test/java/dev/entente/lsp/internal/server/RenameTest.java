package dev.entente.lsp.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest extends EditorCase {
  @Test
  void aTypeIsRenamedInTypeCommentsButNotInProseOrStrings() {
    String text =
        """
        universe %1$s function beds : -> SET /* of %1$s */ // a Bett
        rule Make(all /* : SET of %1$s */) = extend %1$s with b do print "🩺 Bett" + %1$s(b)
        rule Start = skip
        """;
    ward(text.formatted("Bett").replace("universe ", "universe ‸")).rename("Bed");
    assertThat(editor.text("ward.casm")).isEqualTo(HEAD + text.formatted("Bed"));
  }

  @Test
  void aParameterIsRenamedInItsTagButNotInAnotherRule() {
    String text =
        "/** @wildcard \"%1$s\" */ rule A(%1$s) = print %1$s\n"
            + "rule B(who) = print who rule Start = skip";
    ward(text.formatted("who").replace("A(", "A(‸")).rename("subjects");
    assertThat(editor.text("ward.casm")).isEqualTo(HEAD + text.formatted("subjects"));
  }

  @Test
  void bothWaysToTypeAnAccentAreOneName() {
    ward("rule Start = { ‸zoë := 1 print zoe\u0308 }").rename("zoe");
    assertThat(editor.text("ward.casm")).endsWith("{ zoe := 1 print zoe }");
  }

  @Test
  void aNameThatASharedModuleUsesIsRenamedInEverySpecificationThatIncludesIt() throws IOException {
    String specification = "include \"show.casm\" derived Beds = 3 rule Start = Show";
    String stranger = HEAD + "derived Beds = 3 rule Start = print Beds";
    editor
        .save("show.casm", "rule Show = print Beds")
        .save("lab.casm", HEAD + specification)
        .save("other.casm", stranger);
    ward(specification.replace("Beds", "‸Beds")).rename("Cots");
    assertThat(editor.text("show.casm")).isEqualTo("rule Show = print Cots");
    assertThat(List.of(editor.text("ward.casm"), editor.text("lab.casm")))
        .containsOnly(HEAD + specification.replace("Beds", "Cots"));
    assertThat(editor.text("other.casm")).isEqualTo(stranger);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          derived ‸A = 1 rule Start = let x = 2 in print A + x             | x      | would change its meaning
          rule Start = { ‸a := 1  b := 1 }                                 | b      | would change its meaning
          derived ‸Count(s) = 1 rule Start = print size({1})               | size   | would change its meaning
          derived ‸A = 1 derived B = 2 rule Start = skip                   | B      | already declared
          derived ‸A = 1 rule Start = skip                                 | forall | word of the language
          derived ‸A = 1 rule Start = skip                                 | a b    | only letters
          derived ‸A = 1 rule Start = let A = 2 in print A +               | B      | Mend ward.casm:2 first
          universe ‸Agents = {a} rule Start = skip                         | People | part of the language
          include "coalition/ibac.casm" rule Start = ‸SetUpEmptyAgent("a") | Make   | not yours to change
          rule Start = ‸skip                                               | B      | no name here
          """)
  void aRenameThatWouldChangeTheMeaningIsRefused(String line, String name, String reason) {
    assertThatThrownBy(() -> ward(line).rename(name)).hasMessageContaining(reason);
  }
}
