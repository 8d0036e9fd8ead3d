package dev.entente.toolchain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyDiffTest {
  private static final String SETUP =
      """
      forall name in {"Team", "Owner", "Ann", "Bob"} do SetUpEmptyAgent(name)
      forall name in {"Owner", "Ann", "Bob"} do AddCoalMember(N(name), N("Team"))
      CreateInfo(N("Owner"), "Scan")
      ShareInfo(N("Owner"), N("Team"), N("Scan"))
      """;

  @TempDir Path folder;

  private Report diff(String old, String now) throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    return PolicyDiff.between(fixtures.toolchain, fixtures.load(old), fixtures.load(now), 0, 100);
  }

  private static String readableBy(String reader, String more) {
    return Fixtures.specification(
        "ibac",
        "",
        SETUP
            + "SetUpACRule(N(\"Owner\"), {N(\"%s\")}, {N(\"Scan\")}, {read}, permit)\n%s"
                .formatted(reader, more));
  }

  private static String permittedIf(String condition) {
    String declarations =
        """
        /** @attribute subject */ function Age : Agents -> NUMBER
        /** @attribute environment */ function Risk : -> NUMBER
        /** @decision */ rule Decide(ag, co, info, action) =
          if action = read and (%s) = true then result := permit else result := deny
        """;
    return Fixtures.specification("basic", declarations.formatted(condition), SETUP);
  }

  private static List<String> changes(Report report) {
    return report.lines().stream()
        .filter(line -> line.matches("  (gains|loses).*"))
        .map(String::strip)
        .toList();
  }

  @Test
  void aChangedRuleShowsWhoGainsAndWhoLoses() throws IOException {
    Report report = diff(readableBy("Ann", ""), readableBy("Bob", ""));
    assertThat(changes(report))
        .hasSize(4)
        .endsWith("gains  Bob: read Scan in Team", "loses  Ann: read Scan in Team");
    assertThat(report.status()).isEqualTo(Status.WRONG);
  }

  @Test
  void aMemberWhoLeavesLosesAccessThoughThePolicyStays() throws IOException {
    assertThat(
            changes(
                diff(
                    readableBy("Ann", ""),
                    readableBy("Ann", "RemoveCoalMember(N(\"Ann\"), N(\"Team\"))"))))
        .containsExactly("loses  Ann: read Scan in Team");
  }

  @Test
  void aThresholdDiffersOnValuesThatNobodyHas() throws IOException {
    Report report = diff(permittedIf("Age(ag) >= 18"), permittedIf("Age(ag) > 18"));
    assertThat(changes(report)).singleElement().asString().startsWith("loses");
    assertThat(report.lines()).anyMatch(line -> line.endsWith("Age=18"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Age(ag) + Risk > 10 | Risk + Age(ag) > 10 | ''",
        "Age(ag) * 2 > 10 | Age(ag) > 5 | ''",
        "Age(ag) + Risk > 10 | Age(ag) + Risk > 12 | loses",
        "Age(ag) * Risk = 391 and Age(ag) > 16 and Age(ag) < 17.5 and Risk > 22 | false | loses",
        "Age(ag) - Risk > 1 | Age(ag) - Risk > 1 or Age(ag) + Risk = 7 | gains"
      })
  void arithmeticIsComparedExactly(String old, String now, String change) throws IOException {
    Report report = diff(permittedIf(old), permittedIf(now));
    assertThat(report.lines()).noneMatch(line -> line.startsWith("Undecided"));
    assertThat(
            changes(report).stream()
                .map(line -> line.substring(0, 5))
                .distinct()
                .collect(joining()))
        .isEqualTo(change);
    assertThat(report.status()).isEqualTo(change.isEmpty() ? Status.DONE : Status.WRONG);
  }

  @Test
  void breakGlassAddsTheEmergencyAccessAndNothingElse() {
    Toolchain toolchain = new Fixtures(folder).toolchain;
    Specification blocked = toolchain.load(Fixtures.SAMPLES.resolve("rehabilitation/blocked.casm"));
    Specification breakGlass =
        toolchain.load(Fixtures.SAMPLES.resolve("rehabilitation/break-glass.casm"));
    assertThat(changes(PolicyDiff.between(toolchain, blocked, breakGlass, 0, 100)))
        .singleElement()
        .asString()
        .contains("gains", "Emergency is true", "subject is StrokeUnit", "action is read");
    assertThat(PolicyDiff.between(toolchain, blocked, blocked, 0, 100).status())
        .isEqualTo(Status.DONE);
  }

  @Test
  void aPolicyThatDependsOnTheSeedGetsAWarning() throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    String chosen = "choose n in {\"Bob\", \"Ann\"} do %s endchoose";
    Specification talks = fixtures.load(readableBy("Ann", chosen.formatted("print n")));
    Specification grants =
        fixtures.load(
            readableBy(
                "Ann", chosen.formatted("SetUpACRule(N(\"Owner\"), {N(n)}, {}, {write}, permit)")));
    PolicyDiff.between(fixtures.toolchain, talks, grants, 0, 100);
    assertThat(fixtures.warnings).singleElement().asString().contains("depends on the choices");
  }

  @Test
  void aChangedAttributeShowsWhereOnlyAnotherEnvironmentMakesItMatter() throws IOException {
    String text =
        """
        CoreASM Plain use Standard init Start
        enum Effect = {permit, deny}
        /** @attribute environment */ function Site : -> STRING
        /** @attribute subject */
        function Barred : STRING * STRING -> BOOLEAN initially {["eve", "%s"] -> true}
        /** @decision */ rule Decide(who /* : STRING */, group, what, how) =
          result := if Barred(who, Site) = true then deny else permit
        rule Start = program(self) := undef
        """;
    Report report = diff(text.formatted("Berlin"), text.formatted("Rome"));
    assertThat(report.status()).isEqualTo(Status.WRONG);
    assertThat(String.join("\n", report.lines())).contains("gains  eve", "Site=Berlin");
  }
}
