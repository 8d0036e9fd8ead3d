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
          basic; only the owner gives a kind; SetItemKind(Bob, Chart, 'x') CreateInfoOfKind(Ann, 'Bob', 'x') print ItemKind(Bob) CreateInfoOfKind(Ann, 'Scan', 'x') print ItemKind(N('Scan')); refused refused undef x
          basic; an owner cannot be removed; RemoveAgent(Ann) EraseInfo(Bob, Chart) Ask EraseInfo(Ann, Chart) RemoveAgent(Ann) print Ann; refused refused permit undef
          ibac; a rule covers a kind; SetUpKindRule(Ann, {Bob}, 'x', {}, permit) Ask SetItemKind(Ann, Chart, 'x') Ask ChangeACRule(Ann, {Bob}, {}, {}, deny) ChangeKindRule(Ann, {Bob}, 'x', {}, deny) Ask SetItemKind(Ann, Chart, 'y') Ask; notapplicable permit refused deny notapplicable
          ibac; a kind is one owner's; SetItemKind(Ann, Chart, 'x') SetUpKindRule(Team, {Bob}, 'x', {}, permit) Ask; notapplicable
          rbac; a permission covers a kind; SetUpKindPermission(Ann, 'x', read) AssignPermission(Bob, A, KindPermissionID(Ann, 'x', read)) AssignPermission(Ann, A, KindPermissionID(Ann, 'x', read)) AssignRole(Ann, Bob, A) Ask SetItemKind(Ann, Chart, 'x') Ask ChangeInfoOwner(Ann, Team, Chart) Ask; refused deny permit deny
          rbac; a role is held in one coalition; OpenLab AddHierarchy(Ann, A, C) AssignRoleIn(Ann, Bob, A, Lab) Ask AskLab DeAssignRoleIn(Ann, Bob, A, Team) DeAssignRoleIn(Ann, Bob, A, Lab) AskLab; deny permit refused deny
          rbac; roles in a coalition are assigned in parallel; forall role in {A, B, C} do AssignRoleIn(Ann, Bob, role, Team) endforall Ask RemoveRole(Ann, C) print |RolesIn(Bob, Team)|; permit 2
          rbac; separation holds across coalitions; OpenLab AssignRoleIn(Ann, Bob, A, Lab) AssignRoleIn(Ann, Bob, C, Team) SetUpConstraint(Ann, A, C) SetUpConstraint(Ann, A, B) AssignRole(Ann, Bob, B) AssignRoleIn(Ann, Bob, B, Team) AddHierarchy(Ann, C, B); refused refused refused refused
          rbac-dsod; a role of one coalition is active only there; OpenLab AssignRoleIn(Ann, Bob, C, Lab) AskLab ActivateRole(Bob, C) Ask AskLab DeAssignRoleIn(Ann, Bob, C, Lab) AssignRoleIn(Ann, Bob, C, Lab) AskLab; deny deny permit deny
          tbac; an item's permission goes before its kind's; SetItemKind(Ann, Chart, 'x') SetUpKindPermission(Ann, 'x', read) SetTrustReq(Ann, KindPermissionID(Ann, 'x', read), 0.5) ChangeTrust(Ann, Bob, 0.5) Ask SetUpPermission(Ann, Chart, read) Ask; permit deny
          tbac; deactivating revokes; SetUpPermission(Ann, Chart, read) ChangeTrust(Ann, Bob, 1) DeactivatePermission(Bob, PermissionID(Chart, read)) Ask DeactivatePermission(Ann, PermissionID(Chart, read)) Ask; refused permit deny
          abac; a declaration is checked; DeclareAttribute('age', 'required integer') DeclareAttribute('age', 'whole') DeclareAttribute('Action', 'required'); refused refused
          abac; sets are checked; SetSubjectAttribute('x', {1}, Bob) c <- CreateRuleCondition('x', {1, 'a'}, 'is one of') c <- CreateRuleCondition('x', 1, 'contains') c <- CreateRuleComparison('Subject', 'x', 'contains'); refused refused refused refused
          """)
  void scenario(String model, String promise, String steps, String printed) throws IOException {
    Fixtures fixtures = new Fixtures(folder);
    Specification specification = SharedChart.load(folder, model, steps);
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
        "rbac; SetUpConstraint(Ann, A, B); AssignRoleIn(Ann, Bob, A, Team); AssignRole(Ann, Bob,"
            + " B)",
        "rbac; OpenLab SetUpConstraint(Ann, A, B); AssignRoleIn(Ann, Bob, A, Team);"
            + " AssignRoleIn(Ann, Bob, B, Lab)",
        "rbac; AssignRole(Ann, Bob, A); AssignRoleIn(Ann, Bob, B, Team); SetUpConstraint(Ann, A,"
            + " B)",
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
            SharedChart.text(model, agents, setup + " program(Ann) := @One program(Bob) := @Two"));
    for (long seed = 0; seed < 4; seed++) {
      assertThat(fixtures.run(specification, seed))
          .singleElement()
          .asString()
          .startsWith("refused:");
    }
  }
}
