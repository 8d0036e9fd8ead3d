package dev.entente.analysis.crosscheck;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes a specification of numbers, truths, enums and tables, most of whose steps can run on typed
 * state. Now and then a value lies at the edge of a primitive type, or is undef. In a template
 * {@code $n} is a whole number, {@code $i} an index, {@code $f} a fraction, {@code $b} a Boolean,
 * {@code $c} a colour, {@code $d} a range, {@code $r} a rule and {@code $N} a location for a whole
 * number. {@code $x} names a new variable, which is visible after {@code $+}.
 */
final class RandomTypedSpecification {
  private static final List<String> EDGES =
      List.of(
          "1073741823",
          "2147483647",
          "-2147483647",
          "-2147483648",
          "4294967296",
          "1125899906842623",
          "4503599627370497",
          "9007199254740992",
          "-1",
          "0.5",
          "undef",
          "gap(9)");

  private static final Map<String, List<String>> LEAVES =
      Map.of(
          "n", List.of("1", "0", "2", "7", "-3", "1103", "n0", "n1", "n2", "at", "own(self)"),
          "i", List.of("0", "1", "2", "3", "5", "at"),
          "f", List.of("0.5", "-0.25", "0", "x0", "x1"),
          "b", List.of("true", "false", "b0", "b1", "(n0 < n1)"),
          "c", List.of("red", "green", "blue", "c0"),
          "d", List.of("[0 .. 7]", "[1 .. 3]", "[0 .. 2]", "[3 .. 2]", "[0 .. 6 step 2]"),
          "N", List.of("n0", "n1", "n2", "own(self)", "row(1)"));

  private static final Map<String, List<String>> COMPOUNDS =
      Map.of(
          "n",
          List.of(
              "($n + $n)",
              "($n - $n)",
              "($n * $n)",
              "(($n * $n + 5) % 65536)",
              "($n % 5)",
              "($i % 4)",
              "($n div 4)",
              "($i div 2)",
              "($n div ($i + 1))",
              "($n % ($i - 9))",
              "($n % $n)",
              "($n div $n)",
              "(-$n)",
              "abs($n)",
              "min($n, $n)",
              "max($i, $n)",
              "floor($f)",
              "row($i)",
              "row($i)",
              "grid($i, $i)",
              "wide($i * 30)",
              "count($c)",
              "mix($c, $i)",
              "(if gap($i) = undef then $n else 4)",
              "(if $b then $n else $n)",
              "|bin($i % 2)|",
              "|{$x | $y in $d$+ with $b}|",
              "|{z is $i | $x in $d$+ with $b}|",
              "sum([$n | $x in $d$+])",
              "(pick $x in [1 .. 3])",
              "(return $n in n1 := $n)",
              "Sum",
              "Down($i)"),
          "i",
          List.of(
              "(($i + 1) % 8)",
              "($i * $i % 7)",
              "($i div 2)",
              "(abs($n) % 8)",
              "link($i)",
              "(7 - $i)",
              "(if $b then $i else $i)",
              "(pick $x in [0 .. 7]$+ with $y != 3)"),
          "f",
          List.of(
              "($f + $f)",
              "($f * $f)",
              "($f - $n)",
              "($n / 4)",
              "($f / $f)",
              "($f % 3)",
              "($f div 2)",
              "(-$f)",
              "sqrt(abs($f))",
              "min($f, $n)",
              "max(-1, $f)",
              "level($i)",
              "sum([$f | $x in $d$+ with $b])",
              "(if $b then $f else $n)"),
          "b",
          List.of(
              "($n < $n)",
              "($n = $n)",
              "($f >= $n)",
              "($f = $f)",
              "($f != $n)",
              "($i != $i)",
              "($c = $c)",
              "($b = $b)",
              "(gap($i) = gap($i))",
              "(gap($i) = $n)",
              "(maybe != undef)",
              "(maybe = $i)",
              "($b and $b)",
              "($b or $b)",
              "(not $b)",
              "($b implies $b)",
              "($b xor $b)",
              "mark($i)",
              "edge($i, $i)",
              "($i memberof bin($i % 2))",
              "(exists $x in $d$+ with $b)",
              "(forall $x in $d$+ holds $b)"),
          "c",
          List.of("paint($i)", "(if $b then $c else $c)", "(pick $x in Colour)"),
          "d",
          List.of("[$i .. $i]", "[0 .. $i]", "[$i .. 7 step $i]", "{$i, 4}", "[$i, $i]", "bin(0)"),
          "N",
          List.of("row($i)", "grid($i, $i)", "wide($i * 30)", "count($c)", "mix($c, $i)"));

