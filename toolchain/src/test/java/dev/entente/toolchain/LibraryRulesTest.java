package dev.entente.toolchain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each model's rules promise, one scenario at a time. */
class LibraryRulesTest {
  private static final String DECLARATIONS =
      """
      derived Ann = N("Ann") derived Bob = N("Bob") derived Team = N("Team") derived Chart = N("Chart")
      derived A = N("A") derived B = N("B") derived C = N("C")
      rule Ask = print LibraryDecision(Bob, Team, Chart, read)
      """;

  private static final String SHARED =
      """
      SetUpEmptyAgent("Team") SetUpEmptyAgent("Ann") SetUpEmptyAgent("Bob") AddCoalMember(Ann, Team) AddCoalitionMembers(Bob, Team)
      CreateInfo(Ann, "Chart") ShareInfo(Ann, Team, Chart)
      """;

  private static final String ROLES =
      """
      RoleAdmins := {Ann} SetUpRole(Ann, "A") SetUpRole(Ann, "B") SetUpRole(Ann, "C")
      SetUpPermission(Ann, Chart, read) AssignPermission(Ann, C, PermissionID(Chart, read))
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          basic; leaving revokes; Ask RemoveCoalitionMember(Bob, Team) Ask; permit notapplicable
          basic; deleting revokes; DeleteInfo(Bob, Team, Chart) Ask DeleteInfo(Ann, Team, Chart) Ask; refused permit notapplicable
          basic; only a member that owns shares; ShareInfo(Bob, Team, Chart) ShareInfo(Ann, Bob, Chart); refused refused
          basic; membership is not inherited; RemoveCoalMember(Bob, Team) AddCoalMember(Bob, Ann) Ask; notapplicable
          basic; names are unique; SetUpEmptyAgent("Chart") CreateInfo(Ann, "Bob"); refused refused
          basic; nobody owns nothing; print LibraryDecision(undef, undef, undef, read); notapplicable
          ibac; an empty set matches anything; Ask SetUpACRule(Ann, {}, {}, {}, permit) Ask; notapplicable permit
          ibac; a misspelt subject is refused; SetUpACRule(Ann, {N("Bbo")}, {}, {}, deny); refused
          ibac; the coalition combines; SetUpACRule(Ann, {Bob}, {Chart}, {}, deny) SetUpACRule(Ann, {}, {}, {read}, permit) Ask SetCombAlg(Team, denyoverrides) Ask; permit deny
          ibac; only the current owner's rules count; SetUpACRule(Team, {Bob}, {Chart}, {}, deny) SetUpACRule(Ann, {Bob}, {Chart}, {}, permit) ChangeInfoOwner(Ann, Team, Chart) Ask; deny
          ibac; a policy outlives membership; RemoveCoalMember(Ann, Team) SetUpACRule(Ann, {Bob}, {}, {}, permit) Ask; permit
          ibac; a change needs the exact target; SetUpACRule(Ann, {Bob}, {}, {}, permit) ChangeACRule(Ann, {Bob}, {}, {read}, deny) Ask ChangeACRule(Ann, {Bob}, {}, {}, notapplicable) Ask; refused permit notapplicable
          rbac; deassigning revokes; AssignRole(Bob, Bob, C) Ask AssignRole(Ann, Bob, C) Ask DeAssignRole(Ann, Bob, C) Ask; refused deny permit deny
          rbac; an edge takes what came through it; AssignRole(Ann, Bob, A) AddHierarchy(Ann, A, B) AddHierarchy(Ann, B, C) Ask RemoveHierarchy(Ann, B, C) Ask; permit deny
          rbac; another path keeps it; AssignRole(Ann, Bob, A) AddHierarchy(Ann, A, B) AddHierarchy(Ann, B, C) AddHierarchy(Ann, A, C) RemoveRole(Ann, B) Ask; permit
          rbac; a removed role breaks the chain; AssignRole(Ann, Bob, A) AddHierarchy(Ann, A, B) AddHierarchy(Ann, B, C) RemoveRole(Ann, B) Ask; deny
          rbac; cycles are refused; AddHierarchy(Ann, A, B) AddHierarchy(Ann, B, C) AddHierarchy(Ann, C, A) AddHierarchy(Ann, A, A); refused refused
          rbac; separation holds through juniors; SetUpConstraint(Ann, B, C) AddHierarchy(Ann, A, B) AssignRole(Ann, Bob, A) AssignRole(Ann, Bob, C) AddHierarchy(Ann, A, C); refused refused
          rbac; a constraint must hold already; AssignRole(Ann, Bob, A) AssignRole(Ann, Bob, B) SetUpConstraint(Ann, A, B); refused
          rbac; permissions stay with the item; AssignRole(Ann, Bob, C) ChangeInfoOwner(Ann, Team, Chart) Ask DeactivatePermission(Ann, PermissionID(Chart, read)) DeactivatePermission(Team, PermissionID(Chart, read)) Ask; permit refused deny
          rbac-dsod; only active roles decide; AddHierarchy(Ann, A, C) AssignRole(Ann, Bob, A) Ask ActivateRole(Bob, B) ActivateRole(Bob, C) Ask DeActivateRole(Bob, C) Ask; deny refused permit deny
          rbac-dsod; a lost role leaves the session; AssignRole(Ann, Bob, C) ActivateRole(Bob, C) DeAssignRole(Ann, Bob, C) AssignRole(Ann, Bob, C) Ask; deny
          rbac-dsod; sessions limit edges and constraints; AssignRole(Ann, Bob, A) AssignRole(Ann, Bob, B) ActivateRole(Bob, A) ActivateRole(Bob, B) SetUpConstraint(Ann, A, B) SetUpConstraint(Ann, B, C) AddHierarchy(Ann, A, C); refused refused
          abac; absent or of another kind does not hold; c <- CreateRuleCondition("x", 1, "!=") SetUpACRule(Ann, {c}, permit) Ask SetSubjectAttribute("x", "1", Bob) Ask SetSubjectAttribute("x", 2, Bob) Ask; notapplicable notapplicable permit
          abac; a subject supplies only its own; c <- CreateRuleCondition("resource.x", 1, "=") SetUpACRule(Ann, {c}, permit) SetSubjectAttribute("resource.x", 1, Bob) SetSubjectAttribute("Action", "read", Bob) SetSubjectAttribute("x", 1, Bob) Ask SetResourceAttribute("x", 1, Chart) Ask; refused refused notapplicable permit
          abac; the request's own three; c <- CreateRuleCondition("Subject", Bob, "=") d <- CreateRuleCondition("Action", "read", "=") e <- CreateRuleCondition("environment.h", 9, "<") SetUpACRule(Ann, {c, d, e}, permit) SetEnvironmentAttribute("h", 8) Ask; permit
          abac; an unknown operator is refused; c <- CreateRuleCondition("x", 1, "==") SetUpACRule(Ann, {c}, permit) Ask; refused refused notapplicable
          tbac; the owner's trust counts; Ask SetUpPermission(Ann, Chart, read) ChangeTrust(Team, Bob, 1) ChangeTrust(Ann, Bob, 0.5) Ask SetTrustReq(Ann, PermissionID(Chart, read), 0.5) Ask; deny deny permit
          tbac-coalition; the coalition's trust counts; SetUpPermission(Ann, Chart, read) ChangeTrust(Ann, Bob, 1) Ask DefaultTrust := 1 Ask ChangeTrust(Team, Bob, 0) Ask; deny permit deny
          """)
  void scenario(String model, String promise, String steps, String printed) throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    Specification specification =
        fixtures.load(
            Fixtures.specification(
                model, DECLARATIONS, SHARED + (model.startsWith("rbac") ? ROLES : "") + steps));
    assertThat(
            fixtures.run(specification, 0).stream()
                .map(line -> line.replaceFirst(":.*", ""))
                .collect(joining(" ")))
        .as(promise)
        .isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "rbac; SetUpConstraint(Ann, A, B); AssignRole(Ann, Bob, A); AssignRole(Ann, Bob, B)",
        "rbac; AssignRole(Ann, Bob, A); AssignRole(Ann, Bob, B); SetUpConstraint(Ann, A, B)",
        "rbac; SetUpConstraint(Ann, B, C) AssignRole(Ann, Bob, C); AssignRole(Ann, Bob, A);"
            + " AddHierarchy(Ann, A, B)",
        "rbac; AssignRole(Ann, Bob, A) AssignRole(Ann, Bob, C); SetUpConstraint(Ann, B, C);"
            + " AddHierarchy(Ann, A, B)",
        "rbac; skip; AddHierarchy(Ann, A, B); AddHierarchy(Ann, B, A)",
        "rbac; skip; SetUpRole(Ann, \"D\"); SetUpEmptyAgent(\"D\")",
        "rbac-dsod; SetUpConstraint(Ann, A, B) AssignRole(Ann, Bob, A) AssignRole(Ann, Bob, B);"
            + " ActivateRole(Bob, A); ActivateRole(Bob, B)"
      })
  void ofTwoOperationsThatCannotBothHoldOneIsRefusedEvenInTheSameStep(
      String model, String setup, String first, String second) throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    String agents =
        "use SchedulingPolicies option SchedulingPolicies.policy allfirst\nrule One = { %s program(self) := undef }\nrule Two = { %s program(self) := undef }"
            .formatted(first, second);
    Specification specification =
        fixtures.load(
            Fixtures.specification(
                model,
                DECLARATIONS + agents,
                SHARED + ROLES + setup + " program(Ann) := @One program(Bob) := @Two"));
    for (long seed = 0; seed < 4; seed++) {
      assertThat(fixtures.run(specification, seed))
          .singleElement()
          .asString()
          .startsWith("refused:");
    }
  }
}
