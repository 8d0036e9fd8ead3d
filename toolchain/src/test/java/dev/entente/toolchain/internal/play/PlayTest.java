package dev.entente.toolchain.internal.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each model can be put together, read in words, and saved. Saving itself runs the saved file. */
class PlayTest {
  private static final String WARD =
      """
      SetUpEmptyAgent | Ward
      SetUpEmptyAgent | Lab
      AddCoalMember | Lab | Ward
      CreateInfoOfKind | Ward | Sample | blood
      """;
  private static final String READ = "RequestInfo | Lab | Ward | Sample | read";

  @TempDir Path folder;

  private Player blank(String model) throws IOException {
    return new Player(Stage.blank(model, folder, Player.LOADING));
  }

  @Test
  void attributeRulesAreWordedWithTheirThresholdsAndSavedWithTheirConditions() throws IOException {
    Player player =
        blank("abac")
            .does(
                WARD
                    + """
                    CreateRuleCondition | age | 18 | >=
                    CreateRuleCondition | dept | {oncology, "17"} | is one of
                    SetUpACRule | Ward | the subject's age is at least 18+the subject's dept is one of "17" and "oncology" | permit
                    SetSubjectAttribute | age | 17 | Lab
                    SetSubjectAttribute | dept | oncology | Lab
                    """);
    assertThat(player.asks(READ))
        .startsWith("NotApplicable")
        .contains("It is not so that the subject's age is at least 18\nLab's age is 17");
    assertThat(player.does("SetSubjectAttribute | age | 18 | Lab").asks(READ))
        .startsWith(
            "Permit\nThis rule of Ward decides: Permit if the subject's age is at least 18");
    assertThat(player.policy()).contains("Lab: age is 18", "Ward: Sample (blood) is not shared");
    assertThat(player.run.toString()).doesNotContainPattern("Element\\d");
    assertThat(player.saves("ward.casm", "set-up"))
        .contains(
            "function Condition1 : -> Condition",
            "Condition1 <- CreateRuleCondition(\"age\", 18, \">=\")",
            "{Condition1, Condition2}, permit)");
  }

  @Test
  void aRoleIsFollowedThroughTheHierarchyToItsPermission() throws IOException {
    Player player =
        blank("rbac")
            .does(
                WARD
                    + """
                    AppointAdministrator | Ward
                    SetUpRole | Ward | Nurse
                    SetUpRole | Ward | Chief
                    SetUpPermission | Ward | Sample | read
                    AssignPermission | Ward | Nurse | read Sample
                    AssignRoleIn | Ward | Lab | Chief | Ward
                    """);
    assertThat(player.asks(READ))
        .startsWith(
            "Deny\nOnly Nurse, and roles that inherit from it, may read Sample\nLab acts in Chief");
    assertThat(player.does("AddHierarchy | Ward | Chief | Nurse").asks(READ))
        .startsWith("Permit")
        .containsSubsequence(
            "Lab acts in the role Chief, which inherits from Nurse", "Ward lets Nurse read Sample");
    assertThat(player.policy())
        .contains("Ward: Nurse may read Sample.", "Roles: Lab has the role Chief in Ward.");
    assertThat(player.saves("ward.casm", "set-up"))
        .contains("PermissionID(CallByName(\"Sample\"), read))");
  }

  @Test
  void aTrustThatFallsShortNeverLooksLikeItsThreshold() throws IOException {
    Player player =
        blank("tbac")
            .does(
                WARD
                    + """
                    SetUpKindPermission | Ward | blood | read
                    SetTrustReq | Ward | read any item of the kind "blood" | 0.7
                    """);
    Map<String, String> shown =
        Map.of(
            "0.6266666666666667",
            "≈0.627",
            "0.69996666666667",
            "≈0.69997",
            "0.6999999999999998",
            "just under 0.7");
    for (Map.Entry<String, String> trust : shown.entrySet()) {
      assertThat(player.does("ChangeTrust | Ward | Lab | " + trust.getKey()).asks(READ))
          .startsWith("Deny")
          .contains("requires a trust of 0.7\nWard's trust in Lab is " + trust.getValue() + "\n");
      assertThat(player.policy()).contains("Ward: Trust in Lab is " + trust.getValue());
    }
    assertThat(player.saves("ward.casm", "scenario"))
        .contains("0.6266666666666667)", "ExpectEqual(effect, deny,");
  }

