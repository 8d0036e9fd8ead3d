package dev.entente.analysis.crosscheck;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes a specification from decisions. Terms are made for the type that their place needs, with
 * now and then undef or a value of another type. In a template {@code $n} is a number, {@code $i} a
 * small index, {@code $b} a Boolean, {@code $s} a set and {@code $l} a list of numbers, {@code $t}
 * a string, {@code $a} anything, {@code $d} a domain of numbers, {@code $r} a rule and {@code $N} a
 * location for a number. {@code $x} names a new variable, which is visible after {@code $+}.
 */
final class RandomSpecification {
  private static final Map<String, List<String>> LEAVES =
      Map.of(
          "n",
              List.of(
                  "0",
                  "1",
                  "2",
                  "3",
                  "7",
                  "-1",
                  "0.5",
                  "n0",
                  "n1",
                  "n2",
                  "n3",
                  "own(self)",
                  "100000",
                  "9007199254740992"),
          "i", List.of("0", "1", "2", "3"),
          "b", List.of("true", "false", "b0", "b1", "(n0 < n1)"),
          "s", List.of("{}", "{1, 2}", "s0", "s1", "{0, 3}"),
          "l", List.of("[]", "[2, 1]", "l0"),
          "t", List.of("\"a\"", "t0"),
          "a", List.of("undef", "u0", "red", "self", "b0", "n0", "t0", "bag", "dict"),
          "d", List.of("[0 .. 2]", "{1, 3}", "[1 .. 3]", "s0", "[]"),
          "N", List.of("n0", "n1", "n2", "n3", "own(self)", "f(1)"));

  private static final Map<String, List<String>> COMPOUNDS =
      Map.of(
          "n",
          List.of(
              "($n + $n)",
              "($n - $n)",
              "($n * $n)",
              "($n % 5)",
              "($n div 2)",
              "($n / $n)",
              "($n % $n)",
              "($n div $n)",
              "(-$n)",
              "f($i)",
              "f($n)",
              "g($i, $i)",
              "|$s|",
              "|$l|",
              "(if $b then $n else $n)",
              "(pick $x in $d$+ with $b)",
              "(pick $x in {0, 2})",
              "Down($i)",
              "(return $n in $r)",
              "sum($l)",
              "abs($n)",
              "($i ^ 2)",
              "|{$x | $y in $d$+ with $b}|",
              "|{z is $i | $x in [0 .. 3]$+ with $b}|",
              "foldl($l, @Plus, 0)",
              "h($i, $i, 1)"),
          "i",
          List.of("(($i + 1) % 4)", "($i * $i % 3)", "($i div 2)", "($i - 1)", "($i + $i)"),
          "b",
          List.of(
              "($n < $n)",
              "($n = $n)",
              "($n >= $i)",
              "($i != $i)",
              "($i <= $i)",
              "($b and $b)",
              "($b or $b)",
              "(not $b)",
              "($b implies $b)",
              "($b xor $b)",
              "($n memberof $s)",
              "($a = $a)",
              "p($i)",
              "q($i, $i)",
              "(exists $x in $d$+ with $b)",
              "(forall $x in $d$+ holds $b)",
              "($s subset $s)",
              "(exists $x in $d$+ with $y = $n)",
              "(exists $x in $s$+ with $i = $y)",
              "(self memberof group)",
              "($s != {})",
              "(if $b then $b else $b)",
              "(exists $x in $d, $x in $d$+ with $b)",
              "($t memberof words)",
              "($b = true)"),
          "s",
          List.of(
              "($s union $s)",
              "($s intersect $s)",
              "($s diff $s)",
              "{$n, $i}",
              "m($i)",
              "{z is $n | $x in $d$+ with $b}",
              "toSet($l)"),
          "l",
          List.of(
              "[$n, $n]",
              "cons($n, take($l, 3))",
              "tail($l)",
              "toList($s)",
              "reverse($l)",
              "[$i | $x in $d$+]"),
          "t",
          List.of("(\"b\" + $n)", "toString($a)", "(\"c\" + $i + $b)"),
          "a",
          List.of(
              "$n", "$b", "$s", "$l", "$t", "(pick $x in Thing)", "u1($i)", "(pick $x in group)"),
          "d",
          List.of("$s", "$l", "[$i .. $i]", "[0 .. $i]", "[$i .. 4 step 2]"),
          "N",
          List.of("f($i)", "g($i, $i)", "f($n)", "h($i, 0, 1)"));

