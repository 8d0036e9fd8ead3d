package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndingsTest {
  /** Eve is a member and a coalition; she and Ann each own an item that the other holds. */
  private static final String ARRIVAL =
      """
      SetUpEmptyAgent('Eve') AddCoalMember(Eve, Team) AddCoalMember(Bob, Eve) AddCoalMember(Ann, Eve) ShareInfo(Ann, Eve, Chart)
      CreateInfoOfKind(Eve, 'Memo', 'x') ShareInfo(Eve, Team, Memo) CreateInfo(Ann, 'Scan') ShareInfo(Ann, Eve, Scan)
      """;

  private static final String DEPARTURE =
      " EraseInfo(Eve, Memo) EraseInfo(Ann, Scan) DissolveCoalition(Eve)";

  private static final String NAMES =
      "derived Eve = N(\"Eve\") derived Memo = N(\"Memo\") derived Scan = N(\"Scan\")";

  @TempDir Path folder;
  private final List<String> printed = new ArrayList<>();

  private Machine after(String model, String steps) throws IOException {
    return SharedChart.started(
        new Fixtures(folder).load(SharedChart.text(model, NAMES, steps)),
        new Settings().printer(printed::add));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          basic; skip; skip
          ibac; skip; SetCombAlg(Eve, denyoverrides) SetUpACRule(Eve, {Bob}, {Memo, Chart}, {}, permit) SetUpKindRule(Eve, {}, 'x', {}, deny) SetUpACRule(Ann, {Eve}, {}, {}, permit) SetUpACRule(Ann, {Bob}, {Scan}, {}, permit)
          rbac; skip; add Eve to RoleAdmins AssignRole(Ann, Eve, A) AssignRoleIn(Ann, Bob, B, Eve) SetUpPermission(Ann, Scan, write) AssignPermission(Ann, C, PermissionID(Scan, write)) SetUpKindPermission(Eve, 'x', read) AssignPermission(Eve, A, KindPermissionID(Eve, 'x', read))
          rbac-dsod; AssignRoleIn(Ann, Ann, A, Team); AssignRoleIn(Ann, Eve, A, Team) ActivateRole(Eve, A) AssignRole(Ann, Eve, B) ActivateRole(Eve, B)
          tbac; ChangeTrust(Ann, Bob, 1); ChangeTrust(Eve, Bob, 1) ChangeTrust(Ann, Eve, 1) ChangeTrust(Eve, Eve, 1) SetUpPermission(Eve, Memo, read) SetUpKindPermission(Eve, 'x', read) SetUpPermission(Ann, Chart, copy) DeactivatePermission(Ann, PermissionID(Chart, copy))
          abac; When('age', '>', 1, permit) SetSubjectAttribute('age', 2, Bob); SetCombAlg(Eve, denyoverrides) SetSubjectAttribute('age', 3, Eve) SetSubjectAttribute('untested', {'a'}, Eve) SetResourceAttribute('y', true, Memo) When('Subject', '=', 'Eve', permit) When('Resource', 'is one of', {Scan, 'Memo'}, permit) let c <- CreateRuleCondition('z', 1, '=') in SetUpACRule(Eve, {c}, deny)
          """)
  void theStateIsAsIfTheyHadNeverBeen(String model, String before, String meanwhile)
      throws IOException {
    Machine never = after(model, before);
    Machine ended = after(model, before + " " + ARRIVAL + meanwhile + DEPARTURE);
    assertThat(printed).isEmpty();
    assertThat(ended.state()).containsExactlyInAnyOrderEntriesOf(never.state());
  }

  /** Asks for the old Bob, for the new one, and for Eve before and after. */
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ibac; SetUpACRule(Ann, {Bob}, {}, {}, permit); permit notapplicable notapplicable
          ibac; SetUpACRule(Ann, {Bob, Eve}, {}, {}, permit); permit notapplicable permit
          rbac; AssignRole(Ann, Bob, C) AssignRoleIn(Ann, Bob, C, Team); permit deny deny
          tbac; SetUpPermission(Ann, Chart, read) ChangeTrust(Ann, Bob, 1); permit deny deny
          abac; When('Subject', 'is one of', {'Bob', Eve}, permit); permit notapplicable permit
          abac; When('Subject', '=', 'Bob', permit); permit notapplicable notapplicable
          abac; When('Subject', '!=', Bob, deny); notapplicable deny deny
          abac; SetResourceAttribute('author', 'Bob', Chart) Compare('Subject', '=', 'resource.author', permit); permit notapplicable notapplicable
          abac; SetResourceAttribute('author', 'Bob', Chart) Compare('Subject', '!=', 'resource.author', deny); notapplicable deny deny
          abac; SetResourceAttribute('readers', {'Bob', 'Eve'}, Chart) Compare('resource.readers', 'contains', 'Subject', permit); permit notapplicable permit
          """)
  void aNameThatIsUsedAgainInheritsNoRightAndOthersKeepTheirs(
      String model, String grant, String oldNewAndOther) throws IOException {
    after(
        model,
        "SetUpEmptyAgent('Eve') AddCoalMember(Eve, Team) "
            + grant
            + " Ask RemoveAgent(Bob) SetUpEmptyAgent('Bob') AddCoalMember(Bob, Team) Ask"
            + " print LibraryDecision(Eve, Team, Chart, read)");
    assertThat(String.join(" ", printed)).isEqualTo(oldNewAndOther);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ibac; SetUpACRule(Ann, {Bob}, {Chart}, {}, permit); notapplicable
          rbac; AssignRole(Ann, Bob, C); deny
          tbac; SetUpPermission(Ann, Chart, read) ChangeTrust(Ann, Bob, 1); deny
          abac; When('Resource', '=', 'Chart', permit); notapplicable
          """)
  void anItemThatIsCreatedAgainIsClosed(String model, String grant, String effect)
      throws IOException {
    after(
        model,
        grant
            + " Ask EraseInfo(Ann, Chart) CreateInfo(Ann, 'Chart') ShareInfo(Ann, Team, Chart)"
            + " Ask");
    assertThat(printed).containsExactly("permit", effect);
  }
}
