package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.policy.Decision;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With open facts, a record that is made after the build needs no new bundle. */
class OpenFactsTest {
  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  private static final String NEW =
      "Lab Team Later read InfoOwner=Ward SharedWith=Team ItemKind=scan";
  private static final Map<String, String> RULES =
      Map.of(
          "basic", "skip",
          "ibac", "SetUpKindRule(N(\"Ward\"), {N(\"Lab\")}, \"scan\", {read}, permit)",
          "abac",
              "let c <- CreateRuleCondition(\"Resource\", \"scan\", \"is of kind\") in"
                  + " SetUpACRule(N(\"Ward\"), {c}, permit)",
          "rbac",
              """
              add N("Ward") to RoleAdmins
              SetUpRole(N("Ward"), "Reader")
              AssignRole(N("Ward"), N("Lab"), N("Reader"))
              SetUpKindPermission(N("Ward"), "scan", read)
              AssignPermission(N("Ward"), N("Reader"), KindPermissionID(N("Ward"), "scan", read))\
              """,
          "tbac",
              """
              SetUpKindPermission(N("Ward"), "scan", read)
              SetTrustReq(N("Ward"), KindPermissionID(N("Ward"), "scan", read), 0.5)
              Trust(N("Ward"), N("Lab")) := 0.7
              Trust(N("Team"), N("Lab")) := 0.7\
              """);

  private Path bundle(String model, int items, String further) throws IOException {
    String setup =
        """
        forall name in {"Team", "Ward", "Lab"} do SetUpEmptyAgent(name)
        forall name in {"Ward", "Lab"} do AddCoalMember(N(name), N("Team"))
        forall i in [1 .. %s] do CreateInfoOfKind(N("Ward"), "Scan" + i, "scan")
        forall item in Information do ShareInfo(N("Ward"), N("Team"), item)
        %s
        %s
        """
            .formatted(items, RULES.get(model), further);
    return fixtures
        .build(
            fixtures.load(Fixtures.specification(model, "", setup)),
            new Build(10, 0, false, "p", null, true, null, List.of("xacml")))
        .resolve("xacml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"basic", "ibac", "abac", "rbac", "tbac"})
  void thePolicyCoversALaterItemAndDoesNotGrowWithTheItems(String model) throws Exception {
    Path few = bundle(model, 2, "");
    assertThat(bundle(model, 40, "").resolve("policies/root.xml"))
        .hasSameTextualContentAs(few.resolve("policies/root.xml"));
    String later = model.equals("basic") ? NEW.replace(" ItemKind=scan", "") : NEW;
    Fixtures.assertBothDecide(
        few,
        later + " -> Permit",
        later.replace("SharedWith=Team", "SharedWith=Ward") + " -> NotApplicable",
        "Lab Team Later read -> NotApplicable",
        "Lab Team Scan1 read -> Permit",
        "Lab Team Later delete InfoOwner=Lab -> Permit");
    try (Decider decider = new Decider(few)) {
      assertThat(Fixtures.decide(decider, later.replace("scan", "letter")) == Decision.PERMIT)
          .isEqualTo(model.equals("basic"));
    }
  }

  @Test
  void anItemThatARuleNamesKeepsThatRule() throws Exception {
    Path bundle =
        bundle(
            "ibac",
            2,
            "SetCombAlg(N(\"Team\"), denyoverrides)  SetUpACRule(N(\"Ward\"), {N(\"Lab\")},"
                + " {N(\"Scan2\")}, {}, deny)");
    Fixtures.assertBothDecide(
        bundle, "Lab Team Scan1 read -> Permit", "Lab Team Scan2 read -> Deny", NEW + " -> Permit");
  }

  @Test
  void aDeniedKindCanBeDeclaredRequired() throws Exception {
    String setup =
        """
        forall name in {"Ward", "Lab"} do SetUpEmptyAgent(name)
        AddCoalMember(N("Lab"), N("Ward"))
        SetCombAlg(N("Ward"), denyoverrides)
        CreateInfoOfKind(N("Ward"), "Note", "psych")
        SetUpACRule(N("Ward"), {N("Lab")}, {}, {read}, permit)
        SetUpKindRule(N("Ward"), {N("Lab")}, "psych", {}, deny)
        """;
    String declaration =
        "/** @declares \"ItemKind\" */ function KindNeeds : -> STRING initially \"required\"";
    Path bundle =
        fixtures.build(
            fixtures.load(Fixtures.specification("ibac", declaration, setup)),
            new Build(10, 0, false, "p", null, true, null, List.of("xacml")));
    assertThat(fixtures.warnings).noneMatch(warning -> warning.contains("ItemKind"));
    String request = "Lab Ward Later read InfoOwner=Ward SharedWith=Ward";
    Fixtures.assertBothDecide(
        bundle.resolve("xacml"),
        request + " -> Deny",
        request + " ItemKind=psych -> Deny",
        request + " ItemKind=scan -> Permit");
  }
}