  private static final List<String> UPDATES =
      List.of(
          "skip",
          "$N := $n",
          "$N := $n",
          "$N := $n",
          "print $a",
          "print $n",
          "b0 := $b",
          "b1 := $b",
          "p($i) := $b",
          "q($i, $i) := $b",
          "add $i to s0",
          "remove $i from s0",
          "add $n to s1",
          "s1 := $s",
          "add $i to m($i)",
          "remove $i from m($i)",
          "m($i) := $s",
          "l0 := take($l, 4)",
          "add $n to l0",
          "u0 := $a",
          "u1($i) := $a",
          "t0 := \"d\" + $i",
          "add $i to bag",
          "remove $i from bag",
          "add {$i -> $n} to dict",
          "add self to group",
          "remove self from group",
          "$N := undef",
          "add $t to words",
          "enqueue $n into l0");

  private static final List<String> BLOCKS =
      List.of(
          "par $r $r endpar",
          "seq $r next $r endseq",
          "seqblock $r $r $r endseqblock",
          "if $b then $r endif",
          "if $b then $r else $r endif",
          "par $r $r $r endpar",
          "let $x = $n in$+ $r",
          "let $x = $i in$+ $r",
          "forall $x in $d$+ do seq f($y) := $n next print $y endseq endforall",
          "forall $x in $d$+ with $b do $r ifnone $r endforall",
          "forall $x in [0 .. 2]$+ do f($y) := $n endforall",
          "forall $x in [0 .. 2], $x in [1 .. 2]$+ with $b do g($z, $y) := $n endforall",
          "forall $x in $d$+ do g($y, $i) := $n endforall",
          "forall $x in $d$+ do add $n to m($y) endforall",
          "forall $x in [0 .. 3], $x in [0 .. 3]$+ do q($z, $y) := $b endforall",
          "choose $x in $d$+ do $r endchoose",
          "choose $x in $d, $x in $d$+ with $b do $r ifnone $r endchoose",
          "foreach $x in $d$+ do $r endforeach",
          "seq $k := 0 next while $K < 3 do par $K := $K + 1 $r endpar endseq",
          "seq $k := 0 next while $K < 2 do seq $r next $K := $K + 1 endseq endseq",
          "seq $k := 0 next while $K < 2 do if (pick w in BOOLEAN) then $K := $K + 1 endif endseq",
          "iterate forall $x in [0 .. 3]$+ with p($y) != true and $b do p($y) := true endforall",
          "iterate choose $x in s0$+ do par remove $y from s0 print $y endpar endchoose",
          "seq $k := $s next while $K != {} do choose $x in $K$+ do par $r remove $y from $K endpar"
              + " endchoose endseq",
          "while s0 != {} do choose $x in s0$+ do seq remove $y from s0 next $r endseq endchoose",
          "seq $k := $d next while $K != {} do choose $x in $K$+ do par print $y remove $y from $K"
              + " endpar endchoose endseq",
          "local n1, s1 in $r",
          "local n2 := $n in $r",
          "extend Thing with $e do seq u1($E) := $n next add $E to group endseq",
          "import $e do u0 := $E",
          "choose $e in Thing do Thing($E) := $b endchoose",
          "case $i of 0 : $r 1 : $r endcase",
          "Walk($i, $N)",
          "seq par f($i) := $n f($i) := $n n0 := $n endpar next $r endseq",
          "seq par u1($i) := $a u1($i) := $a endpar next $r endseq",
          "seq par $r $r endpar next $r endseq",
          "par f($i) := f($i) f($i) := f($i) endpar",
          "$c",
          "$c",
          "$c",
          "$c");

  private final Decisions decisions;
  private final TemplateVariables scope = new TemplateVariables();
  private final List<String> variables = scope.visible;
  private final List<String> locations = new ArrayList<>();
  private int deriveds;
  private int rules;

  private RandomSpecification(Decisions decisions) {
    this.decisions = decisions;
  }

  static String write(Decisions decisions) {
    return new RandomSpecification(decisions).specification();
  }

