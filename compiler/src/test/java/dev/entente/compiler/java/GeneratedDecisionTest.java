package dev.entente.compiler.java;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The generated {@code decide}. The toolchain's tests compare it with bundles. */
class GeneratedDecisionTest {
  private static final String CLINIC =
      """
      CoreASM Clinic use Standard init Open
      enum Effect = {permit, deny, notapplicable}
      enum Act = {view, gamble, crash, echo, ignore}
      universe Staff = {Ann}
      universe Rec = {Chart, Old}
      /** @name */ function Called : ELEMENT -> STRING
      /** @attribute subject required integer */ function monitored Age : Staff -> NUMBER
      function Seen : -> NUMBER initially 0
      /** @obligation "urn:audit" */ rule Audit(who, what, note) = skip

      /** @decision */
      rule Judge(s /* : Staff */, c /* : Staff */, r /* : Rec */, a /* : Act */) = {
        Seen := Seen + 1
        print "asked"
        Audit(s, {r}, undef)
        Audit(s, {r}, undef)
        case a of
          view : if Age(s) >= 18 then result := permit else result := deny
          gamble : choose e in {permit, deny} do result := e
          crash : forall x in Unset do skip
          ignore : result := notapplicable
        endcase
      }
      function Unset : -> SET
      rule Open = Rec(Old) := false
      rule Roll = choose n in [1 .. 1000000] do result := n
      """;

  private static String run(String user) throws Exception {
    return UserProgram.run(CLINIC, user);
  }

  @Test
  void decidingLeavesNoTraceInStepsStateOutputOrChoices() throws Exception {
    String user =
        """
        List<String> lines = new ArrayList<>();
        Clinic.Builder builder = Clinic.builder().onPrint(lines::add).monitored(who -> 40.0);
        Clinic asked = builder.build();
        for (int n = 0; n < 10_000; n++) asked.decide("Stranger" + n, "Ann", "Chart", "gamble");
        return List.of(asked.steps(), asked.seen(), lines, asked.findAgent("Stranger9999"),
            asked.roll().equals(builder.build().roll()));
        """;
    assertThat(run(user)).isEqualTo("[0, 0.0, [], Optional.empty, true]");
  }

  @Test
  void theHostSuppliesAnAttributeOnceAndSeesEachStrangerApart() throws Exception {
    String user =
        """
        Map<String, Double> ages = Map.of("Ann", 40.0, "Kid", 17.0, "Zed", 18.0, "Half", 40.5);
        List<Clinic.Staff> asked = new ArrayList<>();
        Clinic clinic = Clinic.builder().monitored(who -> { asked.add(who); return ages.get(who.name()); }).build();
        List<Object> all = new ArrayList<>();
        for (String name : List.of("Ann", "Kid", "Zed", "Half", "Nobody")) {
          Decision decision = clinic.decide(name, "Ann", "Chart", "view");
          all.add(decision.effect() + decision.problem().map(text -> ": " + text).orElse(""));
        }
        return all + " " + asked.size() + " " + new HashSet<>(asked).size();
        """;
    assertThat(run(user))
        .isEqualTo(
            "[PERMIT, DENY, PERMIT, DENY: the required attribute Age(Half) is missing or of a wrong"
                + " type, DENY: the required attribute Age(Nobody) is missing or of a wrong type] 5"
                + " 5");
  }

  @Test
  void onlyTheRulesOwnPermitAndDenyCarryObligations() throws Exception {
    String user =
        """
        Clinic clinic = Clinic.builder().monitored(who -> who.name().equals("Kid") ? 9.0 : 40.0).build();
        Clinic.Staff ann = clinic.staff("Ann");
        Clinic.Rec old = clinic.rec("Old");
        clinic.step();
        List<Decision> all = new ArrayList<>(List.of(
            clinic.decide(ann, ann, clinic.rec("Chart"), Clinic.Act.VIEW),
            clinic.decide(ann, ann, old, Clinic.Act.VIEW),
            clinic.decide(null, ann, clinic.rec("Chart"), Clinic.Act.VIEW),
            clinic.decide("Kid", "Ann", "Chart", "view")));
        for (String action : List.of("crash", "echo", "ignore", "unheard")) all.add(clinic.decide("Ann", "Ann", "Chart", action));
        return String.join("\\n", all.stream().map(one -> one.effect() + " " + one.obligations() + " " + one.problem().orElse("-")).toList());
        """;
    assertThat(run(user).replaceAll("(failed: test.casm:\\d+).*", "$1").lines())
        .containsExactly(
            "PERMIT [Obligation[id=urn:audit, assignments={who=Ann, what=[Chart]}]] -",
            "NOT_APPLICABLE [] the resource is no member of Rec",
            "DENY [] the request has no subject",
            "DENY [Obligation[id=urn:audit, assignments={who=Kid, what=[Chart]}]] -",
            "DENY [] the decision rule failed: test.casm:20",
            "DENY [] the decision rule gave undef, which is no effect",
            "NOT_APPLICABLE [] -",
            "NOT_APPLICABLE [] the action is no member of Act");
  }

