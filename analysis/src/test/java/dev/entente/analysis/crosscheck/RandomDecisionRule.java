package dev.entente.analysis.crosscheck;

import java.util.List;
import java.util.Map;

/**
 * Writes a specification with a random decision rule. In a template {@code $b} is a Boolean, {@code
 * $n} a number, {@code $u} a user, {@code $e} an effect, {@code $s} a set of effects and {@code $r}
 * a rule.
 */
final class RandomDecisionRule {
  private static final Map<String, List<String>> LEAVES =
      Map.of(
          "b",
          List.of(
              "true",
              "who = $u",
              "what = chart",
              "how = view",
              "Consent(what) = true",
              "Age(who) = undef",
              "who memberof Staff",
              "doctor memberof Roles(who)",
              "InTeam(who, where)",
              "Dept(who) = \"lab\"",
              "Misc(who) = 1",
              "Misc(who) = \"lab\"",
              "Consent(what)",
              "where memberof Holders(what)",
              "Dept(who) = Site",
              "Roles(who) = {}",
              "Level(who) = high",
              "Dept(who) memberof {\"lab\", \"ward\"}",
              "NUMBER(Misc(who))",
              "InTeam(who, team)",
              "Certs(who) = undef",
              "low memberof Certs(who)",
              "(high memberof Certs(who)) = true",
              "Certs(who) != {}",
              "Needs(what) subset Certs(who)",
              "(Needs(what) intersect Certs(who)) = {}",
              "(exists c in Certs(who) with c = high)",
              "(forall c in Needs(what) holds c memberof Certs(who))",
              "Barred(who, what)",
              "Barred(who, what) = false",
              "Trust(where, who) = 1",
              "Misc(who) = true",
              "(exists r in Roles(who) with r memberof Readers(what))",
              "(Roles(who) intersect Readers(what)) != {}",
              "(forall r in Readers(what) holds r memberof Roles(who))",
              "who memberof Banned",
              "who = cy",
              "who memberof Doctor",
              "User(where)",
              "Agents(who)",
              "Signer(what) = who",
              "$u = $u",
              "Signer(what) = Witness(what)",
              "(who memberof Excluded(what)) = true",
              "(Signer(what) memberof Excluded(what)) = true",
              "(\"lab\" memberof Tags(what)) = true",
              "(who memberof Tags(what)) = true",
              "Misc(who) = Site",
              "(exists p in {$u, $u} with Rank(p) > 1)",
              "(forall p in {$u, $u} holds p != cy)",
              "|{$u, $u}| = 2",
              "[k | k in {Age(who), Hour}] = [1, 2]",
              "matches(Dept(who), \"(?i)L.*\")",
              "Years(who) < 1.5",
              "Urgent(how) = true",
              "At + 3600 < 86400"),
          "n",
          List.of(
              "1",
              "Age(who)",
              "Hour",
              "0",
              "2",
              "Rank(who)",
              "Misc(who)",
              "Age(ann)",
              "Trust(Owner(what), who)",
              "Rank(where)"),
          "u",
          List.of(
              "ann",
              "bob",
              "Owner(what)",
              "where",
              "Boss(who)",
              "who",
              "cy",
              "Signer(what)",
              "Witness(what)"),
          "e",
          List.of("permit", "deny", "notapplicable", "verdict"),
          "s",
          List.of("{permit}", "said", "{}"));

  private static final Map<String, List<String>> COMPOUNDS =
      Map.of(
          "b",
          List.of(
              "($b and $b)",
              "($b or $b)",
              "not ($b)",
              "($n < $n)",
              "($n >= $n)",
              "(($n > $n) = true)",
              "($n = $n)",
              "($b implies $b)",
              "(($b) xor ($b))",
              "($e memberof $s)",
              "(|$s| > 1)",
              "(exists k in {1, 2} with $n = k)",
              "(if $b then $b else $b)",
              "($n memberof [1 .. 2])",
              "($s = $s)",
              "(forall k in {0, 2} holds $n >= k)",
              "$e = $e"),
          "n",
          List.of(
              "($n + $n)",
              "($n - $n)",
              "($n * 2)",
              "($n / $n)",
              "(if $b then $n else $n)",
              "max($n, 1)",
              "abs($n)",
              "($n div 2)",
              "(-$n)"),
          "u",
          List.of("(if $b then $u else $u)"),
          "e",
          List.of("(if $b then $e else $e)", "(return verdict in if $b then verdict := $e)"),
          "s",
          List.of("{$e, $e}", "($s union $s)", "{e | e in Effect with $b}", "($s diff $s)"));