  private static final List<String> UPDATES =
      List.of(
          "skip",
          "$N := $n",
          "$N := $n",
          "$N := $n % 1000",
          "at := $i",
          "link($i) := $i",
          "x0 := $f",
          "x1 := $f",
          "level($i) := $f",
          "b0 := $b",
          "b1 := $b",
          "mark($i) := $b",
          "edge($i, $i) := $b",
          "c0 := $c",
          "paint($i) := $c",
          "gap($i) := $n",
          "gap($i + 20 * $i) := $i",
          "gap($i) := undef",
          "gap($i) := gap($i)",
          "maybe := gap($i)",
          "maybe := if $b then $i else undef",
          "add $i to bin($i % 2)",
          "remove $i from bin($i % 2)",
          "own(self) := own(self) + 1",
          "print $n + \" \" + $c",
          "print $f");

  private static final List<String> BLOCKS =
      List.of(
          "seq $r next $r endseq",
          "seqblock $r $r $r endseqblock",
          "par $r $r endpar",
          "par $r $r $r endpar",
          "if $b then $r endif",
          "if $b then $r else $r endif",
          "let $x = $i in$+ $r",
          "let $k = $n in $N := $K + $n",
          "let $k = gap($i) in if $K = undef then $r else n2 := $K endif",
          "case c0 of red : $r green : $r endcase",
          "case paint(at) of blue : $r red : $r green : $r endcase",
          "case at of 0 : $r 1 : $r 5 : $r endcase",
          "par n0 := n1 n1 := n0 $r endpar",
          "par seq row($i) := $i next row(1) := row(2) + $i endseq $r n2 := row($i) endpar",
          "let $x = $i, $x = $i in$+ par row($y) := row($z) row($z) := row($y) endpar",
          "par if $b then level($i) := $f endif x0 := level($i) endpar",
          "par seq n0 := $n next n0 := n0 + 1 endseq n2 := n0 if $b then n0 := 1 endif endpar",
          "forall $x in [0 .. 7]$+ do row($y) := row(($y + 1) % 8) + $i endforall",
          "forall $x in [0 .. 7]$+ with $b do level($y) := level(7 - $y) / 2 + $f endforall",
          "forall $x in [0 .. 7], $x in [0 .. 7]$+ do grid($z, $y) := (grid($y, $z) + $n) % 9"
              + " endforall",
          "forall $x in [0 .. 239] do wide($y) := (wide(239 - $y) + $y) % 50 endforall",
          "forall $x in [0 .. 99]$+ do wide($y) := wide($y) + $i endforall",
          "foreach $x in [0 .. 2]$+ do seq $C next n1 := Sum endseq endforeach",
          "forall $x in $d$+ do wide($y * 9) := $n endforall",
          "forall $x in $d$+ do row($y) := row($y) + $i endforall",
          "forall $x in $d$+ do row($y div 2) := row($i) endforall",
          "forall $x in [1 .. 6]$+ do par row($y) := $i row(0) := row(7) endpar endforall",
          "forall $k in Colour do count($K) := count($c) + 1 endforall",
          "forall $x in $d$+ with $b do $r ifnone $r endforall",
          "foreach $x in $d$+ do $r endforeach",
          "choose $x in $d$+ do $r endchoose",
          "choose $x in $d, $x in $d$+ with $b do $r ifnone $r endchoose",
          "seq $k := 0 next while $K < 3 do par $K := $K + 1 $r endpar endseq",
          "seq $k := 0 next while $K < 2 do seq $r next $K := $K + 1 endseq endseq",
          "seq $k := 0 next while $K < 2 do if (pick w in BOOLEAN) then $K := $K + 1 endif endseq",
          "iterate forall $x in [0 .. 7]$+ with not mark($y) and mark(link($y)) do mark($y) := true"
              + " endforall",
          "seq $k := bin(1) next while $K != {} do choose $x in $K$+ do par $r remove $y from $K"
              + " endpar endchoose endseq",
          "local n1 in seq n1 := $n next $r endseq",
          "extend Thing with $k do size($K) := $n",
          "choose $k in Thing do size($K) := size($K) + 1 endchoose",
          "Descend($i)",
          "$C",
          "$C");

  private final Decisions decisions;
  private final TemplateVariables scope = new TemplateVariables();
  private final List<String> variables = scope.visible;
  private final List<String> locations = new ArrayList<>();
  private int deriveds;
  private int rules;

  private RandomTypedSpecification(Decisions decisions) {
    this.decisions = decisions;
  }

  static String write(Decisions decisions) {
    return new RandomTypedSpecification(decisions).specification();
  }

  private String specification() {
    StringBuilder text =
        new StringBuilder(HEAD.formatted(decisions.oneOf("default", "allfirst", "onebyone")));
    text.append(decisions.oneIn(4) ? "" : SIGNATURE);
    int agents = decisions.oneIn(3) ? 3 : 1;
    int wanted = decisions.below(3);
    variables.add("x");
    for (; deriveds < wanted; deriveds++) {
      text.append("derived D%s(x, y) = y + %s\n".formatted(deriveds, term("n", 2)));
    }
    for (; rules < wanted; rules++) {
      locations.addAll(decisions.oneIn(2) ? List.of("y", "result") : List.of());
      text.append("rule R%s(x, y) = %s\n".formatted(rules, rule(2)));
      locations.clear();
    }
    variables.clear();
    text.append(
        "rule First = choose way in [0 .. 2] do if way = 0 then %s else if way = 1 then %s else %s\n"
            .formatted(rule(3), rule(3), rule(2)));
    if (agents > 1) {
      text.append("rule Other = %s\n".formatted(rule(2)));
    }
    String others =
        IntStream.range(1, agents)
            .mapToObj(
                "  extend Agents with a do { own(a) := %s  program(a) := @Other }\n"::formatted)
            .collect(joining());
    return text.append(START.formatted(others)).toString();
  }

