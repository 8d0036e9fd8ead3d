package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.policy.Attribute;
import dev.entente.xacml.bundle.Bundle;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One name is one element, and a set of request values is a set. */
class WhoIsWhoTest {
  @TempDir Path folder;
  private Fixtures fixtures;

  @BeforeEach
  void setUp() {
    fixtures = new Fixtures(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "after-shutdown | Mallory Team Chart read MemberOf=Team | Alice Team Chart read",
        "left-universe | Mallory Ward Chart view Job=nurse | Ann Ward Chart view Job=nurse",
        "two-universes | Zed Ward Chart view Excluded=Zed | Zed Ward Chart view Excluded=Yan",
        "four-eyes | Ann Bank P1 release FirstApprover=Bob SecondApprover=Bob | Ann Bank P1 release"
            + " FirstApprover=Bob SecondApprover=Cy",
        "set-order | Ann Ward Chart view DeviceRisk=99 LoginRisk=1 | Ann Ward Chart view"
            + " DeviceRisk=9 LoginRisk=1",
        "set-fails-build | Bob Ward R1 view Owner=Bob | Cy Ward R1 view Owner=Ann"
      })
  void theBundleDeniesWhatTheRuleDenies(String name, String denied, String permitted)
      throws Exception {
    Fixtures.assertBothDecide(
        fixtures.buildFault(name).resolve("xacml"), denied + " -> Deny", permitted + " -> Permit");
  }

  @Test
  void anUntypedAttributeIsNotComparedWithAnElement() {
    assertThatThrownBy(() -> fixtures.buildFault("untyped-attribute"))
        .hasMessageContaining("untyped-attribute.casm:11:")
        .hasMessageContaining("Excluded, which has no type");
  }

  @Test
  void anOrderThatXacmlCannotTellIsAnErrorOnlyWhereItMatters() throws Exception {
    String declarations =
        "/** @attribute resource */ function Author : STRING -> STRING  function seen : -> STRING";
    String visit =
        "local seen in seq foreach p in {s, Author(r)} %s do seen := p next result := if seen ="
            + " \"ann\" then permit else deny";
    assertThatThrownBy(
            () -> fixtures.decider(Fixtures.overStrings(declarations, visit.formatted(""))))
        .hasMessageContaining("test.casm:10:")
        .hasMessageContaining("order of a set");
    Fixtures.assertBothDecide(
        fixtures
            .build(
                fixtures.load(
                    Fixtures.overStrings(declarations, visit.formatted("with p = \"ann\""))),
                false)
            .resolve("xacml"),
        "bob c r a Author=ann -> Permit",
        "bob c r a Author=bob -> Deny");
  }

  @Test
  void theRoleFilesKeepAnAgentThatAShutdownLeftInAnotherUniverse() throws Exception {
    String setup =
        """
        forall name in {"Team", "Ann", "Locum"} do SetUpEmptyAgent(name)
        Locums(N("Locum")) := true
        AddCoalMember(N("Locum"), N("Team"))
        shutdown
        """;
    Path out =
        fixtures.build(
            fixtures.load(
                Fixtures.specification("rbac", "use SchedulingPolicies  universe Locums", setup)),
            false);
    assertThat(out.resolve("rbac/casbin/policy.csv"))
        .content()
        .contains("g2,user:Locum,coalition:Team");
    assertThat(Bundle.read(out.resolve("xacml")).facts().names(Attribute.SUBJECT))
        .contains("Locum");
  }
}
