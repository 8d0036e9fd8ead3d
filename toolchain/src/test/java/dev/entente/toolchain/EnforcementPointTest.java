package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.load.ClassFiles;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests as enforcement points send them. */
class EnforcementPointTest {
  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private static final String AGE = "urn:entente:subject:age";

  private static String json(String age) {
    String request =
        Bundle.requestJson(
            Request.of("Zed", "Team", "Chart", "read")
                .with(
                    new Attribute(
                        "urn:entente:member-of",
                        "m",
                        Attribute.Category.SUBJECT,
                        true,
                        List.of(DataType.STRING),
                        false),
                    List.of("Team")));
    return age.isEmpty()
        ? request
        : request.replaceFirst(
            "\"Attribute\": \\[", "$0{\"AttributeId\": \"" + AGE + "\", " + age + "},");
  }

  private static Decision decideJson(Path out, String age) throws IOException {
    try (Pdp pdp = new Pdp(out.resolve("xacml"))) {
      return pdp.decideJson(json(age)).get("").decision();
    }
  }

  @Test
  void anUndeclaredAgeIsWarnedOfAndListedAsADoubleOnly() throws IOException {
    Path out = fixtures.buildFault("integer-age");
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("integer-age.casm:", "wrong type", "required", "JSON's 17");
    Manifest manifest = Bundle.read(out.resolve("xacml")).manifest();
    assertThat(manifest.attributes())
        .filteredOn(attribute -> attribute.id().equals(AGE))
        .singleElement()
        .satisfies(age -> assertThat(manifest.countedTypes(age)).containsExactly(DataType.NUMBER));
  }

  @Test
  void aRequiredIntegerIsTakenAsJsonWritesItAndInNoOtherWay() throws IOException {
    String text =
        Files.readString(Path.of("src/test/resources/faults/integer-age.casm"))
            .replace(
                "  SetCombAlg", "  DeclareAttribute(\"age\", \"required integer\")\n  SetCombAlg");
    Path out = fixtures.build(fixtures.load(text), false);
    assertThat(fixtures.warnings).isEmpty();
    assertThat(decideJson(out, "\"Value\": 40")).isEqualTo(Decision.PERMIT);
    for (String age : List.of("\"Value\": 17", "\"Value\": \"40\"", "\"Value\": true", "")) {
      assertThat(decideJson(out, age)).as(age).isEqualTo(Decision.DENY);
    }
  }

  @Test
  void anotherOwnersRuleDoesNotChangeWhatARequestMeans() throws IOException {
    Path out = fixtures.buildFault("split-id");
    assertThat(
            decideJson(
                out,
                "\"DataType\": \"http://www.w3.org/2001/XMLSchema#double\", \"Value\": \"17.0\""))
        .isEqualTo(Decision.DENY);
    assertThat(
            decideJson(
                out,
                "\"DataType\": \"http://www.w3.org/2001/XMLSchema#double\", \"Value\": \"40.0\""))
        .isEqualTo(Decision.PERMIT);
  }

  @Test
  void aRequiredAttributeCountsEvenWhereNoRuleReadsIt() throws Exception {
    String declarations =
        "/** @attribute subject required */ function Badge : STRING -> STRING\n"
            + "/** @attribute resource required */ function Tags : STRING -> SET /* of STRING */";
    Path out =
        fixtures.build(
            fixtures.load(Fixtures.overStrings(declarations, "result := permit")), false);
    Fixtures.assertBothDecide(
        out.resolve("xacml"),
        "s c r a Badge=x Tags=y -> Permit",
        "s c r a Badge=x Tags:defined=true -> Permit",
        "s c r a Badge=x -> Deny",
        "s c r a Tags=y -> Deny");
  }

  @Test
  void aRequiredAttributeOfNoTypeThatNoRuleReadsIsAString() throws Exception {
    String setup =
        "SetUpEmptyAgent(\"Ward\")  CreateInfo(N(\"Ward\"), \"Chart\")  DeclareAttribute(\"badge\","
            + " \"required\")";
    Path out = fixtures.build(fixtures.load(Fixtures.specification("abac", "", setup)), false);
    Fixtures.assertBothDecide(
        out.resolve("xacml"),
        "Ward Ward Chart read badge=7 -> Permit",
        "Ward Ward Chart read -> Deny");
  }