  private String term(String type, int depth) {
    boolean numeric = type.equals("n") || type.equals("i") || type.equals("f");
    if (numeric && decisions.oneIn(type.equals("i") ? 200 : 40)) {
      return "(" + decisions.oneOf(EDGES) + ")";
    } else if (depth > 0 && decisions.below(3) > 0) {
      boolean calls = type.equals("n") && deriveds > 0 && decisions.oneIn(5);
      return fill(
          calls ? List.of("D" + decisions.below(deriveds) + "($i, $n)") : COMPOUNDS.get(type),
          depth - 1);
    }
    List<String> own = numeric ? variables : type.equals("N") ? locations : List.of();
    return decisions.oneOf(!own.isEmpty() && decisions.oneIn(2) ? own : LEAVES.get(type));
  }

  private String rule(int depth) {
    return depth > 0 && decisions.below(4) > 0 ? fill(BLOCKS, depth - 1) : fill(UPDATES, 2);
  }

  private String call(int depth) {
    if (rules == 0) {
      return "Bump(row(at))";
    }
    String forms = "#($i, $N);$N <- #($i, $N);let $k <- #($i, $N) in maybe := $K";
    return fill(List.of(forms.replace("#", "R" + decisions.below(rules)).split(";", -1)), depth);
  }

  private String fill(List<String> templates, int depth) {
    return scope.fill(
        decisions,
        templates,
        hole ->
            switch (hole) {
              case "r" -> rule(depth);
              case "C" -> call(depth);
              default -> term(hole, Math.min(depth, 2));
            });
  }

  private static final String HEAD =
      """
      CoreASM Random
      use Standard use Math use ForeachRule use SchedulingPolicies
      option SchedulingPolicies.policy %s
      init Start
      enum Colour = {red, green, blue}
      universe Thing = {thing}
      derived Down(k) = if k > 0 and k < 9 then k + Down(k - 1) else 0
      derived Sum = n0 + row(at)
      rule Descend(k) = if k > 0 and k < 9 then seq n2 := n2 + k next Descend(k - 1)
      rule Bump(place) = seq place := place + 1 next at := (at + 1) %% 8
      /** The test calls this between steps, so that general rules write what typed ones read. */
      rule Disturb(any) = let k = abs(any) %% 8 in {
        row(k) := k  wide(k * 30) := 1  gap(k * 40) := 2  n0 := k  size(thing) := k
      }
      """;

  private static final String SIGNATURE =
      """
      function n0 : -> NUMBER  function n1 : -> NUMBER  function n2 : -> NUMBER  function at : -> NUMBER
      function x0 : -> NUMBER  function x1 : -> NUMBER  function maybe : -> NUMBER
      function b0 : -> BOOLEAN  function b1 : -> BOOLEAN  function c0 : -> Colour
      function row : NUMBER -> NUMBER  function link : NUMBER -> NUMBER  function wide : NUMBER -> NUMBER
      function level : NUMBER -> NUMBER  function gap : NUMBER -> NUMBER  function mark : NUMBER -> BOOLEAN
      function paint : NUMBER -> Colour  function count : Colour -> NUMBER  function size : Thing -> NUMBER
      function grid : NUMBER * NUMBER -> NUMBER  function edge : NUMBER * NUMBER -> BOOLEAN
      function mix : Colour * NUMBER -> NUMBER  function own : Agents -> NUMBER  function bin : NUMBER -> SET
      """;

  private static final String START =
      """
      rule Start = {
        n0 := 0  n1 := 1  n2 := 2  at := 3  x0 := 0.5  x1 := 2  b0 := true  b1 := false  c0 := red
        own(self) := 1  size(thing) := 0  gap(2) := 1  bin(0) := {1, 2}  bin(1) := {0, 3, 5}
        forall i in [0 .. 7] do {
          row(i) := i  link(i) := (i * 3 + 1) %% 8  level(i) := i / 4  mark(i) := i < 2
          paint(i) := if i %% 3 = 0 then red else if i %% 3 = 1 then green else blue
        }
        forall i in [0 .. 239] do wide(i) := i %% 9
        forall i in [0 .. 7], j in [0 .. 7] do { grid(i, j) := i - j  edge(i, j) := i < j }
        forall c in Colour do { count(c) := 0  forall i in [0 .. 7] do mix(c, i) := i }
      %s  program(self) := @First
      }
      """;
}
