package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.policy.Decision;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Instants and patterns, on AuthzForce and on Balana. */
class TimeAndTextTest {
  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private Path bundle(String declarations, String test) throws IOException {
    return fixtures
        .build(
            fixtures.load(
                Fixtures.overStrings(
                    declarations, "if " + test + " then result := permit else result := deny")),
            false)
        .resolve("xacml");
  }

  @Test
  void aDailyWindowMayCrossMidnightInAnyZone() throws Exception {
    Fixtures.assertBothDecide(
        bundle("", "InDailyWindow(CurrentTime, \"22:00\", \"06:00\", \"+01:00\")"),
        "s c r a CurrentTime=2030-05-01T22:00:00+01:00 -> Permit",
        "s c r a CurrentTime=2030-05-01T20:59:59Z -> Deny",
        "s c r a CurrentTime=2030-05-01T20:59:59-08:00 -> Permit",
        "s c r a CurrentTime=2030-05-02T06:00:00+01:00 -> Deny");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<", "<=", "=", ">=", ">"})
  void theTimeOfDayIsReadInTheZoneThatARequestWritesItIn(String relation) throws Exception {
    // The rule itself never denies, so a Deny is the check's.
    String rule =
        "if SecondOfDay(CurrentTime, \"-03:30\") %s IsoTimeOfDay(\"19:47:31\") then result :="
            + " permit else result := notapplicable";
    Path bundle =
        fixtures
            .build(fixtures.load(Fixtures.overStrings("", rule.formatted(relation))), false)
            .resolve("xacml");
    UnaryOperator<String> balana = Judges.balana(bundle);
    Random random = new Random(1);
    try (Decider decider = new Decider(bundle);
        Pdp pdp = new Pdp(bundle)) {
      String xml = Bundle.requestXml(Fixtures.request(decider, "s c r a CurrentTime=2030-01-01"));
      Instant bound = Instant.parse("2030-05-01T23:17:31Z");
      for (int done = 0; done < 150; done++) {
        Instant instant =
            bound.plusMillis(List.of(0, 1, -1, 1_000, random.nextInt(86_400_000)).get(done % 5));
        int order =
            Integer.signum(
                instant
                    .atOffset(java.time.ZoneOffset.of("-03:30"))
                    .toLocalTime()
                    .compareTo(java.time.LocalTime.of(19, 47, 31)));
        String expected =
            relation.indexOf("<=>".charAt(order + 1)) >= 0 ? "Permit" : "NotApplicable";
        String text =
            java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                instant.atOffset(
                    java.time.ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57))));
        String request = xml.replace("2030-01-01T00:00:00Z", text);
        assertThat(pdp.decideXml(request).get("").decision()).as(text).hasToString(expected);
        assertThat(balana.apply(request)).as("Balana on " + text).isEqualTo(expected);
      }
      for (String unclear : List.of("2030-05-01T12:00:00", "2030-05-01T23:17:31+00:07")) {
        Pdp.Answer answer = pdp.decideXml(xml.replace("2030-01-01T00:00:00Z", unclear)).get("");
        assertThat(answer.decision()).hasToString("Deny");
        assertThat(answer.rule()).contains("malformed");
      }
    }
  }

  @Test
  void aKnownDurationIsAddedToAnInstant() throws Exception {
    Fixtures.assertBothDecide(
        bundle(
            "/** @attribute resource required dateTime */ function Created : STRING -> NUMBER",
            "CurrentTime < Created(r) + Days(30)"),
        "s c r a Created=2030-01-01 CurrentTime=2030-01-30T23:59:59Z -> Permit",
        "s c r a Created=2030-01-01 CurrentTime=2030-01-31 -> Deny",
        "s c r a CurrentTime=2030-01-02 -> Deny");
  }

  @Test
  void thePdpsOwnClockServes() throws IOException {
    try (Decider decider =
        new Decider(bundle("", "InPeriod(CurrentTime, \"2001-01-01\", \"9000-01-01\")"))) {
      assertThat(Fixtures.decide(decider, "s c r a")).isEqualTo(Decision.PERMIT);
      assertThat(Fixtures.decide(decider, "s c r a CurrentTime=2000-12-31"))
          .isEqualTo(Decision.DENY);
      assertThatThrownBy(() -> Fixtures.decide(decider, "s c r a CurrentTime=2030-01-01T10:00"))
          .hasMessageContaining("with its zone");
    }
  }

  @Test
  void aPatternMustMatchTheWholeText() throws Exception {
    Fixtures.assertBothDecide(
        fixtures.buildFault("path").resolve("xacml"),
        "s c /v2/records/7 GET -> Permit",
        "s c /x/v2/records/7 GET -> Deny",
        "s c /v2/records/7 PUT -> Deny");
    Fixtures.assertBothDecide(
        bundle("", "matches(s, \"(?i)dr[.]|[a-c]{2}\")"),
        "DR. c r a -> Permit",
        "aB c r a -> Permit",
        "dr.x c r a -> Deny",
        "xab c r a -> Deny");
  }

  @Test
  void anActionHasAttributesToo() throws Exception {
    Fixtures.assertBothDecide(
        bundle(
            "/** @attribute action */ function Safe : STRING -> BOOLEAN initially {\"GET\" ->"
                + " true}",
            "Safe(a) = true"),
        "s c r GET -> Permit",
        "s c r PUT -> Deny",
        "s c r PUT Safe=true -> Permit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "matches(s, \"a(?=b)\") | a group that starts with (?=",
        "matches(s, r) | a pattern that the request gives",
        "CurrentTime * CurrentTime > 5 | calculation with a dateTime"
      })
  void whatXacmlLacksIsAnErrorAtItsLine(String test, String words) {
    assertThatThrownBy(() -> bundle("", test))
        .hasMessageContaining("test.casm:10:")
        .hasMessageContaining(words);
  }
}
