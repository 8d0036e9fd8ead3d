package dev.entente.analysis.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.analysis.CompiledTogether;
import dev.entente.analysis.space.Move;
import dev.entente.analysis.trace.Replay;
import dev.entente.analysis.verify.Bounds;
import dev.entente.analysis.verify.Counterexample;
import dev.entente.analysis.verify.Finding;
import dev.entente.analysis.verify.Verdict;
import dev.entente.analysis.verify.Verifier;
import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.RandomGenerator;

/**
 * The model checker agrees with a plain search on small random specifications. The property {@code
 * models} says how many.
 */
class RandomSearchTest {
  private static final String FRAME =
      """
      CoreASM Random use Standard use Bag use SchedulingPolicies
      option SchedulingPolicies.policy $p
      universe Agents = {second} universe Thing
      init Start
      /** @invariant */ derived Always = $c or $c or $c
      /** @reachable */ derived Sometimes = $c and $c
      /** @eventually */ derived Finally = $c and $c
      rule Start = { x := 0  choose v in {0, $n} do y := v  s := {}  b := <<>>  spare := {1, 2}
        program(self) := @First  program(second) := @Second }
      rule First = $r
      rule Second = $r
      rule Third = $r
      """;
  private static final Map<String, List<String>> PARTS =
      Map.of(
          "p", List.of("default", "default", "allfirst", "onebyone"),
          "n", List.of("0", "1", "2"),
          "v", List.of("x", "y"),
          "c",
              List.of(
                  "$v = $n",
                  "$v != $n",
                  "x < y",
                  "1 memberof s",
                  "|s| < 2",
                  "|Thing| = $n",
                  "|b| = 0",
                  "(exists t in Thing with on(t) = $n)"),
          "u",
              List.of(
                  "$v := ($v + 1) % 3",
                  "$v := $n",
                  "$v := $v",
                  "add 1 to s",
                  "remove 1 from s",
                  "add 2 to s",
                  "skip",
                  "choose w in {0, 2} do $v := w endchoose",
                  "program(self) := undef",
                  "remove 1 from b",
                  "if |b| = 0 then add 1 to b endif",
                  "choose k in spare do par spare := spare diff {k} maker := self extend Thing with"
                      + " t do on(t) := k endpar endchoose",
                  "choose t in Thing do on(t) := $v endchoose",
                  "choose t in Thing do par Thing(t) := false on(t) := undef endpar endchoose",
                  "if 2 memberof spare then par spare := spare diff {2} maker := self extend Agents"
                      + " with a do program(a) := @Third endpar endif"));
  private static final List<String> RULES =
      List.of(
          "if $c then $r else $r endif",
          "seq $r next $r endseq",
          "if (pick q in BOOLEAN) then $r else $r endif",
          "if $c then $r endif",
          "par $u $u endpar");

  private final Map<String, Integer> seen = new TreeMap<>();

  private static String fill(Decisions decisions, List<String> templates, int depth) {
    return decisions.fill(
        templates,
        hole ->
            hole.equals("r")
                ? fill(
                    decisions, depth > 0 && !decisions.oneIn(5) ? RULES : PARTS.get("u"), depth - 1)
                : fill(decisions, PARTS.get(hole), depth));
  }

  @Example
  void verdictsAndTheLengthsOfCounterexamplesAgree() {
    Random random = new Random(Long.getLong("seed", 1));
    RandomGenerator<String> generator =
        Decisions.texts(600, decisions -> fill(decisions, List.of(FRAME), 2)).generator(1_000);
    List<String> texts =
        Stream.generate(() -> generator.next(random).value())
            .limit(Integer.getInteger("models", 150))
            .toList();
    List<Specification> models =
        texts.stream()
            .map(text -> FrontEnd.compile(Path.of("random.casm"), text, Limits.STANDARD).runnable())
            .toList();
    List<Engine> engines = CompiledTogether.engines(models);
    for (int i = 0; i < models.size(); i++) {
      Verdict verdict =
          Verifier.verify(
              models.get(i),
              engines.get(i),
              Limits.STANDARD,
              new Bounds(300, 1_000, 1_000, Long.MAX_VALUE, false, true),
              line -> {});
      if (verdict.gaps().isEmpty()) {
        compare(verdict, models.get(i), texts.get(i));
      }
    }
    System.out.println("Of " + models.size() + " random models: " + seen);
    assertThat(seen)
        .containsKeys(
            "invariant HOLDS",
            "invariant FAILS",
            "reachable HOLDS",
            "reachable FAILS",
            "eventually HOLDS",
            "eventually FAILS",
            "failing",
            "fewer states");
  }

  private void compare(Verdict verdict, Specification model, String text) {
    PlainSearch plain = new PlainSearch(model);
    List<Finding> findings = verdict.findings();
    assertThat(length(findings.get(0))).as(text).isEqualTo(plain.distanceTo("Always", false));
    assertThat(findings.get(1).outcome() == Finding.Outcome.FAILS)
        .as(text)
        .isEqualTo(plain.distanceTo("Sometimes", true) == 0);
    assertThat(findings.get(2).outcome() == Finding.Outcome.FAILS)
        .as(text)
        .isEqualTo(plain.canAvoid("Finally"));
    assertThat(length(findings.get(3))).as(text).isEqualTo(plain.failsAt);
    assertThat(verdict.states()).as(text).isLessThanOrEqualTo(plain.size());
    if (findings.get(2).counterexample() != null) {
      requireNever("Finally", findings.get(2).counterexample(), model);
    }
    findings
        .subList(0, 3)
        .forEach(
            finding ->
                seen.merge(
                    finding.property().kind().word() + " " + finding.outcome(), 1, Integer::sum));
    seen.merge(plain.failsAt > 0 ? "failing" : "not failing", 1, Integer::sum);
    seen.merge(
        verdict.states() < plain.size() ? "fewer states" : "as many states", 1, Integer::sum);
  }

  private static int length(Finding finding) {
    return finding.counterexample() == null ? 0 : finding.counterexample().moves().size();
  }

  /**
   * The run, with its loop taken three times, is a run of the interpreter that never meets the
   * goal.
   */
  private static void requireNever(String goal, Counterexample run, Specification model) {
    List<Move> moves = new ArrayList<>(run.moves());
    Collections.nCopies(2, run.moves().subList(moves.size() - run.loop(), moves.size()))
        .forEach(moves::addAll);
    Replay replay = new Replay(model, Engine.reference(model), Limits.STANDARD, line -> {}, moves);
    replay.machine.start();
    while (replay.step()) {
      assertThat(replay.machine.query(goal)).isEqualTo(false);
    }
    assertThat(replay.machine.canStep()).isEqualTo(run.loop() > 0);
  }
}
