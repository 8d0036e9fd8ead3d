package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Policies follow the decision rule's body, whatever it says. */
class OwnDecisionRulesTest {
  private static final String WARD =
      """
      SetUpEmptyAgent("Team") SetUpEmptyAgent("Ward") SetUpEmptyAgent("Lab")
      AddCoalMember(N("Ward"), N("Team")) AddCoalMember(N("Lab"), N("Team"))
      CreateInfo(N("Ward"), "Chart") ShareInfo(N("Ward"), N("Team"), N("Chart"))
      """;

  private static final String ATTRIBUTES =
      """
      /** @attribute environment */ function Hour : -> NUMBER
      /** @attribute resource */ function Consent : Information -> BOOLEAN
      /** @attribute subject */ function Risk : Agents -> NUMBER
      /** @attribute subject "urn:example:experience" */ function Years : Agents -> NUMBER
      /** @attribute subject */ function Unit : Agents -> STRING
      /** @attribute subject */ function Certs : Agents -> SET /* of STRING */
      /** @attribute resource */ function Needs : Information -> SET /* of STRING */
      /** @attribute subject */ function Conflict : Agents * Information -> BOOLEAN
      /** @attribute subject */ function Clearance : Agents * Agents -> NUMBER
      function monitored Sensor : -> NUMBER
      """;

  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private static String deciding(String model, String body) {
    return Fixtures.specification(
        model, ATTRIBUTES + "/** @decision */ rule Decide(ag, co, info, action) =\n" + body, WARD);
  }

  private static String permittingIf(String condition) {
    return deciding(
        "basic",
        "if "
            + condition
            + " then result <- RequestInfo(ag, co, info, action) else result := deny");
  }

  private Path assertDecides(String specification, String... expectations) throws Exception {
    Path bundle = fixtures.build(fixtures.load(specification), false).resolve("xacml");
    UnaryOperator<String> balana = Judges.balana(bundle);
    try (Decider decider = new Decider(bundle)) {
      for (String expectation : expectations) {
        List<String> words = List.of(expectation.split(" ", -1));
        Request request =
            Request.of("Lab", "Team", "Chart", "read")
                .with(decider.attributes(words.subList(1, words.size())));
        assertThat(decider.decide(request).decision())
            .as("AuthzForce: " + expectation)
            .hasToString(words.get(0));
        assertThat(balana.apply(Bundle.requestXml(decider.facts().complete(request))))
            .as("Balana: " + expectation)
            .isEqualTo(words.get(0));
      }
    }
    return bundle;
  }

  @Test
  void editingTheLibrarysRuleChangesThePolicy() throws Exception {
    String specification = Fixtures.specification("basic", "", WARD);
    assertDecides(specification, "Permit");
    Path copy = Files.createDirectories(folder.resolve("coalition")).resolve("basic.casm");
    Files.writeString(
        copy,
        LibraryCopy.library()
            .get("coalition/basic.casm")
            .replace("= permit", "= if action = read then deny else permit"));
    assertDecides(specification, "Deny");
  }

  @Test
  void aRuleOfTheLibrarysNameTakesItsPlace() throws Exception {
    assertDecides(
        Fixtures.specification(
            "basic", "/** @decision */ rule RequestInfo(a, c, i, x) = result := deny", WARD),
        "Deny");
  }

  @Test
  void openingHours() throws Exception {
    assertDecides(
        permittingIf("Hour >= 8 and Hour < 18"),
        "Permit Hour=8",
        "Permit Hour=17.99",
        "Deny Hour=18",
        "Deny Hour=7",
        "Deny");
  }

  @Test
  void aConsentFlag() throws Exception {
    assertDecides(
        permittingIf("Consent(info) = true"), "Permit Consent=true", "Deny Consent=false", "Deny");
  }

  @Test
  void arithmeticOverTwoAttributes() throws Exception {
    assertDecides(
        permittingIf("Years(ag) * 2 - Risk(ag) >= 10"),
        "Permit Years=6 Risk=2",
        "Deny Years=6 Risk=2.5",
        "Deny Years=60");
    assertDecides(
        permittingIf("Years(ag) / Risk(ag) > 2"),
        "Permit Years=5 Risk=2",
        "Permit Years=1 Risk=0",
        "Deny Years=-1 Risk=-0",
        "Deny Years=0 Risk=0");
  }