  @Test
  void theDelegationThatCausesABreachCarriesIt() throws IOException {
    Player player =
        blank("governance")
            .does(
                """
                SetUpStep | Open
                SetUpStep | Close
                Separate | Open | Close
                SetUpRole | Opener
                SetUpRole | Closer
                PermitProcess | Opener | Open
                PermitProcess | Closer | Close
                SetUpPerson | Ann
                SetUpPerson | Bob
                AssumeRole | Ann | Opener
                AssumeRole | Bob | Closer
                """);
    assertThat(player.run.get("arrows").toString()).doesNotContain("holds both");
    assertThat(player.does("DelegateProcess | Ann | Bob | Open").run.get("arrows").toString())
        .contains("Bob holds both Open and Close.");
    assertThat(player.asks("RequestAccess | Bob | | Open | perform"))
        .isEqualTo("Deny\nBy delegation from Ann, Bob holds Open\nBob is carrying out no process");
    assertThat(player.saves("bank.casm", "set-up"))
        .contains("ResourceNamed(\"Open\")")
        .doesNotContain("SeparationHolds");
  }

  @Test
  void timesAreTypedAndShownAsDatesAlsoInAnObligation() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("visit.casm"),
            """
            CoreASM Visit use Standard use Modularity init Start
            include "common/effects.casm"
            include "common/time.casm"
            function Closes : -> NUMBER
            rule Start = program(self) := undef
            rule CloseAt(lastMoment /* : NUMBER */) = Closes := lastMoment
            /** @obligation "urn:audit" */ rule Audit(time, fee) = skip
            /** @decision */ rule Decide(who /* : STRING */, c, r, a) =
              if (CurrentTime < Closes) = true then { result := permit  Audit(CurrentTime, 1800000000) }
              else result := deny
            """);
    Player player = new Player(Stage.of(file, Player.LOADING));
    String ask = "Decide | Ann | | |";
    assertThat(player.tries("CloseAt | 2030-02-30"))
        .startsWith("last moment: 2030-02-30 is no date");
    assertThat(player.does("CloseAt | 2030-03-01").asks(ask))
        .startsWith("Deny\nCurrentTime is not set, though the policy requires it");
    assertThat(player.does("CurrentTime | 2030-03-01T00:30+01:00").asks(ask))
        .startsWith("Permit")
        .contains("Closes is 2030-03-01\n", "2030-02-28 23:30 UTC is before 2030-03-01");
    assertThat(player.run.get("steps").toString())
        .contains("\"urn:audit\",\"time = 2030-02-28 23:30 UTC\",\"fee = 1800000000\"");
    assertThat(
            player
                .does("CurrentTime | 2030-03-01 08:00\nCloseAt | 2030-03-01 07:59:59 UTC")
                .asks(ask))
        .contains("2030-03-01 08:00 UTC is not before 2030-03-01 07:59:59 UTC");
    assertThat(player.saves("played.casm", "set-up"))
        .containsSubsequence(
            "CloseAt(1898553600 /* 2030-03-01 */)",
            "rule AsPlayed",
            "SetMonitored(CurrentTime, 1898582400 /* 2030-03-01 08:00 UTC */)");
  }

  @Test
  void aSpecificationIsPlayedWithItsAgentsAndInputsAndNoOtherFileIsTouched() throws IOException {
    String text =
        """
        CoreASM Gate use Standard use Modularity include "common/effects.casm" init Start
        function monitored Age : STRING -> NUMBER
        function Limit : -> NUMBER
        rule Start = if Limit = undef then Limit := 18 else Limit := Limit + 1
        rule Lower(years /* : NUMBER */) = Limit := Limit - years
        rule Break = forall k in {1, 2} do Limit := Limit + k
        derived IsOld(who) = (Age(who) >= Limit) = true
        /** @decision */ rule Decide(who /* : STRING */, c, r, a) = result := if IsOld(who) then permit else deny
        """;
    Path file = Files.writeString(folder.resolve("gate.casm"), text);
    Player player = new Player(Stage.of(file, Player.LOADING));
    String ann = "\"Ann\\ <b>";
    String ask = "Decide | " + ann + " | | |";
    assertThat(player.does("Age | " + ann + " | 17").asks(ask))
        .startsWith("Deny")
        .contains("17 is not at least 18");
    assertThat(player.does("Lower | 1").asks(ask)).startsWith("Permit");
    player.post("step", Map.of("count", 2));
    assertThat(player.asks(ask)).contains("17 is not at least 19");
    assertThat(player.saves("a.casm", "set-up"))
        .contains(
            "init SetUp",
            "  Start\n  Lower(1)\n  program(self) := @Start",
            "SetMonitored(Age(",
            "RunSteps(2)");

    JsonNode before = player.run;
    assertThat(player.tries("Break")).contains("the step fails");
    assertThat(player.tries("Lower | 0")).contains("changes nothing");
    assertThat(player.tries("Lower | one")).contains("years: one is not a number");
    assertThat(player.tries("Start")).contains("no such operation");
    assertThat(player.post("undo", Map.of("revision", 0)).get("refused").asText())
        .contains("another page");
    assertThat(player.run).isEqualTo(before);
    assertThat(player.does("Lower | 5").saves("a.casm", "set-up"))
        .contains("refused", "save a scenario");
    assertThat(player.saves("a.casm", "scenario")).startsWith(text).contains("RunSteps(2)");
    player.post("undo", Map.of());
    assertThat(player.run.get("state")).isEqualTo(before.get("state"));

    Files.writeString(folder.resolve("a.casm"), "edited since");
    for (String name : List.of("a.casm", "gate.casm", "../b.casm", "b.txt")) {
      assertThat(player.saves(name, "scenario")).startsWith("refused");
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.casm", "gate.casm");
    assertThat(file).hasContent(text);

    assertThat(status(player, "Origin", "http://127.0.0.1:1")).isEqualTo(200);
    assertThat(status(player, "Origin", "http://127.0.0.1:2")).isEqualTo(403);
    assertThat(status(player, "Origin", "null")).isEqualTo(403);
    assertThat(status(player, "Host", "127.0.0.1.example:1")).isEqualTo(403);
    assertThat(status(player, "Authorization", "Bearer ")).isEqualTo(401);
    assertThat(
            player
                .routes
                .answer("GET", "/", Map.of("Host", "localhost:1")::get, () -> new byte[0])
                .body())
        .doesNotContain("Gate", URI.create(player.routes.address(1)).getFragment());
  }

  private static int status(Player player, String header, String value) {
    Map<String, String> headers = new HashMap<>(player.headers);
    headers.put(header, value);
    return player.routes.answer("GET", "/play/run", headers::get, () -> new byte[0]).status();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          patient record; "patient record"
          -1.50; -1.5
          "17"; "17"
          {b, "a, c", 2, true}; {2, "a, c", "b", true}
          [ {}, [infinity] ]; [{}, [Infinity]]
          undef; undef
          """)
  void typedTextIsReadAsAValue(String typed, String value) {
    assertThat(Values.quoteWhole(TypedText.read(typed, Type.Basic.ANY), Element::toString))
        .isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {"` `", "{a", "{a,,b}", "{a} b", "[a}", "\"a", "[[[[[[[[[]]]]]]]]]", "a\u0007b"})
  void unreadableTextIsRefused(String typed) {
    assertThatThrownBy(() -> TypedText.read(typed, Type.Basic.ANY)).isInstanceOf(Refusal.class);
  }
}
