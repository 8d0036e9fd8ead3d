package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.xacml.bundle.Bundle;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Items of one shape share their compiled rules, and an item that differs in any way keeps its own.
 */
class ManyItemsTest {
  private static final int ITEMS = 80;
  private static final String ITEMS_OF_FOUR_OWNERS =
      """
      SetUpEmptyAgent("Team")
      forall n in [0 .. 3] do seqblock SetUpEmptyAgent("u" + n) AddCoalMember(U(n), N("Team")) endseqblock
      forall n in [1 .. %s] do seqblock
        CreateInfo(U(n), "i" + n)
        if n != 41 then ShareInfo(U(n), N("Team"), I(n))
      endseqblock
      """
          .formatted(ITEMS);
  private static final String NAMES =
      "derived U(n) = N(\"u\" + n % 4)  derived I(n) = N(\"i\" + n)";

  @TempDir Path folder;

  /**
   * Each model lets the owner's neighbour read, but for item 41, which is not shared, and item 57.
   */
  private static final Map<String, String> RULES =
      Map.of(
          "ibac",
          "foreach n in [1 .. 80] do SetUpACRule(U(n), {U(n + (if n = 57 then 2 else 1))}, {I(n)},"
              + " {read}, permit)",
          "rbac",
          """
          RoleAdmins := {self}
          forall n in [0 .. 3] do seqblock SetUpRole(self, "role" + n) AssignRole(self, U(n), N("role" + n)) endseqblock
          foreach n in [1 .. 80] do seqblock
            SetUpPermission(U(n), I(n), read)
            AssignPermission(U(n), N("role" + (n + (if n = 57 then 2 else 1)) % 4), PermissionID(I(n), read))
          endseqblock
          """);

  @ParameterizedTest
  @ValueSource(strings = {"ibac", "rbac"})
  void everyEngineGivesEachItemItsOwnReaders(String model) throws Exception {
    Fixtures fixtures = new Fixtures(folder);
    Path out =
        fixtures.build(
            fixtures.load(
                Fixtures.specification(model, NAMES, ITEMS_OF_FOUR_OWNERS + RULES.get(model))),
            false);
    for (String name : model.equals("rbac") ? List.of("xacml", "rbac/xacml") : List.of("xacml")) {
      Path bundle = out.resolve(name);
      assertThat(Judges.validateXacml(bundle)).isPositive();
      UnaryOperator<String> balana = Judges.balana(bundle);
      try (Decider decider = new Decider(bundle)) {
        for (int item = 1; item <= ITEMS; item++) {
          for (int user = 0; user < 4; user++) {
            Request request =
                decider.facts().complete(Request.of("u" + user, "Team", "i" + item, "read"));
            boolean may =
                user == item % 4 || (item != 41 && user == (item + (item == 57 ? 2 : 1)) % 4);
            assertThat(decider.decide(request).decision() == Decision.PERMIT)
                .as("%s on %s", name, request)
                .isEqualTo(may);
            assertThat(balana.apply(Bundle.requestXml(request)).equals("Permit"))
                .as("Balana with %s on %s", name, request)
                .isEqualTo(may);
          }
        }
      }
    }
    try (Decider decider = new Decider(out.resolve("xacml"))) {
      Request request = decider.facts().complete(Request.of("u3", "Team", "i57", "read"));
      assertThat(String.join("\n", decider.explain(request, decider.decide(request))))
          .contains(model.equals("rbac") ? "role3" : "u3");
    }
  }
}