  @Test
  void infinityAndNaNInACalculationLeaveNoRequestUndecided() throws Exception {
    assertDecides(permittingIf("not ((Years(ag) + 1) / (0 / 0) > 1)"), "Permit Years=1");
    assertDecides(permittingIf("not ((Years(ag) + 0 / 0) / 2 > 1)"), "Permit Years=1");
    assertDecides(
        permittingIf("Years(ag) * (1 / 0) / Risk(ag) > 1"),
        "Permit Years=1 Risk=2",
        "Permit Years=-1 Risk=-2",
        "Deny Years=0 Risk=2",
        "Deny Years=1 Risk=-2");
    assertDecides(
        permittingIf("Years(ag) * Risk(ag) - 1 / 0 < 0"),
        "Permit Years=1 Risk=2",
        "Deny Years=1e200 Risk=1e200");
  }

  @Test
  void anAbsentBagIsUndefAndNotEmpty() throws Exception {
    assertDecides(
        permittingIf("\"ban\" notmemberof Certs(ag)"),
        "Deny",
        "Deny Certs=ban",
        "Permit Certs=other",
        "Permit Certs:defined=true");
    assertDecides(
        permittingIf("Conflict(ag, info) = false"),
        "Deny",
        "Permit Conflict:false=Chart",
        "Deny Conflict:false=Chart Conflict=Chart");
  }

  @Test
  void aPolicyAsksWhetherABagIsDefinedOnlyWhereThatMatters() throws IOException {
    Path out =
        fixtures.build(
            fixtures.load(
                permittingIf("(\"a\" memberof Certs(ag)) = true and Conflict(ag, info) != true")),
            false);
    assertThat(out.resolve("xacml/manifest.json"))
        .content()
        .contains("Certs", "Conflict")
        .doesNotContain(":defined", ":false");
  }

  @Test
  void twoBagsAreCompared() throws Exception {
    for (String all :
        List.of(
            "Needs(info) subset Certs(ag)",
            "(forall c in Needs(info) holds c memberof Certs(ag))")) {
      assertDecides(
          permittingIf(all),
          "Permit Needs=a Needs=b Certs=b Certs=a Certs=c",
          "Deny Needs=a Needs=b Certs=a",
          "Deny Certs=a",
          "Permit Needs:defined=true Certs=a");
    }
    assertDecides(
        permittingIf("Needs(info) intersect Certs(ag) != {}"),
        "Permit Needs=a Needs=b Certs=b",
        "Deny Needs=a Certs=b");
  }

  @Test
  void anAttributeMayBeKeptForEachCoalition() throws Exception {
    assertDecides(
        permittingIf("Clearance(ag, co) >= 2"), "Permit Clearance:Team=2", "Deny Clearance:Ward=2");
  }

  @Test
  void aRuleMayNameSomeoneWhomTheStateDoesNotKnow() throws IOException {
    try (Decider decider =
        fixtures.decider(
            deciding("basic", "result := if Name(ag) = \"Auditor\" then permit else deny"))) {
      assertThat(Fixtures.decide(decider, "Auditor Team Chart read")).isEqualTo(Decision.PERMIT);
      assertThat(Fixtures.decide(decider, "Visitor Team Chart read")).isEqualTo(Decision.DENY);
    }
  }

  @Test
  void aRequestCannotSpeakForSomeoneElse() throws IOException {
    String text = permittingIf("Risk(InfoOwner(info)) = 1");
    try (Decider decider = fixtures.decider(text)) {
      assertThat(Fixtures.decide(decider, "Lab Team Chart read Risk=1")).isEqualTo(Decision.DENY);
      assertThat(Fixtures.decide(decider, "Ward Team Chart read Risk=1"))
          .isEqualTo(Decision.PERMIT);
    }
  }

  @Test
  void theLibrarysTrustKeepsItsDirectionAndAnOwnAttributeHasOne() throws Exception {
    assertDecides(
        deciding(
                "tbac",
                "if Trust(ag, InfoOwner(info)) = 7 then result := deny else result <-"
                    + " RequestInfo(ag, co, info, action)")
            .replace(
                "program(self)", "SetUpPermission(N(\"Ward\"), N(\"Chart\"), read) program(self)"),
        "Permit Trust:Ward=7",
        "Deny Trust:Ward=0");
    assertThatThrownBy(
            () ->
                fixtures.decider(
                    permittingIf("Clearance(ag, N(\"Ward\")) = Clearance(N(\"Ward\"), ag)")))
        .hasMessageContaining("another argument than before");
  }

