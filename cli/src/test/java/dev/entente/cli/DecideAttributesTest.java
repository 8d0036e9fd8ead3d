package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code decide} does with attributes, obligations and explanations, and {@code build} with
 * warnings.
 */
class DecideAttributesTest {
  @TempDir static Path folder;
  private static Path bundle;

  @BeforeAll
  static void build() {
    Terminal built =
        Terminal.run(
            "build",
            "../samples/consent/consent.casm",
            "--out",
            folder.resolve("out"),
            "--strict",
            "--outputs",
            "xacml");
    assertThat(built.status()).as(built.err()).isZero();
    assertThat(folder.resolve("out/java")).doesNotExist();
    bundle = folder.resolve("out/xacml");
  }

  private static Terminal table(String text) throws IOException {
    return Terminal.run(
        "decide", bundle, "--requests", Files.writeString(folder.resolve("requests.csv"), text));
  }

  @Test
  void aColumnGivesItsAttributeAndAnEmptyCellTakesItAway() throws IOException {
    Terminal decided =
        table(
            """
            subject;coalition;resource;action;Purpose of use;current_time;Ward;Remark
            nurse-2;any;ecg-17;read;treatment;2027-01-01;cardiology;moved
            nurse-1;any;ecg-17;read;treatment;2027-01-01;;
            nurse-1;any;ecg-17;read;treatment;2025-12-31T23:30:00-01:00;cardiology;
            nurse-2;any;ecg-17;read;emergency;2027-01-01;oncology;
            """);
    assertThat(decided.out().lines())
        .satisfiesExactly(
            header -> assertThat(header).endsWith("Ward,Remark,decision,obligations"),
            row -> assertThat(row).endsWith("moved,Permit,"),
            row -> assertThat(row).endsWith("Deny,"),
            row -> assertThat(row).endsWith("Permit,"),
            row ->
                assertThat(row)
                    .endsWith(
                        "Permit,\"urn:example:audit(record=ecg-17, time=2027-01-01T00:00:00Z,"
                            + " who=nurse-2)\""));
    assertThat(decided.err()).contains("only copied: Remark");
    assertThat(table(decided.out()).out()).isEqualTo(decided.out());
  }

  @Test
  void aBadCellIsRefusedBeforeAnythingIsDecided() throws IOException {
    Terminal refused =
        table(
            """
            subject,coalition,resource,action,CurrentTime
            s,c,r,read,2027-01-01
            s,c,r,read,tomorrow
            """);
    refused.assertFailed(2, "requests.csv:3:", "column CurrentTime", "tomorrow");
    assertThat(refused.out()).isEmpty();
  }

  @Test
  void severalValuesForASingleAttributeAreRefused() throws IOException {
    table("subject,coalition,resource,action,Ward\ns,c,r,read,east|west\n")
        .assertFailed(2, "requests.csv:2:", "column Ward", "has only one");
  }

  @Test
  void theTableOfAllRequestsIsNarrowedByNames() {
    assertThat(
            Terminal.run(
                    "decide",
                    bundle,
                    "--all",
                    "--subject",
                    "nurse-2",
                    "--action",
                    "write",
                    "--attr",
                    "PurposeOfUse=treatment",
                    "--attr",
                    "CurrentTime=2027-01-01")
                .out()
                .lines())
        .containsExactly(
            "subject,coalition,resource,action,decision,obligations",
            "nurse-2,any,biopsy-9,write,Permit,",
            "nurse-2,any,ecg-17,write,Deny,",
            "nurse-2,any,therapy-4,write,Deny,");
  }

  private static String explained(String time) {
    return Terminal.run(
            "decide",
            bundle,
            "--subject",
            "researcher-1",
            "--coalition",
            "any",
            "--resource",
            "ecg-17",
            "--action",
            "read",
            "--attr",
            "PurposeOfUse=research",
            "--attr",
            "CurrentTime=" + time,
            "--explain")
        .out();
  }

  @Test
  void anExplanationQuotesTheSourceAndForADenialNamesTheTestThatFailed() {
    String source =
        "Permit if PurposeOfUse = research and action = read and Label(record) = normal and"
            + " Consents(Patient(record), research).";
    assertThat(explained("2026-04-01"))
        .startsWith("Permit\n")
        .contains(
            "\n" + source,
            "values: PurposeOfUse=research, Label=normal, Patient=patient-1,"
                + " CurrentTime=2026-04-01T00:00:00Z");
    assertThat(explained("2028-01-01"))
        .startsWith("Deny\n")
        .contains("nearest: " + source)
        .endsWith(
            "failed: CurrentTime < 2027-03-01T00:00:00Z; the request has"
                + " CurrentTime=2028-01-01T00:00:00Z\n");
  }

  @Test
  void aStrictBuildWritesNothingAfterAWarning() {
    Path out = folder.resolve("strict");
    Terminal refused =
        Terminal.run(
            "build", "../samples/health-care/former-clinician.casm", "--out", out, "--strict");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("false-invariant", "strict");
    assertThat(out).doesNotExist();
  }
}
