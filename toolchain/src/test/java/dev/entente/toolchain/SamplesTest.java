package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
  private static Map<String, String> dispensingOutput;

  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private Specification sample(String name) {
    return fixtures.toolchain.load(Fixtures.SAMPLES.resolve(name + ".casm"));
  }

  private Decider decider(String name, boolean baked) throws IOException {
    return new Decider(fixtures.build(sample(name), baked).resolve("xacml"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stroke/ground",
        "stroke/ibac",
        "stroke/rbac",
        "screening/ground",
        "screening/abac",
        "screening/tbac",
        "rehabilitation/blocked",
        "rehabilitation/break-glass",
        "dispensing/dsod"
      })
  void buildsWithoutWarningsAndBalanaDecidesTheExamplesAlike(String name) throws Exception {
    Path bundle = fixtures.build(sample(name), false).resolve("xacml");
    assertThat(fixtures.toolchain.crosscheck(sample(name), 1, 1, 1_000).requests()).isPositive();
    assertThat(fixtures.warnings).isEmpty();
    assertThat(Judges.validateXacml(bundle)).isGreaterThan(2);
    UnaryOperator<String> balana = Judges.balana(bundle);
    try (Stream<Path> files = Files.list(bundle.resolve("requests"))) {
      for (Path request : files.filter(file -> file.toString().endsWith(".request.xml")).toList()) {
        assertThat(Path.of(request.toString().replace(".request.", ".response.")))
            .content()
            .contains("<Decision>" + balana.apply(Files.readString(request)) + "<");
      }
    }
  }

  /** Takes more than a minute, so it runs only with {@code -Dsamples=all}. */
  @Test
  @EnabledIfSystemProperty(named = "samples", matches = "all")
  void aSampleWarnsOnlyIfItsHeadingSaysSo() throws IOException {
    try (Stream<Path> files = Files.walk(Fixtures.SAMPLES)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".casm")).toList()) {
        if (Loader.isSpecification(file)) {
          Fixtures fresh = new Fixtures(folder);
          Specification sample = fresh.toolchain.load(file);
          fresh.toolchain.build(sample, new Build(10_000, 0, false, "p", null));
          assertThat(fresh.warnings.isEmpty())
              .as("%s: %s", file, fresh.warnings)
              .isNotEqualTo(sample.doc().text().replace('\n', ' ').contains("On purpose"));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stroke/ground", "stroke/ibac", "stroke/rbac"})
  void thePatientIsMonitoredUnderEverySeed(String name) {
    Specification stroke = sample(name);
    for (long seed = 0; seed < 200; seed++) {
      assertThat(fixtures.run(stroke, seed))
          .endsWith("ER: Monitoring patient!")
          .noneMatch(line -> line.contains("refused") || line.contains("not granted"));
    }
  }

  @Test
  void theEnginesAndAuthzForceAgreeOnTheStrokeStudyOverTwoHundredSeeds() {
    Crosscheck.Report report = fixtures.toolchain.crosscheck(sample("stroke/ibac"), 0, 200, 1_000);
    assertThat(report.failed()).isZero();
    assertThat(report.steps()).isGreaterThan(200 * 14);
    assertThat(report.requests()).isGreaterThan(3_000);
  }

  @ParameterizedTest
  @CsvSource({"stroke/ibac, false", "stroke/ibac, true", "stroke/rbac, false", "stroke/rbac, true"})
  void besidesTheOwnersOnlyTheStudysAccessesAreGranted(String name, boolean baked)
      throws IOException {
    try (Decider decider = decider(name, baked)) {
      Set<String> granted = new TreeSet<>();
      for (Request request : Fixtures.allRequests(decider.facts())) {
        // Only an owner is permitted through a coalition that does not exist.
        boolean owns =
            decider.decide(request.with(Attribute.COALITION, List.of("none"))).decision()
                == Decision.PERMIT;
        if (!owns && decider.decide(request).decision() == Decision.PERMIT) {
          granted.add(
              request.id(Attribute.SUBJECT)
                  + " "
                  + request.id(Attribute.ACTION)
                  + " "
                  + request.id(Attribute.RESOURCE));
        }
      }
      assertThat(granted)
          .containsExactly(
              "ER read NeurologicalReport",
              "ER read RadiologicalReport",
              "Laboratory read BloodSample",
              "Radiology read BloodTest",
              "Radiology read InternalReport",
              "Radiology read NeurologicalReport",
              "Radiology read PatientInfo");
    }
  }

  @Test
  void aResearcherUnknownAtBuildTimeIsPermittedByItsAttributes() throws IOException {
    try (Decider abac = decider("screening/abac", false);
        Decider tbac = decider("screening/tbac", false)) {
      String medium = "Newcomer NHSC MediumConfidentialData read MemberOf=NHSC";
      assertThat(Fixtures.decide(abac, medium + " ImpactFactor=4 TelRating=4"))
          .isEqualTo(Decision.PERMIT);
      assertThat(Fixtures.decide(abac, medium + " ImpactFactor=3 TelRating=4"))
          .isEqualTo(Decision.NOT_APPLICABLE);
      assertThat(Fixtures.decide(abac, medium + " ImpactFactor=4"))
          .isEqualTo(Decision.NOT_APPLICABLE);
      assertThat(Fixtures.decide(abac, medium.replace("Medium", "High") + " Contribution=true"))
          .isEqualTo(Decision.NOT_APPLICABLE);
      assertThat(Fixtures.decide(tbac, medium + " Trust=0.7")).isEqualTo(Decision.PERMIT);
      assertThat(Fixtures.decide(tbac, medium + " Trust=0.69")).isEqualTo(Decision.DENY);
      assertThat(Fixtures.decide(tbac, medium)).isEqualTo(Decision.DENY);
    }
  }

  @Test
  void theScreeningBundleHasOneRuleForEachOfTheModelsEight() throws IOException {
    String policy =
        Files.readString(
            fixtures.build(sample("screening/abac"), false).resolve("xacml/policies/root.xml"));
    assertThat(
            policy.lines().filter(line -> line.contains("<Rule ") && line.contains(":abac.casm:")))
        .hasSize(8);
  }

  @Test
  void breakingTheGlassOpensTheRecordInAnEmergencyOnly() throws IOException {
    assertThat(fixtures.run(sample("rehabilitation/blocked"), 0))
        .last()
        .asString()
        .contains("Locked out");
    assertThat(fixtures.run(sample("rehabilitation/break-glass"), 0))
        .last()
        .asString()
        .contains("in knowledge of the record");
    try (Decider decider = decider("rehabilitation/break-glass", false)) {
      assertThat(
              Fixtures.decide(
                  decider, "StrokeUnit RehaCoalition TreatmentRecord read Emergency=true"))
          .isEqualTo(Decision.PERMIT);
      assertThat(
              Fixtures.decide(
                  decider, "StrokeUnit RehaCoalition TreatmentRecord write Emergency=true"))
          .isEqualTo(Decision.NOT_APPLICABLE);
      assertThat(Fixtures.decide(decider, "StrokeUnit RehaCoalition TreatmentRecord read"))
          .isEqualTo(Decision.NOT_APPLICABLE);
    }
  }

  @Test
  void prescribingAndDispensingAreNeverActiveTogether() {
    assertThat(fixtures.run(sample("dispensing/dsod"), 0))
        .containsExactly(
            "Doctor: Writing Prescription: permit",
            "refused: Doctor would have two separated roles active",
            "Doctor: Writing DispensingLog: deny",
            "Doctor: Writing DispensingLog: permit",
            "Doctor: Writing Prescription: deny");
  }

  /** With {@code -Dgolden.update}, rewrites the files, so that the change shows in review. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "xacml/policies/root.xml",
        "xacml/manifest.json",
        "xacml/facts.json",
        "xacml/pdp.xml",
        "rbac/rbac.json",
        "rbac/casbin/policy.csv"
      })
  void theDispensingOutputIsAsReviewed(String file) throws IOException {
    if (dispensingOutput == null) {
      dispensingOutput =
          fixtures
              .toolchain
              .build(sample("dispensing/dsod"), new Build(100, 0, false, "p", null))
              .files();
    }
    String actual = dispensingOutput.get(file);
    Path golden = Path.of("src/test/resources/golden", file);
    if (System.getProperty("golden.update") != null) {
      Files.createDirectories(golden.getParent());
      Files.writeString(golden, actual);
    }
    assertThat(golden).hasContent(actual);
  }
}
