package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a build says of a model that may not mean what it says. */
class BuildWarningsTest {
  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private List<String> warningsOf(String declarations, String decision) throws IOException {
    fixtures.build(fixtures.load(Fixtures.overStrings(declarations, decision)), false);
    return fixtures.warnings;
  }

  @Test
  void anAttributeOfAThirdPartyIsFrozen() throws IOException {
    fixtures.buildFault("third-party");
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("frozen-attribute", "call of Readers", "Readers(Repo(r))", "derived function");
  }

  @Test
  void aBranchThatNoRequestReaches() throws IOException {
    assertThat(
            warningsOf(
                "",
                "if s = \"ann\" then result := permit\n"
                    + " else if s = \"ann\" then result := deny else result := notapplicable"))
        .singleElement()
        .asString()
        .contains("test.casm:11:", "unreached-branch");
  }

  @Test
  void anInvariantThatIsFalse() throws IOException {
    assertThat(
            warningsOf(
                "/** @invariant */ derived Safe = 1 > 2\n/** @invariant */ derived Sound = 1 < 2",
                "result := deny"))
        .singleElement()
        .asString()
        .contains("false-invariant", "Safe");
  }

  @Test
  void anUpdateAndAPrintThatTheBundleDropsButNotThoseOfAnObligation() throws IOException {
    String declarations =
        "function count : -> NUMBER  function scratch : -> NUMBER  /** @obligation \"urn:log\" */"
            + " rule Log(who) = print who";
    assertThat(
            warningsOf(
                declarations,
                "local scratch in { scratch := 1  count := 1  print s  Log(s)  result := deny }"))
        .satisfiesExactly(
            update -> assertThat(update).contains("dropped-effect", "update of count"),
            print -> assertThat(print).contains("test.casm:10:", "this print"));
  }

  @Test
  void eachRuleThatCanNeverDecide() throws IOException {
    fixtures.buildFault("dead-deny-rules");
    assertThat(fixtures.warnings)
        .filteredOn(warning -> warning.contains("[dead-rule]"))
        .hasSizeGreaterThanOrEqualTo(3)
        .allMatch(warning -> warning.contains("dead-deny-rules.casm:"));
  }

  @Test
  void aCycleInTheDataIsNamed() {
    assertThatThrownBy(() -> fixtures.buildFault("folder-cycle"))
        .hasMessageContaining("Views(subject, root) calls itself again")
        .hasMessageNotContaining("@attribute");
  }

  @Test
  void aLenientBuildPassesOverTypeErrorsThatNoDecisionReaches() throws IOException {
    String mistaken = "function level : -> NUMBER  rule Mistaken = level := \"high\"";
    Path file =
        Files.writeString(
            folder.resolve("lenient.casm"), Fixtures.overStrings(mistaken, "result := deny"));
    assertThatThrownBy(() -> fixtures.toolchain.load(file)).hasMessageContaining("error[");
    assertThat(
            fixtures
                .build(fixtures.toolchain.loadForLenientBuild(file), false)
                .resolve("xacml/pdp.xml"))
        .exists();
    assertThat(fixtures.warnings).singleElement().asString().contains("warning[");
    Files.writeString(file, Fixtures.overStrings(mistaken, "{ Mistaken  result := deny }"));
    assertThatThrownBy(() -> fixtures.toolchain.loadForLenientBuild(file))
        .hasMessageContaining("error[");
  }
}