  private String specification() {
    StringBuilder text =
        new StringBuilder(HEAD.formatted(decisions.oneOf("default", "allfirst", "onebyone")));
    text.append(decisions.oneIn(2) ? SIGNATURE : "");
    int agents = 1 + decisions.below(3);
    int wanted = decisions.below(4);
    for (; deriveds < wanted; deriveds++) {
      variables.addAll(List.of("x", "y"));
      text.append("derived D%s(x, y) = %s\n".formatted(deriveds, term("n", 2)));
      variables.clear();
    }
    for (; rules < wanted; rules++) {
      variables.addAll(List.of("x", "y"));
      locations.addAll(decisions.oneIn(2) ? List.of("y", "result") : List.of("result", "result"));
      text.append("rule R%s(x, y) = %s\n".formatted(rules, rule(2)));
      variables.clear();
      locations.clear();
    }
    for (int agent = 0; agent < agents; agent++) {
      text.append(
          "rule P%s = choose way in {0, 1} do if way = 0 then %s else %s\n"
              .formatted(agent, rule(4), rule(3)));
    }
    String others =
        IntStream.range(1, agents)
            .mapToObj("  extend Agents with a do { own(a) := 2  program(a) := @P%s }\n"::formatted)
            .collect(joining());
    return text.append(START.formatted(others)).toString();
  }

  private String term(String type, int depth) {
    if (decisions.oneIn(150) && !type.equals("N")) {
      return decisions.oneOf("undef", "undef", "u0", "\"text\"");
    }
    boolean numeric = type.equals("n") || type.equals("i");
    if (depth > 0 && decisions.below(3) > 0) {
      boolean calls = type.equals("n") && deriveds > 0 && decisions.oneIn(5);
      return fill(
          calls ? List.of("D" + decisions.below(deriveds) + "($n, $i)") : COMPOUNDS.get(type),
          depth - 1);
    }
    List<String> own = numeric ? variables : type.equals("N") ? locations : List.of();
    return decisions.oneOf(!own.isEmpty() && decisions.below(2) == 1 ? own : LEAVES.get(type));
  }

  private String rule(int depth) {
    return depth > 0 && decisions.below(4) > 0 ? fill(BLOCKS, depth - 1) : fill(UPDATES, 2);
  }

  private String call(int depth) {
    if (rules == 0) {
      return "Walk(2, n3)";
    }
    String rule = "R" + decisions.below(rules);
    String forms =
        "#($n, $N);$N <- #($i, $N);let $x <- #($n, $N) in$+ $r;n3 <- #($i, f($i));call (@#)($n,"
            + " $N)";
    return fill(
        List.of(forms.replace("#", rule).split(";", -1)).subList(0, decisions.oneIn(6) ? 5 : 4),
        depth);
  }

  private String fill(List<String> templates, int depth) {
    return scope.fill(
        decisions,
        templates,
        hole ->
            switch (hole) {
              case "r" -> rule(depth);
              case "c" -> call(depth);
              default -> term(hole, Math.min(depth, 2));
            });
  }

  private static final String HEAD =
      """
      CoreASM Random
      use Standard use Math use Bag use Queue use ForeachRule use SchedulingPolicies
      option SchedulingPolicies.policy %s
      init Start
      enum Colour = {red, green}
      universe Thing = {thing}
      derived Plus(a, b) = a + b
      derived Down(k) = if k > 0 and k < 9 then k + Down(k - 1) else 0
      rule Walk(k, at) = if k > 0 and k < 9 then seq at := at + k next Walk(k - 1, at)
      """;

  private static final String SIGNATURE =
      """
      function n0 : -> NUMBER  function n1 : -> NUMBER  function b0 : -> BOOLEAN  function s0 : -> SET
      function f : NUMBER -> NUMBER  function g : NUMBER * NUMBER -> NUMBER  function p : NUMBER -> BOOLEAN
      function q : NUMBER * NUMBER -> BOOLEAN  function own : Agents -> NUMBER
      """;

  private static final String START =
      """
      rule Start = {
        n0 := 0  n1 := 1  n2 := 2  n3 := 3  b0 := true  b1 := false  t0 := "t"  own(self) := 1
        s0 := {1, 2}  s1 := {}  l0 := [3]  bag := <<1>>  dict := {->}  group := {}  words := {"a"}
        forall i in [-1 .. 6] do { f(i) := i  p(i) := i < 2  m(i) := {i} }
        forall i in [-1 .. 6], j in [-1 .. 6] do { g(i, j) := i - j  q(i, j) := i < j  h(i, j, 1) := j }
      %s  program(self) := @P0
      }
      """;
}
