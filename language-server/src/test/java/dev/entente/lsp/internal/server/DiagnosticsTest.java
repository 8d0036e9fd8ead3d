package dev.entente.lsp.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest extends EditorCase {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anUnsavedMistakeIsUnderlinedAfterWideCharactersUntilItIsMended(String lineEnd)
      throws IOException {
    editor.save("ward.casm", HEAD + "rule Start = skip");
    String text =
        (HEAD + "function größe : -> NUMBER\nrule Start = print \"🩺𝒳 Zoë\" + gröse‸\n")
            .replace("\n", lineEnd);
    assertThat(editor.type("ward.casm", text).problems("ward.casm"))
        .containsExactly("unknown-name gröse");
    editor.fix();
    assertThat(editor.text("ward.casm")).isEqualTo(text.replace("gröse‸", "größe"));
    assertThat(editor.problems("ward.casm")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rule Start = Admti rule Admit = skip                             | Admti      | Admit
          rule Start = program(self) := @Admti rule Admit = skip           | Admti      | Admit
          rule R(patient) = print pat rule Start = skip  | print pat  | print patient
          use Queeu rule Start = skip                                      | Queeu      | Queue
          include "coalition/ibca.casm" rule Start = skip                  | ibca       | ibac
          universe Ward function w : -> SET /* of Wart */ rule Start = skip | Wart      | Ward
          universe Ward rule R(wart /* : Wart */) = skip rule Start = skip | Wart       | Ward
          /** @invarient */ derived Safe = true rule Start = skip          | invarient  | invariant
          /** @attribute subject requird */ function monitored a : Agents -> NUMBER rule Start = skip | requird | required
          option Signature.TypeCheking strict rule Start = skip            | TypeCheking | TypeChecking
          """)
  void aDidYouMeanHintIsAQuickFix(String line, String wrong, String right) {
    assertThat(ward("‸" + line).problems("ward.casm")).hasSize(1);
    editor.fix();
    assertThat(editor.text("ward.casm")).isEqualTo(HEAD + line.replace(wrong, right));
    assertThat(editor.problems("ward.casm")).isEmpty();
  }

  @Test
  void aMissingPluginIsAQuickFix() {
    ward("rule Start = print ‸max(1, 2)").fix();
    assertThat(editor.text("ward.casm")).contains("use Modularity\nuse Math");
    assertThat(editor.problems("ward.casm")).isEmpty();
  }

  @Test
  void anUnsavedModuleCountsForItsSpecificationUntilItIsClosed() throws IOException {
    editor.save("parts/beds.casm", "derived Beds = 3");
    assertThat(ward("include \"parts/beds.casm\" rule Start = print Beds").problems("ward.casm"))
        .isEmpty();
    assertThat(editor.type("parts/beds.casm", "derived Cots = 3").problems("ward.casm"))
        .containsExactly("unknown-name Beds");
    editor.closeBuffer();
    assertThat(editor.problems("ward.casm")).isEmpty();
  }

  @Test
  void aModuleIsCheckedAsPartOfTheClosedSpecificationsThatIncludeIt() throws IOException {
    editor.save(
        "deep/ward.casm", HEAD + "include \"../all.casm\" derived Beds = 3 rule Start = Show(1)");
    editor.save("all.casm", "include \"parts/show.casm\"");
    editor.type("parts/show.casm", "rule Show = print Beds + Cots");
    assertThat(editor.problems("parts/show.casm")).containsExactly("unknown-name Cots");
    assertThat(editor.problems("deep/ward.casm")).containsExactly("wrong-arity Show");
    editor.closeBuffer();
    assertThat(editor.problems("deep/ward.casm")).isEmpty();
  }

  @Test
  void aFileThatAppearsOrChangesOnDiskIsReadAtTheNextCheck() throws IOException {
    String text = "include \"beds.casm\" rule Start = print Beds";
    assertThat(ward(text).problems("ward.casm")).containsExactly("missing-include \"beds.casm\"");
    editor.save("beds.casm", "derived Beds = 3");
    assertThat(ward(text).problems("ward.casm")).isEmpty();
    editor.save("beds.casm", "derived Beds = 3 +");
    assertThat(ward(text).problems("beds.casm")).containsExactly("syntax ");
  }

  @Test
  void noHalfTypedTextBreaksARequest() {
    String whole =
        HEAD
            + """
            include "testing/expect.casm" enum Shift = {früh, spät} universe Agents = {ann}
            function derived Twice(n /* : NUMBER */) = 2 * n
            /** @attribute subject "urn:a" required */ function monitored age : Agents -> SET /* of Shift */
            function f : NUMBER -> NUMBER initialized by Twice(n) // 🩺
            rule Start = local t in seq let x <- Start in t := {y | y in [1 .. x]} next print "𝒳" + @Twice
            """;
    Random random = new Random(1);
    int[] points = whole.codePoints().toArray();
    for (int cut = 0;
        cut < points.length;
        cut += 1 + random.nextInt(Integer.getInteger("stride", 6))) {
      int resume =
          Math.min(
              points.length, cut + (random.nextBoolean() ? random.nextInt(12) : points.length));
      editor.type(
          "ward.casm",
          new String(points, 0, cut) + "‸" + new String(points, resume, points.length - resume));
      assertThatCode(
              () ->
                  List.of(
                      editor.proposals(),
                      editor.hover(),
                      editor.definedAt(),
                      editor.references(true),
                      editor.problems("ward.casm")))
          .as(editor.text("ward.casm"))
          .doesNotThrowAnyException();
    }
  }
}
