package dev.entente.lsp.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest extends EditorCase {
  @Test
  void aRuleThatDoesNotParseGetsItsVariablesThenOwnNamesThenTheLibrarys() {
    ward(
        """
        include "coalition/ibac.casm" include "missing.casm"
        rule Other(hidden) = skip
        rule Admit(patient) = forall bed in Beds do if (be‸
        derived Beds = {1}
        """);
    assertThat(editor.proposals())
        .startsWith("patient", "bed")
        .containsSubsequence("Admit", "Beds", "SetUpACRule", "toSet", "forall")
        .doesNotContain("hidden", "be", "enqueue");
  }

  @Test
  void aProposalReplacesTheWordThatIsBegun() {
    ward("derived 𝒳größe = 1 rule Start = print \"🩺\" + 𝒳gr‸ + 1").complete("𝒳größe");
    assertThat(editor.text("ward.casm")).endsWith("+ 𝒳größe + 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /** @inv‸ */ derived A = true            | invariant           | A
          /** @‸                                   | decision            | since
          /** @attribute s‸ */ derived A = 1       | subject             | required
          /** @attribute subject "urn:a" ‸ */      | required            | subject
          universe Bed rule R(b /* : ‸ */) = skip  | Bed                 | R
          use ‸                                    | Queue               | skip
          rule A = program(self) := @‸             | A                   | skip
          include "‸                               | parts/              | ward.casm
          include "coalition/r‸"                   | coalition/rbac.casm | trust/tropos.casm
          include "parts/‸" rule A = print "a"     | parts/beds.casm     | parts/staff.csv
          /** @data "parts/‸" */ rule A(x) = skip  | parts/staff.csv     | parts/beds.casm
          """)
  void whatIsProposedDependsOnThePlace(String line, String wanted, String unwanted)
      throws IOException {
    editor.save("parts/beds.casm", "").save("parts/staff.csv", "x\n1").save("ward.casm", "");
    assertThat(ward(line).proposals()).contains(wanted).doesNotContain(unwanted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"// a ‸", "/** a ‸ */", "rule A = print \"a ‸\"", "rule A = print \"a ‸"})
  void nothingIsProposedInProse(String line) {
    assertThat(ward(line).proposals()).isEmpty();
  }

  @Test
  void anIncludeIsCompletedAsAWhole() {
    ward("include \"coalition/ib‸\"").complete("coalition/ibac.casm");
    assertThat(editor.text("ward.casm")).isEqualTo(HEAD + "include \"coalition/ibac.casm\"");
  }
}