  private static final List<String> RULES =
      List.of(
          "verdict := $e",
          "if $b then $r else $r endif",
          "if $b then $r endif",
          "seq $r next $r endseq",
          "par $r $r endpar",
          "add $e to said",
          "remove $e from said",
          "forall k in {1, 2} with $n > k do $r endforall",
          "foreach k in [0, 2] do if $n >= k then $r endif endforeach",
          "let v <- Helper($b) in verdict := v",
          "seq i := 0 next while i < 2 and $b do i := i + 1 next if i = 2 then $r endif endseq",
          "choose k in {1, 2} with $n = k do $r ifnone $r endchoose",
          "local verdict in $r",
          "log(who) := 1",
          "seq i := 0 next foreach p in {$u, $u, who} with p != undef do i := i + 1 endforeach next"
              + " if i >= 2 then $r endif endseq",
          "seq i := 0 next foreach k in {$n, $n} do i := k endforeach next if i = 1 then $r endif"
              + " endseq",
          "foreach p in {$u, $u} do if p = bob then verdict := deny else verdict := permit endif"
              + " endforeach",
          "Audit($u, $n)");

  private final Decisions decisions;

  private RandomDecisionRule(Decisions decisions) {
    this.decisions = decisions;
  }

  static String write(Decisions decisions) {
    RandomDecisionRule writer = new RandomDecisionRule(decisions);
    return TEMPLATE.formatted(
        writer.part("b", 2),
        writer.part("e", 1),
        writer.part("r", 3),
        writer.part("e", 2),
        decisions.oneOf(
            "skip", "User(cy) := false", "par User(cy) := false Doctor(cy) := true endpar"),
        decisions.oneOf("program(self) := undef", "shutdown"));
  }

  private String part(String type, int depth) {
    List<String> templates =
        type.equals("r")
            ? RULES.subList(0, depth > 0 ? RULES.size() : 1)
            : (depth > 0 && decisions.below(3) > 0 ? COMPOUNDS : LEAVES).get(type);
    return decisions.fill(
        templates,
        hole ->
            hole.equals("r")
                ? part(hole, depth - 1)
                : "(" + part(hole, Math.min(depth - 1, 2)) + ")");
  }

  private static final String TEMPLATE =
      """
      CoreASM RandomDecision
      use Standard use Math use ForeachRule use SchedulingPolicies
      init Start
      enum Effect = {permit, deny, notapplicable}
      enum Verb = {view, edit}
      enum Grade = {low, high}
      universe User = {ann, bob, team, cy}
      universe Doctor
      universe Role = {doctor, nurse}
      universe Item = {chart, scan}
      function Staff : -> SET initially {ann}
      function Owner : Item -> User initially {chart -> ann, scan -> bob}
      function Boss : User -> User initially {bob -> ann}
      function Rank : User -> NUMBER initially {ann -> 2, bob -> 1}
      function Holders : Item -> SET initially {chart -> {team, ann}, scan -> {team}}
      function Readers : Item -> SET initially {chart -> {doctor}, scan -> {doctor, nurse}}
      /** @attribute subject */ function Age : User -> NUMBER initially {ann -> 2}
      /** @attribute subject */ function Dept : User -> STRING initially {bob -> "lab"}
      /** @attribute subject */ function Level : User -> Grade initially {bob -> high}
      /** @attribute subject */ function Misc : User -> ELEMENT initially {ann -> 1, bob -> "lab"}
      /** @attribute subject */ function Trust : User * User -> NUMBER initially {[ann, bob] -> 1}
      /** @attribute subject */ derived Roles(u /* : User */) = if u = ann then {doctor} else {}
      /** @attribute subject */ derived InTeam(u /* : User */, t /* : User */) = u = bob and t = team
      /** @attribute subject */ function Certs : User -> SET /* of Grade */ initially {ann -> {low}, bob -> {}}
      /** @attribute subject */ function Barred : User * Item -> BOOLEAN initially {[ann, chart] -> true, [bob, chart] -> false}
      /** @attribute resource */ function Needs : Item -> SET /* of Grade */ initially {chart -> {low, high}}
      /** @attribute resource */ function Consent : Item -> BOOLEAN initially {chart -> true}
      /** @attribute environment */ function Hour : -> NUMBER initially 1
      /** @attribute environment */ function Site : -> STRING
      function Banned : -> SET /* of User */ initially {cy}
      /** @attribute resource */ function Signer : Item -> Doctor initially {chart -> bob}
      /** @attribute resource */ function Witness : Item -> User
      /** @attribute resource */ function Excluded : Item -> SET /* of Doctor */
      /** @attribute resource */ function Tags : Item -> SET
      /** @attribute subject integer */ function Years : User -> NUMBER initially {ann -> 1}
      /** @attribute action */ function Urgent : Verb -> BOOLEAN initially {edit -> true}
      /** @attribute environment dateTime */ function At : -> NUMBER initially 0
      /** @obligation "urn:test:audit" */ rule Audit(person, amount) = skip
      rule Helper(condition) = if condition then result := permit else result := deny
      /** @decision */
      rule Decide(who /* : User */, where /* : User */, what /* : Item */, how /* : Verb */) = seqblock
        verdict := notapplicable
        said := {}
        if %s then verdict := %s
        %s
        result := %s
      endseqblock
      rule Start = par
        Doctor(bob) := true
        Agents(ann) := true
        %s
        %s
      endpar
      """;
}
