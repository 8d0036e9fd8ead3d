package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObligationsTest {
  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private static final String ROLES =
      """
      forall name in {"Team", "Ward", "Nurse"} do SetUpEmptyAgent(name)
      forall name in {"Ward", "Nurse"} do AddCoalMember(N(name), N("Team"))
      CreateInfo(N("Ward"), "Chart")
      ShareInfo(N("Ward"), N("Team"), N("Chart"))
      """;

  private static String audited(String rule) {
    return Fixtures.specification(
        "rbac",
        "/** @obligation \"urn:audit\" */ rule Audit(who) = skip\n"
            + "/** @decision */ rule Decide(ag, co, info, action) = "
            + rule,
        ROLES);
  }

  @Test
  void theConsentSampleDecidesAlikeOnBothEngines() throws Exception {
    Path bundle =
        fixtures
            .build(fixtures.toolchain.load(Fixtures.SAMPLES.resolve("consent/consent.casm")), false)
            .resolve("xacml");
    assertThat(fixtures.warnings).isEmpty();
    String now = " CurrentTime=2026-09-01 PurposeOfUse=";
    Fixtures.assertBothDecide(
        bundle,
        "nurse-1 any ecg-17 write" + now + "treatment -> Permit",
        "nurse-2 any ecg-17 read" + now + "treatment -> Deny",
        "nurse-1 any therapy-4 read" + now + "treatment -> Deny",
        "doctor-1 any therapy-4 read" + now + "treatment -> Permit",
        "researcher-1 any ecg-17 read" + now + "research -> Permit",
        "researcher-1 any biopsy-9 read" + now + "research -> Deny",
        "researcher-1 any ecg-17 read CurrentTime=2027-03-01 PurposeOfUse=research -> Deny",
        "researcher-1 any ecg-17 read" + now + "emergency -> Deny",
        "nurse-1 any ecg-17 read CurrentTime=2026-09-01 -> Deny");
    try (Decider decider = new Decider(bundle)) {
      Request breaking =
          Fixtures.request(decider, "nurse-2 any therapy-4 read" + now + "emergency");
      assertThat(decider.decide(breaking).obligations())
          .singleElement()
          .hasToString(
              "urn:example:audit(record=therapy-4, time=2026-09-01T00:00:00Z, who=nurse-2)");
      assertThat(
              Judges.balanaResponses(bundle)
                  .apply(Bundle.requestXml(decider.facts().complete(breaking))))
          .contains("Permit", "urn:example:audit", "therapy-4<", "2026-09-01T00:00:00", "nurse-2<");
      assertThat(
              decider
                  .decide(Fixtures.request(decider, "nurse-1 any ecg-17 read" + now + "treatment"))
                  .obligations())
          .isEmpty();
    }
  }

  @Test
  void roleFilesAreLeftOutWhereTheyWouldGrantWithoutTheObligation() throws IOException {
    Path out =
        fixtures.build(
            fixtures.load(audited("{ Audit(ag)  result <- RequestInfo(ag, co, info, action) }")),
            false);
    assertThat(out.resolve("rbac")).doesNotExist();
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("rbac/ is left out", "without the obligation");
  }

  @Test
  void roleFilesStayWhereOnlyFurtherAccessHasOne() throws IOException {
    Path out =
        fixtures.build(
            fixtures.load(
                audited(
                    "if LibraryDecision(ag, co, info, action) = permit then result := permit else {"
                        + " Audit(ag)  result := permit }")),
            false);
    assertThat(Judges.casbin(out.resolve("rbac/casbin")))
        .accepts(Request.of("Ward", "Team", "Chart", "read"))
        .rejects(Request.of("Nurse", "Team", "Chart", "read"));
  }

  @Test
  void aDiffShowsADroppedObligation() throws IOException {
    String log = "/** @obligation \"urn:log\" */ rule Log(who) = skip";
    Specification before = fixtures.load(Fixtures.overStrings(log, "{ Log(s)  result := permit }"));
    Specification after =
        fixtures.load(
            Fixtures.overStrings(log, "{ if a != \"read\" then Log(s)  result := permit }"));
    Report report = PolicyDiff.between(fixtures.toolchain, before, after, 0, 10);
    assertThat(report.status()).isEqualTo(Status.WRONG);
    assertThat(report.lines())
        .contains("  drops  urn:log(who=subject) on requests where action is read")
        .noneMatch(line -> line.contains("adds") || line.contains("gains"));
  }

  @Test
  void anObligationWithinAReturnIsLostAndGetsAWarning() throws IOException {
    String log =
        "/** @obligation \"urn:log\" */ rule Log(who) = skip  derived Logged(who) = return true in"
            + " Log(who)";
    fixtures.build(
        fixtures.load(Fixtures.overStrings(log, "if Logged(s) then result := permit")), false);
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("dropped-effect", "no decision carries the obligation urn:log");
  }
}