  @Test
  void aDerivedAttributeHasFactsForEveryStringThatItSinglesOut() throws IOException {
    String text =
        """
        CoreASM Plain use Standard init Start
        enum Effect = {permit, deny}
        function Barred : STRING -> SET initially {"eve" -> {"Berlin"}}
        /** @attribute subject */ derived Banned(who /* : STRING */) = who = "mallory"
        /** @attribute subject */
        derived BarredAt(who /* : STRING */, site /* : STRING */) = (site memberof Barred(who)) = true
        /** @decision */ rule Decide(who /* : STRING */, site /* : STRING */, what, how) =
          result := if Banned(who) = true or BarredAt(who, site) then deny else permit
        rule Start = program(self) := undef
        """;
    try (Decider decider = fixtures.decider(text)) {
      assertThat(
              Stream.of("mallory Rome x y", "eve Berlin x y", "eve Rome x y")
                  .map(words -> Fixtures.decide(decider, words)))
          .containsExactly(Decision.DENY, Decision.DENY, Decision.PERMIT);
    }
  }

  @Test
  void ofAnUnknownCoalitionTheSpecificationSpeaks() throws IOException {
    String text =
        permittingIf("Danger(co) < 10")
                .replace("result <- RequestInfo(ag, co, info, action)", "result := permit")
            + "/** @attribute environment */ derived Danger(co /* : Agents */) = if co ="
            + " N(\"Team\") then 10 else 1";
    try (Decider decider = fixtures.decider(text)) {
      assertThat(Fixtures.decide(decider, "Lab Team Chart read")).isEqualTo(Decision.DENY);
      assertThat(Fixtures.decide(decider, "Lab Nowhere Chart read")).isEqualTo(Decision.PERMIT);
    }
  }

  @Test
  void aDoubledValueNeverGainsAPermit() throws Exception {
    assertDecides(
        permittingIf("Years(ag) > 5 and Unit(ag) = \"icu\""),
        "Permit Years=9 Unit=icu",
        "Deny Years=1 Years=9 Unit=icu",
        "Deny Years=9 Unit=x Unit=icu");
    assertDecides(
        permittingIf("(Risk(ag) >= 0) != true"),
        "Permit Risk=-1",
        "Deny Risk=-0",
        "Deny Risk=-1 Risk=-2");
  }

  @Test
  void aMistypedValueOrADoubledIdNeverGainsAPermit() throws Exception {
    Path bundle =
        fixtures.build(fixtures.load(permittingIf("Years(ag) > 5")), false).resolve("xacml");
    UnaryOperator<String> balana = Judges.balana(bundle);
    try (Decider decider = new Decider(bundle)) {
      Request sound =
          decider
              .facts()
              .complete(
                  Request.of("Lab", "Team", "Chart", "read")
                      .with(decider.attributes(List.of("Years=9"))));
      Attribute years = decider.attributes(List.of("Years=9")).values().keySet().iterator().next();
      assertThat(decider.decide(sound).decision()).isEqualTo(Decision.PERMIT);
      for (Request malformed :
          List.of(
              sound.with(years, List.of("9")),
              sound.with(years, List.of(9)),
              sound.with(years, List.of(Double.NaN)),
              sound.with(years, List.of(Double.POSITIVE_INFINITY)),
              sound.with(Attribute.SUBJECT, List.of("Lab", "Ward")),
              sound.with(Attribute.COALITION, List.of("Other", "Team")),
              sound.with(Attribute.ACTION, List.of("read", "x")))) {
        assertThat(decider.decide(malformed).decision())
            .as("AuthzForce: " + malformed)
            .isEqualTo(Decision.DENY);
        assertThat(balana.apply(Bundle.requestXml(malformed)))
            .as("Balana: " + malformed)
            .isNotEqualTo("Permit");
      }
    }
  }

  @Test
  void whereAbsenceWouldBePermittedAMistypedValueIsDeniedByAPdpThatCanTell() throws Exception {
    Path bundle =
        fixtures
            .build(fixtures.load(permittingIf("(Risk(ag) > 5) != true")), false)
            .resolve("xacml");
    Bundle read = Bundle.read(bundle);
    Attribute risk =
        read.manifest().attributes().stream()
            .filter(one -> one.name().equals("Risk"))
            .findFirst()
            .orElseThrow();
    Request request = read.facts().complete(Request.of("Lab", "Team", "Chart", "read"));
    assertThat(
            Stream.of(List.of(), List.of(1.0), List.of(9.0), List.of("9"), List.of(9))
                .map(values -> Bundle.requestXml(request.with(risk, values)))
                .map(Judges.balana(bundle)))
        .containsExactly("Permit", "Permit", "Deny", "Deny", "Deny");
  }