  @Test
  void aDeclaredAttributeIsRequiredFromTheMomentThatItIsDeclared() throws Exception {
    String specification =
        """
        CoreASM Keys use Standard init Declare
        enum Effect = {permit}
        universe Staff = {Ann, Bob, Cy}
        /** @attribute subject */ function Has : Staff * STRING -> ELEMENT initially {[Ann, "age"] -> 4, [Bob, "age"] -> "4"}
        /** @declares "Has" */ function Needs : STRING -> STRING
        /** @decision */ rule Judge(s /* : Staff */, c, r, a) = result := permit
        rule Declare = { Needs("age") := "required integer"  Needs("height") := "integer" }
        """;
    String user =
        """
        Keys keys = Keys.builder().build();
        List<Object> all = new ArrayList<>(List.of(keys.decide("Cy", "", "", "").effect()));
        keys.step();
        for (String name : List.of("Ann", "Bob", "Cy")) all.add(keys.decide(name, "", "", "").effect());
        return all;
        """;
    assertThat(UserProgram.run(specification, user)).isEqualTo("[PERMIT, PERMIT, DENY, DENY]");
  }

  @Test
  void aRuleCalledDecideKeepsItsMethodAndItsCallers() throws Exception {
    String specification =
        """
        CoreASM Own use Standard init Open
        enum Effect = {permit}
        universe Staff = {Ann}
        /** @decision */ rule Decide(s /* : %s */, c, r, a) = result := permit
        rule Open = skip
        """;
    String typed =
        """
        Own own = Own.builder().build();
        Own.Effect effect = own.decide(own.staff("Ann"), "", "", "");
        return List.of(effect, own.decide("Ann", "", "", "").permitted(), own.decision(own.staff("Ann"), "", "", "").permitted());
        """;
    assertThat(UserProgram.run(specification.formatted("Staff"), typed))
        .isEqualTo("[PERMIT, true, true]");
    String texts =
        """
        Own own = Own.builder().build();
        Own.Effect effect = own.decide("Ann", "", "", "");
        return List.of(effect, own.decision("Ann", "", "", "").permitted());
        """;
    assertThat(UserProgram.run(specification.formatted("STRING"), texts))
        .isEqualTo("[PERMIT, true]");
  }

  @Test
  void aStrangerCalledPermitIsNoEffect() throws Exception {
    String specification =
        """
        CoreASM Echo use Standard init Open
        enum Effect = {permit}
        universe Staff
        function Same : ELEMENT -> ELEMENT
        /** @decision */ rule Judge(s /* : Staff */, c, r, a) = seq Same(1) := s next result := Same(1)
        rule Open = skip
        """;
    String user = "return Echo.builder().build().decide(\"permit\", \"\", \"\", \"\").effect();";
    assertThat(UserProgram.run(specification, user)).isEqualTo("DENY");
  }

  @Test
  void aRequiredNumberOfTheLibraryCountsAndARemovedAgentIsDenied() throws Exception {
    String specification =
        """
        CoreASM Ages use Standard use Modularity init Open
        include "coalition/abac.casm"
        rule Open = seqblock
          SetUpEmptyAgent("Ward")  SetUpEmptyAgent("Lab")  CreateInfo(CallByName("Ward"), "Chart")
          AddCoalMember(CallByName("Lab"), CallByName("Ward"))
          DeclareAttribute("age", "required integer")
          let c <- CreateRuleCondition("age", 18, ">=") in SetUpACRule(CallByName("Ward"), {c}, permit)
          program(self) := undef
        endseqblock
        """;
    String user =
        """
        Ages ages = Ages.builder().build();
        ages.run();
        var lab = ages.agent("Lab");
        var ward = ages.agent("Ward");
        List<Object> all = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
          if (round == 2) { ages.removeAgent(lab); ages.addCoalMember(lab, ward); }
          if (round > 0) ages.setSubjectAttribute("age", 40, lab);
          all.add(ages.decide(lab, ward, ages.information("Chart"), Ages.Action.READ).effect());
        }
        return all;
        """;
    assertThat(UserProgram.run(specification, user)).isEqualTo("[DENY, PERMIT, DENY]");
  }
}