  @Test
  void aRuleThatDeniesUndefGetsNoWarning() throws IOException {
    fixtures
        .decider(
            Fixtures.overStrings(
                "/** @attribute subject */ function Age : STRING -> NUMBER",
                "if Age(s) = undef then result := deny else if Age(s) < 18 then result := deny else"
                    + " result := permit"))
        .close();
    assertThat(fixtures.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {Bundle.CONFIGURATION, Bundle.JSON_CONFIGURATION})
  void eachResourceOfOneRequestGetsItsOwnDecision(String configuration) throws Exception {
    Path bundle = fixtures.buildFault("batch").resolve("xacml");
    var request =
        (oasis.names.tc.xacml._3_0.core.schema.wd_17.Request)
            org.ow2.authzforce.xacml.Xacml3JaxbHelper.createXacml3Unmarshaller()
                .unmarshal(Path.of("src/test/resources/faults/batch.request.xml").toFile());
    try (var pdp =
        org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters.newXacmlJaxbInoutAdapter(
            org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration.getInstance(
                bundle.resolve(configuration).toString()))) {
      assertThat(pdp.evaluate(request).getResults())
          .extracting(result -> result.getDecision().value())
          .containsExactlyInAnyOrder("Deny", "Permit");
    }
  }

  @Test
  void theVersionFollowsTheContentAndRuleIdsSurviveOtherEdits() throws IOException {
    String rule =
        "if s = \"ann\" then result := permit else if s = \"%s\" then result := deny else result :="
            + " notapplicable";
    BiFunction<String, String, String> policy =
        (declarations, denied) ->
            build(Fixtures.overStrings(declarations, rule.formatted(denied)), null);
    String first = policy.apply("", "bob");
    String edited = policy.apply("\n\nderived Unrelated = 1", "cy");
    assertThat(policy.apply("", "bob")).isEqualTo(first);
    assertThat(found(" Version=\"[^\"]*\"", edited))
        .isNotEqualTo(found(" Version=\"[^\"]*\"", first));
    assertThat(found("RuleId=\"[^\"]*:permit-[^\"]*\"", edited))
        .isEqualTo(found("RuleId=\"[^\"]*:permit-[^\"]*\"", first));
    assertThat(
            found(
                " Version=\"[^\"]*\"",
                build(Fixtures.overStrings("", rule.formatted("bob")), "2.1")))
        .isEqualTo(" Version=\"2.1\"");
    assertThatThrownBy(() -> build(first, "2.x")).hasMessageContaining("policy version");
  }

  private String build(String text, String version) {
    Build build = new Build(10, 0, false, "p", null, false, version, List.of("xacml"));
    try {
      return fixtures.toolchain.build(fixtures.load(text), build).xacml().get("policies/root.xml");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group();
  }

  @Test
  void aDeepHierarchyLoadsWithTenReferencesAtMost() throws IOException {
    Path bundle = fixtures.buildFault("deep-roles").resolve("rbac/xacml");
    Path configuration = bundle.resolve(Bundle.CONFIGURATION);
    String shipped = Files.readString(configuration);
    Files.writeString(configuration, shipped.replace("<pdp ", "<pdp maxPolicyRefDepth=\"10\" "));
    new Pdp(bundle).close();
    Files.writeString(configuration, shipped.replace("<pdp ", "<pdp maxPolicyRefDepth=\"5\" "));
    assertThatThrownBy(() -> new Pdp(bundle)).hasMessageContaining("does not accept");
  }

  @Test
  void aRoleOfOneCoalitionCountsOnlyInThatDomainOfCasbin() throws IOException {
    String text =
        """
        CoreASM Domains use Standard use Modularity include "coalition/rbac.casm" init Start
        derived N(name) = CallByName(name)
        rule Start = seqblock
          forall name in {"Owner", "Ann", "Bob", "East", "West"} do SetUpEmptyAgent(name)
          forall who in {"Owner", "Ann", "Bob"}, co in {"East", "West"} do AddCoalMember(N(who), N(co))
          CreateInfo(N("Owner"), "Chart")
          forall co in {"East", "West"} do ShareInfo(N("Owner"), N(co), N("Chart"))
          RoleAdmins := {self}
          SetUpRole(self, "Chief")  SetUpRole(self, "Nurse")
          AddHierarchy(self, N("Chief"), N("Nurse"))
          SetUpPermission(N("Owner"), N("Chart"), read)
          AssignPermission(N("Owner"), N("Nurse"), PermissionID(N("Chart"), read))
          AssignRoleIn(self, N("Ann"), N("Chief"), N("East"))
          AssignRole(self, N("Bob"), N("Chief"))
          program(self) := undef
        endseqblock
        """;
    Path out = fixtures.build(fixtures.load(text), false);
    assertThat(Judges.casbin(out.resolve("rbac/casbin")))
        .accepts(
            Request.of("Ann", "East", "Chart", "read"), Request.of("Bob", "West", "Chart", "read"))
        .rejects(
            Request.of("Ann", "West", "Chart", "read"),
            Request.of("Ann", "East", "Chart", "write"));
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("rbac/rbac.json and rbac/xacml are left out", "in one coalition only");
  }

  @Test
  void aNameThatCasbinWouldMisreadLeavesItsFilesOut() throws IOException {
    assertThat(fixtures.buildFault("casbin-bracket").resolve("rbac/casbin")).doesNotExist();
    assertThat(fixtures.warnings)
        .singleElement()
        .asString()
        .contains("rbac/casbin is left out", "1) Intake");
  }

  @Test
  void theGeneratedClassWritesRequestsThatThePdpUnderstands() throws Exception {
    Path out =
        fixtures.build(
            fixtures.toolchain.load(Fixtures.SAMPLES.resolve("consent/consent.casm")), false);
    String user =
        """
        package p;
        public class User implements java.util.function.Function<String, java.util.List<String>> {
          public java.util.List<String> apply(String who) {
            var request = new ConsentXacmlRequest(who, "any", "new", "read").clearance("normal").ward("w").recordWard("w")
                .label("normal").patient("patient-2").currentTime(java.time.Instant.parse("2027-01-01T00:00:00Z"));
            String treating = who.isEmpty() ? request.toXml() : request.purposeOfUse("treatment").toJson();
            return java.util.List.of(treating, request.purposeOfUse("emergency").toXml(), request.toJson());
          }
        }
        """;
    ClassLoader classes =
        ClassFiles.compile(
                List.of(
                    new JavaSource("p.User", user),
                    new JavaSource(
                        "p.ConsentXacmlRequest",
                        Files.readString(out.resolve("java/p/ConsentXacmlRequest.java")))))
            .loader();
    @SuppressWarnings("unchecked")
    var writer =
        (Function<String, List<String>>) classes.loadClass("p.User").getConstructor().newInstance();
    String hostile = "<a> & \"b\" \\ \u00e9\r\n\ud83d\ude00";
    List<String> requests = writer.apply(hostile);
    try (Pdp pdp = new Pdp(out.resolve("xacml"))) {
      assertThat(pdp.decideJson(requests.get(0)).get("").decision()).isEqualTo(Decision.PERMIT);
      for (Pdp.Answer answer :
          List.of(
              pdp.decideXml(requests.get(1)).get(""), pdp.decideJson(requests.get(2)).get(""))) {
        assertThat(answer.obligations())
            .singleElement()
            .satisfies(
                audit -> assertThat(audit.assignments().get("who")).containsExactly(hostile));
      }
    }
    assertThatThrownBy(() -> writer.apply("")).hasMessageContaining("call purposeOfUse first");
    assertThatThrownBy(() -> writer.apply("\0")).hasMessageContaining("cannot carry");
  }
}
