package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Tag;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrowingLibraryTest {
  private static final String LIBRARY =
      """
      use Standard use Math
      /** @replaceable */ enum Action = {view, edit}
      /** @since "0.2" */ universe Kinds
      /** @since "0.2" */ enum Level = {low, high}
      /** @since "0.2" */ function Kind : Kinds -> Level
      /** @since "0.2" */ derived Twice(n) = max(n, 2 * n)
      /** @since "0.2" @replaceable */ rule Hook = print "hook"
      /** @since "0.2" */ rule Note(k) = Kind(k) := high
      rule Released = extend Kinds with k do seqblock
        Note(k)  Hook  print Twice(size({k})) + " " + (Kind(k) = high)
      endseqblock
      """;

  @TempDir Path folder;

  private FrontEnd.Result compile(String declarations, String main) throws IOException {
    String all = "include \"common/effects.casm\"\n" + declarations;
    return Specs.withLibrary(folder, LIBRARY, Specs.once(all, main));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          derived Twice = 7                       # print Twice                      # 7
          derived size(s) = 7                     # print size({})                   # 7
          rule Hook = print 7                     # Hook                             # 7
          enum Mine = {high, Note, Kinds}         # print Mine                       # {high, Note, Kinds}
          universe Level function f : -> Level    # extend Level with x do f := x print |Level| # 1
          function Kind : -> NUMBER initially 7   # print Kind                       # 7
          ''                                      # Twice := 7 print Twice           # 7
          ''                                      # max := 7 print max               # 7
          ''                                      # local Note := 7 in print Note    # 7
          rule Set(x) = x := 7                    # Set(Twice) print Twice           # 7
          rule Use(Twice) = print Twice(1)        # Use([7])                         # 7
          rule Use(Note) = Note(7) rule P(x) = print x # Use(@P)                     # 7
          enum Action = {chart, edit}             # print Action                     # {chart, edit}
          ''                                      # print Twice(max(1, 2))           # 4
          """)
  void theUserAndTheLibraryEachKeepTheirOwnMeaning(String declarations, String main, String printed)
      throws IOException {
    FrontEnd.Result result = compile(declarations, main + " Released");
    assertThat(result.diagnostics()).isEmpty();
    assertThat(Specs.output(Engine.reference(result.checked()), 0, 1))
        .isEqualTo(printed + "\nhook\n2 true\n");
  }

  @Test
  void assigningALaterFunctionWithoutDeclaringItGetsAWarning() throws IOException {
    FrontEnd.Result result = compile("", "Kind(1) := 7 Released print Kind(1)");
    assertThat(result.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.HIDDEN_LIBRARY_NAME);
    for (Engine engine : Specs.bothEngines(result.checked())) {
      assertThat(Specs.output(engine, 0, 1)).isEqualTo("hook\n2 true\n7\n");
    }
  }

  @Test
  void aReleasedNameIsStillTakenAndTheTagsMeanNothingInAUsersFile() throws IOException {
    assertThat(compile("rule Released = skip", "skip").diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.DUPLICATE_NAME);
    assertThat(
            compile("/** @since 1.0 @replaceable */ enum E = {a} enum E = {b}", "skip")
                .diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.DUPLICATE_NAME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/** The @data of a patient. */ function f : -> NUMBER",
        "/** Meets our @obligation to report. */ rule R = skip",
        "/** @api */ universe U",
        "/** Not in the @api of the ward. */ rule R = skip",
        "/** It @warns */ rule R = skip"
      })
  void aLaterTagInProseIsOnlyAWarning(String declaration) {
    FrontEnd.Result result = Specs.compile(Specs.once(declaration, "skip"));
    assertThat(result.diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.IGNORED_ANNOTATION);
    assertThat(Stream.of(Tag.values()).flatMap(tag -> result.checked().tagged(tag).stream()))
        .isEmpty();
  }
}
