package dev.entente.lsp.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NavigationTest extends EditorCase {
  @Test
  void aVariableIsToldFromAFunctionAndFromAnotherVariableOfItsName() {
    String text =
        """
        use DebugInfo function 𝒳 : -> NUMBER
        rule Start = { print "🩺" + %s𝒳
          forall 𝒳 in [𝒳] do
            debuginfo off %s𝒳
          let 𝒳 = 1 in print 𝒳 }
        """;
    assertThat(ward(text.formatted("‸", "")).definedAt()).containsExactly("ward.casm:2 𝒳");
    assertThat(editor.references(false)).containsExactly("ward.casm:3 𝒳", "ward.casm:4 𝒳");
    assertThat(ward(text.formatted("", "‸")).definedAt()).containsExactly("ward.casm:4 𝒳");
    assertThat(editor.references(true)).containsExactly("ward.casm:4 𝒳", "ward.casm:5 𝒳");
  }

  @Test
  void aFunctionWithoutADeclarationIsDefinedWhereItIsAssigned() {
    ward("rule Show = print se‸en(1)\nrule Start = seen((1)) := true");
    assertThat(editor.definedAt()).containsExactly("ward.casm:3 seen");
  }

  @Test
  void definitionsLeadIntoTheLibraryAndOnWithinIt() throws IOException {
    ward("include \"coalition/ibac.casm\" rule Start = SetUpEmpty‸Agent(\"Lab\")");
    Location rule = editor.definitions().get(0);
    assertThat(editor.describe(rule)).matches("\\w+\\.casm:\\d+ SetUpEmptyAgent");
    assertThat(editor.visit(rule).references(true))
        .contains("ward.casm:2 SetUpEmptyAgent", editor.describe(rule));
    assertThat(editor.problems(Path.of(URI.create(rule.getUri())).toString())).isEmpty();
    assertThat(ward("include \"coalition/‸ibac.casm\"").definedAt())
        .containsExactly("ibac.casm:1 ");
  }

  @Test
  void definitionsLeadIntoAJarOnTheIncludePath(@TempDir Path folder) throws Exception {
    Path jar = folder.resolve("team.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("team/beds.casm"));
      zip.write("\nderived Beds = 3".getBytes(UTF_8));
    }
    try (Editor team = new Editor(folder, jar)) {
      team.type("ward.casm", HEAD + "include \"team/beds.casm\" rule Start = print ‸Beds");
      assertThat(team.definedAt()).containsExactly("beds.casm:2 Beds");
      assertThatThrownBy(() -> team.rename("Cots")).hasMessageContaining("not yours to change");
      assertThat(team.type("ward.casm", HEAD + "include \"team/‸").proposals())
          .containsExactly("team/beds.casm");
    }
  }

  @Test
  void anOwnFunctionWithABuiltInNameIsNotTheOneThatTheLibraryCalls() {
    ward("include \"coalition/rbac.casm\" derived ‸toSet(x) = x rule Start = print toSet(1)");
    assertThat(editor.references(true)).containsExactly("ward.casm:2 toSet", "ward.casm:2 toSet");
  }

  @Test
  void theOutlineSurvivesABrokenRule() {
    ward(
        """
        enum Shift = {early, late}
        rule Broken(a) = if a then
        function derived Twice(n) = 2 * n
        function static beds : -> SET /* of Shift */ initially {}
        """);
    assertThat(editor.outline())
        .extracting(symbol -> symbol.getKind() + " " + symbol.getDetail())
        .containsExactly(
            "Enum enum Shift = {early, late}",
            "Method rule Broken(a)",
            "Function function derived Twice(n)",
            "Field function static beds : -> SET /* of Shift */");
    assertThat(editor.outline().get(0).getChildren())
        .extracting(DocumentSymbol::getName)
        .containsExactly("early", "late");
  }

  @Test
  void aHoverHasTheSignatureTheInferredTypesAndTheDocCommentAsText() {
    String text =
        """
        function age : Agents -> NUMBER
        /** Whether `a<b` for <img src=x> and [this](link).
          * @internal */
        derived Older(who, bound) = age(who) > bound * 2
        rule Start = forall a in Agents do print %sOlder(%sa, 3)
        """;
    assertThat(ward(text.formatted("‸", "")).hover())
        .isEqualTo(
            """
            ```casm
            derived Older(who, bound)
            ```

            - `who`: a member of Agents
            - `bound`: a number
            - gives a Boolean

            Whether `a<b` for \\<img src=x> and \\[this](link).
            @internal\
            """);
    assertThat(ward(text.formatted("", "‸")).hover()).contains("holds a member of Agents");
    assertThat(ward(text.formatted("", "").replace("@in", "@in‸")).hover())
        .contains("generated Java API");
    assertThat(ward("rule Start = sk‸ip").hover()).isEmpty();
  }
}