  @Test
  void anAttributeThatIsTestedForSeveralTypesKeepsThemApart() throws Exception {
    String rules =
        "c <- CreateRuleCondition(\"level\", \"top\", \"=\") SetUpACRule(N(\"Ward\"), {c}, permit)"
            + " c <- CreateRuleCondition(\"level\", 3, \">\") SetUpACRule(N(\"Ward\"), {c},"
            + " permit)";
    assertDecides(
        Fixtures.specification("abac", "", WARD + rules),
        "Permit level=top",
        "Permit level=4",
        "NotApplicable level=\"4\"",
        "NotApplicable level=true",
        "Deny level=4 level=top");
  }

  @Test
  void theBuildWarnsWhereKeepingQuietEscapesADeny() throws IOException {
    fixtures.build(fixtures.load(permittingIf("Risk(ag) <= 5")), false);
    assertThat(fixtures.warnings).isEmpty();
    fixtures.build(fixtures.load(permittingIf("(Risk(ag) > 5) != true")), false);
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("test.casm:17:", "warning[omitted-attribute]", "omits Risk");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Risk(ag) % 2 = 0",
        "strlen(Unit(ag)) > 2",
        "Unit(ag) + \"x\" = \"ax\"",
        "Sensor > 1",
        "(pick b in BOOLEAN)",
        "self = ag",
        "Risk(ag) ^ 2 > 1",
        "(return n > 3 in seq n := 0 next while Risk(ag) > 0 do n := n + 1)"
      })
  void whatXacmlCannotExpressIsAnErrorAtItsLineWithAdvice(String condition) throws IOException {
    Specification model = fixtures.load(permittingIf(condition));
    assertThatThrownBy(() -> fixtures.build(model, false))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("test.casm:17:", "error[not-expressible]", "hint: ");
  }

  @Test
  void subjectsAndResourcesMayBePlainStrings() throws IOException {
    String text =
        """
        CoreASM Plain use Standard init Start
        enum Effect = {permit, deny, notapplicable}
        function Readers : STRING -> SET initially {"chart" -> {"ann", "bob"}}
        /** @decision */
        rule Decide(who, group, what, how) = result := if how = "read" and (who memberof Readers(what)) = true then permit else deny
        rule Start = program(self) := undef
        """;
    try (Decider decider = fixtures.decider(text)) {
      assertThat(
              Stream.of(
                      "ann x chart read",
                      "eve x chart read",
                      "bob x scan read",
                      "bob x chart write")
                  .map(request -> Fixtures.decide(decider, request)))
          .containsExactly(Decision.PERMIT, Decision.DENY, Decision.DENY, Decision.DENY);
    }
  }

  @Test
  void roleFilesAreLeftOutIfTheOwnRulePermitsLess() throws IOException {
    Path narrower =
        fixtures.build(
            fixtures.load(
                deciding(
                    "rbac",
                    "if Hour = 3 then result := deny else result <- RequestInfo(ag, co, info,"
                        + " action)")),
            false);
    assertThat(fixtures.warnings)
        .anyMatch(warning -> warning.contains("output-left-out") && warning.contains("Hour=3"));
    assertThat(narrower.resolve("rbac").toFile().list())
        .containsExactlyInAnyOrder("rbac.json", "rbac.schema.json");
    Path wider =
        fixtures.build(
            fixtures.load(
                deciding(
                    "rbac",
                    "if Hour = 3 then result := permit else result <- RequestInfo(ag, co, info,"
                        + " action)")),
            true);
    assertThat(wider.resolve("rbac").toFile().list()).contains("casbin", "xacml");
  }

  @Test
  void manyResourcesAreNestedAndStillFound() throws Exception {
    String items =
        "forall n in [1 .. 150] do seqblock SetUpEmptyAgent(\"o\" + n) CreateInfo(N(\"o\" + n),"
            + " \"i\" + n) endseqblock";
    Path bundle =
        assertDecides(
            Fixtures.specification("basic", "", WARD + items), "Permit", "NotApplicable MemberOf=");
    org.w3c.dom.Document policy =
        javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(bundle.resolve("policies/root.xml").toFile());
    javax.xml.xpath.XPath query = javax.xml.xpath.XPathFactory.newDefaultInstance().newXPath();
    assertThat(query.evaluate("count(/PolicySet/PolicySet[Target/AnyOf]/Policy)", policy))
        .as("ranges of 64 names")
        .isEqualTo("3");
    assertThat(query.evaluate("count(/PolicySet/PolicySet/Policy/Rule)", policy))
        .as(
            "in each, a rule for the owners and one for their members; and one for the shared"
                + " chart")
        .isEqualTo("7");
    Fixtures.assertBothDecide(
        bundle,
        "o1 Team i1 read -> Permit",
        "o99 Team i99 read -> Permit",
        "o150 Team i150 read -> Permit",
        "o1 Team i99 read -> NotApplicable");
  }
}
