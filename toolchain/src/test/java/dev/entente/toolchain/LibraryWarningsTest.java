package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Warning;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake that leaves access open is doubted, and its correct neighbour is not. */
class LibraryWarningsTest {
  @TempDir Path folder;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  private void run(String model, String steps) throws IOException {
    Specification specification = SharedChart.load(folder, model, steps);
    List<String> printed = new ArrayList<>();
    Machine machine =
        SharedChart.started(
            specification, new Settings().printer(printed::add).warnings(warnings::add));
    assertThat(printed).isEmpty();
    for (Symbol symbol : specification.tagged(Tag.DOUBTS)) {
      ((ValueSet) machine.query(symbol.name())).forEach(doubt -> doubts.add(Values.text(doubt)));
    }
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          basic; RemoveCoalMember(Team, Bob); the member comes first
          basic; AddCoalMember(Chart, Team); Chart is an item, and cannot be a member
          basic; AddCoalMember(Bob, Chart); cannot be a coalition
          basic; AddCoalMember(Team, Team); a member of itself
          basic; AddCoalMember(Team, Bob); its own member
          basic; CreateInfo(Chart, 'Scan'); cannot be an owner
          basic; ChangeInfoOwner(Ann, Chart, Chart); cannot be an owner
          basic; ChangeInfoOwner(Ann, Ann, Chart); already
          basic; DeleteInfo(Ann, Bob, Chart); Bob does not hold Chart
          ibac; SetUpACRule(Ann, {Bob, Chart}, {}, {}, deny); cannot be the subject of a rule
          ibac; SetUpACRule(Ann, CoalitionMembers(Bob), {Chart}, {read}, permit); empty
          ibac; SetUpACRule(Ann, {Bob}, AgentInfo(Bob), {read}, permit); empty
          ibac; SetUpACRule(Ann, {Bob}, {Chart}, {read} diff {read}, permit); given for actions is empty
          ibac; SetCombAlg(Ann, denyoverrides); Ann has no members
          rbac; AssignRole(Ann, A, B); A is no agent
          rbac; AddHierarchy(Ann, A, C) DeAssignPermission(Ann, A, PermissionID(Chart, read)); it inherits it from C
          rbac; AssignRole(Ann, Bob, A) AssignRoleIn(Ann, Bob, A, Team) DeAssignRoleIn(Ann, Bob, A, Team); in all coalitions
          rbac; SetItemKind(Ann, Chart, 'x') SetUpKindPermission(Ann, 'x', read) AssignPermission(Ann, C, KindPermissionID(Ann, 'x', read)) DeactivatePermission(Ann, PermissionID(Chart, read)); still covers the item
          abac; c <- CreateRuleCondition('ward', 'resource.ward', '='); taken as text
          abac; c <- CreateRuleCondition('Action', 'Read', '='); Read cannot be the Action
          abac; c <- CreateRuleCondition('Subject', Chart, '!='); Chart cannot be the Subject
          abac; c <- CreateRuleCondition('Resource', 'Bob', '='); Bob cannot be the Resource
          abac; c <- CreateRuleCondition('Action', {read, write}, '='); never equals a set
          abac; c <- CreateRuleCondition('x', {}, 'includes all of'); always holds
          abac; c <- CreateRuleComparison('ward', 'ward', '='); with itself
          abac; SetSubjectAttribute('x', 1, Chart); Chart is an item
          abac; SetSubjectAttribute('clearance', 1, Bob) SetSubjectAttribute('clearence', undef, Bob); nothing changes
          abac; DeclareAttribute('age', 'integer') SetSubjectAttribute('age', '17', Bob); not a string
          abac; DeclareAttribute('resource.age', 'integer') SetResourceAttribute('age', 1.5, Chart); is given 1.5
          abac; SetSubjectAttribute('age', 40, Ann) SetSubjectAttribute('age', '17', Bob); has been a number, but is given a string
          tbac; ChangeTrust(Ann, Bob, 70); a trust of 70 is above 1
          tbac; ChangeTrust(Ann, Chart, 0); Chart is an item
          tbac; SetUpPermission(Ann, Chart, read) SetTrustReq(Ann, PermissionID(Chart, read), 70); above 1
          tbac; SetUpPermission(Ann, Chart, read) SetTrustReq(Ann, PermissionID(Chart, read), -1); admits every member
          """)
  void aDoubtfulCallIsWarnedOfAtItsLine(String model, String steps, String words)
      throws IOException {
    run(model, steps);
    long line =
        SharedChart.text(model, "", "HERE").lines().takeWhile(text -> !text.equals("HERE")).count();
    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0).text()).contains(words);
    assertThat(warnings.get(0).site()).contains("test.casm:" + (line + 1) + ":");
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ibac; SetUpACRule(Team, {Bob}, {Chart}, {}, deny); does not count for Chart, which Ann owns
          ibac; SetUpACRule(Team, {Bob}, {}, {}, deny); Team owns no item, closed
          ibac; SetItemKind(Ann, Chart, 'scan') SetUpKindRule(Ann, {Bob}, 'skan', {}, deny); no item of the kind
          ibac; SetUpACRule(Ann, {Ann}, {}, {delete}, deny); an owner may do anything
          ibac; SetUpACRule(Ann, {}, {}, {read}, permit) SetUpACRule(Ann, {Bob}, {}, {write}, permit) SetUpACRule(Ann, {Bob}, {Chart}, {read, write}, deny); always overridden by a permit
          ibac; SetItemKind(Ann, Chart, 'x') SetUpKindRule(Ann, {}, 'x', {}, permit) SetUpACRule(Ann, {Bob}, {Chart}, {}, deny); always overridden by a permit
          ibac; SetCombAlg(Team, denyoverrides) SetUpACRule(Ann, {}, {}, {}, deny) SetUpACRule(Ann, {Bob}, {Chart}, {read}, permit); always overridden by a deny
          ibac; SetUpEmptyAgent('Taem') SetCombAlg(N('Taem'), denyoverrides); SetCombAlg has no effect on Taem
          abac; When('Resource', '=', 'Chrat', deny); which does not exist, closed
          abac; When('Action', 'is one of', {'read', 'Write'}, deny); names Write
          abac; When('Subject', '!=', 'Bbo', permit); no agent has that name
          abac; When('Subject', '=', Ann, deny); an owner may do anything
          abac; CreateInfo(Bob, 'Menu') When('Resource', '=', 'Menu', deny); which Bob owns
          abac; When('Resource', 'is of kind', 'x', deny); no item of the kind
          abac; SetResourceAttribute('level', 1, Chart) When('level', '=', 1, deny); write "resource.level"
          abac; SetResourceAttribute('level', 1, Chart) When('Resource.Level', '=', 1, deny); write "resource.level"
          abac; SetEnvironmentAttribute('hour', 1) When('hour', '<', 6, permit); write "environment.hour"
          abac; When('action', '=', 'read', deny); write "Action"
          abac; SetSubjectAttribute('age', '17', Bob) When('age', '<', 18, deny); which that attribute never is
          abac; { SetSubjectAttribute('age', '17', Bob) SetSubjectAttribute('age', 40, Ann) } When('age', '<', 18, deny); the value "17" escapes it
          abac; SetSubjectAttribute('status', 'Suspended', Bob) When('status', '=', 'suspended', deny); the value "Suspended" escapes it
          abac; c <- CreateRuleCondition('Action', read, '=') d <- CreateRuleCondition('Action', 'write', '=') SetUpACRule(Ann, {c, d}, deny); exclude each other
          abac; c <- CreateRuleCondition('h', 6, '<') d <- CreateRuleCondition('h', 22, '>=') SetUpACRule(Ann, {c, d}, deny); exclude each other
          abac; SetUpACRule(Ann, {}, permit) When('age', '<', 18, deny); always overridden by a permit
          abac; When('age', '<', 30, permit) When('age', '<=', 18, deny); always overridden by a permit
          abac; When('Action', 'is one of', {read, write}, permit) When('Action', '=', 'write', deny); always overridden by a permit
          abac; When('x', '=', 1, permit) c <- CreateRuleCondition('x', 1, '=') d <- CreateRuleCondition('y', 1, '=') SetUpACRule(Ann, {c, d}, deny); always overridden by a permit
          abac; SetUpACRule(Team, {}, deny); Team owns no item
          rbac; SetUpKindPermission(Ann, 'x', read); covers no item
          tbac; DefaultTrust := 50; above 1
          """)
  void aRuleThatCanNeverDecideIsFound(String model, String steps, String words) throws IOException {
    run(model, steps);
    assertThat(doubts).singleElement().asString().contains(words);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          basic; AddCoalMember(Bob, Team) RemoveCoalMember(Bob, Team) DeleteInfo(Ann, Team, Chart) ChangeInfoOwner(Ann, Bob, Chart)
          abac; SetSubjectAttribute('status', 'Off', Bob) SetSubjectAttribute('status', 'old', Ann) When('status', 'is one of', {'off', 'Off'}, deny)
          basic; extend Agents with own do seq skip next AddCoalMember(own, Team)
          ibac; SetUpACRule(Ann, {}, {}, {}, deny) SetUpACRule(Ann, CoalitionMembers(Team), {Chart}, {read}, permit)
          ibac; SetUpACRule(Ann, {}, {}, {}, permit) SetUpACRule(Ann, {Bob}, {}, {}, deny) SetCombAlg(Team, denyoverrides)
          ibac; OpenLab SetCombAlg(Lab, denyoverrides) SetUpACRule(Ann, {}, {}, {}, permit) SetUpACRule(Ann, {Bob}, {Chart}, {}, deny)
          ibac; SetUpEmptyAgent('Lab') SetCombAlg(Lab, denyoverrides) AddCoalMember(Bob, Lab)
          ibac; SetUpACRule(Bob, {Ann}, {Chart}, {}, permit) ChangeInfoOwner(Ann, Bob, Chart)
          ibac; SetUpACRule(Team, {Bob}, {Chart}, {}, notapplicable)
          abac; When('age', '<', 18, deny) When('age', '>=', 18, permit) When('Subject', '=', 'Newcomer', permit)
          abac; When('age', '<', 18, permit) When('age', '<=', 18, deny)
          abac; SetResourceAttribute('ward', 'a', Chart) Compare('ward', '!=', 'resource.ward', deny) When('ward', '=', 'b', permit)
          abac; SetResourceAttribute('level', 1, Chart) DeclareAttribute('level', 'required') When('level', '=', 1, deny)
          abac; SetSubjectAttribute('dept', {'a', 'b'}, Bob) c <- CreateRuleCondition('dept', 'a', '=') d <- CreateRuleCondition('dept', 'b', '=') SetUpACRule(Ann, {c, d}, permit)
          abac; c <- CreateRuleCondition('h', 6, '<=') d <- CreateRuleCondition('h', 6, '>=') SetUpACRule(Ann, {c, d}, permit)
          tbac; SetTrustScale(100) ChangeTrust(Ann, Bob, 70)
          """)
  void aCorrectModelIsLeftAlone(String model, String steps) throws IOException {
    run(model, steps);
    assertThat(warnings).isEmpty();
    assertThat(doubts).isEmpty();
  }

  @Test
  void noModelUsesAWordThatAPluginReserves() throws IOException {
    for (String model :
        List.of(
            "coalition/abac",
            "coalition/ibac",
            "coalition/rbac-dsod",
            "coalition/tbac",
            "governance/processes",
            "trust/tropos")) {
      Fixtures fixtures = new Fixtures(folder);
      fixtures.load(
          """
          CoreASM T use Standard use Modularity use Bag use DebugInfo use ForeachRule use Math use Queue
          use SchedulingPolicies use Stack use Time
          include "%s.casm" include "common/time.casm" init Start rule Start = skip
          """
              .formatted(model));
      assertThat(fixtures.warnings).as(model).isEmpty();
    }
  }
}
