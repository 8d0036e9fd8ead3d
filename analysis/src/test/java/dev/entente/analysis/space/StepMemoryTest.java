package dev.entente.analysis.space;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.analysis.CompiledTogether;
import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A search that remembers steps meets the same ones, in the same order, as one that does not. */
class StepMemoryTest {
  private static final String FRAME =
      """
      CoreASM Random use Standard use Bag
      universe Agents = {a, b, c} universe Thing
      init Start
      function monitored door : -> BOOLEAN
      derived Peek(who) = own(who)
      derived Hidden = y
      rule Bump(place) = place := (place + 1) % 3
      rule Two = result := 2
      rule Start = { x := 0  y := 0  own(a) := 0  own(b) := 0  own(c) := 0  f(0) := 0  f(1) := 1  f(2) := 2
        bag := <<>>  action := @Turn
        program(self) := undef  program(a) := @First  program(b) := @Second  program(c) := @Third }
      rule Turn = Bump(y)
      rule First = choose k in {0, 1} do if k = 0 then Bump(own(self)) else $u endif
      rule Second = if $t = 1 then $u else Bump(y) endif
      rule Third = $u
      """;

  private static final List<String> TERMS =
      List.of(
          "x",
          "y",
          "own(self)",
          "own(a)",
          "own(b)",
          "Peek(a)",
          "Hidden",
          "f(1)",
          "f(x)",
          "|bag|",
          "(if door then 1 else 0)",
          "foldl([1], @Plus, 0)",
          "(if result = 2 then 1 else 0)");

  private static final List<String> UPDATES =
      List.of(
          "Bump(x)",
          "Bump(y)",
          "Bump(own(self))",
          "Bump(own(self))",
          "Bump(own(a))",
          "Bump(f(1))",
          "x := $t",
          "own(self) := $t",
          "f(y) := $t",
          "call action",
          "Two",
          "result := undef",
          "remove 1 from bag",
          "if |bag| = 0 then add 1 to bag endif",
          "program(self) := @Turn",
          "program(a) := @Second",
          "program(b) := undef",
          "par x := 1 x := $t endpar",
          "if |Thing| < 2 then extend Thing with t do mark(t) := $t endif",
          "choose t in Thing do par Thing(t) := false mark(t) := undef endpar endchoose");

  private int skipped;

  private static String fill(String template, Random random) {
    return Pattern.compile("\\$[tu]")
        .matcher(template)
        .replaceAll(
            hole -> {
              List<String> parts = hole.group().equals("$t") ? TERMS : UPDATES;
              return fill(parts.get(random.nextInt(parts.size())), random);
            });
  }

  /** The third agent starts the others' run over in new states, which no other way leads to. */
  private static String scripted(String first, String second) {
    return FRAME.substring(0, FRAME.indexOf("rule First")).replace("% 3", "% 5")
        + "rule First = %s  rule Second = %s\n".formatted(first, second)
        + "rule Third = if y + own(a) + own(b) = 0 then Bump(x)\n";
  }

  @Test
  void onRandomSpecifications() {
    Random random = new Random(Long.getLong("seed", 1));
    List<String> texts =
        Stream.concat(
                Stream.of(
                    // One agent reads what another writes, and not the other way round.
                    scripted("own(self) := y", "Bump(y)"),
                    scripted("Bump(y)", "program(a) := undef"),
                    scripted("Bump(y)", "own(self) := y")),
                Stream.generate(() -> fill(FRAME, random)).limit(Integer.getInteger("models", 45)))
            .map(text -> text + "derived Plus(m, n) = y")
            .toList();
    List<Specification> models =
        texts.stream()
            .map(text -> FrontEnd.compile(Path.of("random.casm"), text, Limits.STANDARD).runnable())
            .toList();
    List<Engine> engines = CompiledTogether.engines(models);
    int remembering = 0;
    for (int i = 0; i < models.size(); i++) {
      Engine engine = engines.get(i);
      StateSpace quick = space(models.get(i), engine, i % 2 == 0);
      StateSpace plain = space(models.get(i), engine, i % 2 == 0);
      assertThat(search(quick, false)).as(texts.get(i)).isEqualTo(search(plain, true));
      assertThat(plain.recalled()).isZero();
      remembering += quick.recalled() > 0 ? 1 : 0;
    }
    assertThat(remembering).isGreaterThan(models.size() / 2);
    assertThat(skipped).isGreaterThan(100);
  }

  private static StateSpace space(Specification model, Engine engine, boolean interleaved) {
    return new StateSpace(model, engine, Limits.STANDARD, interleaved, Identity.ORDERED, () -> {});
  }

  /** The states of a search in their order, each with what leads to it and what it leads to. */
  private List<Object> search(StateSpace space, boolean forgets) {
    List<Object> heard = new ArrayList<>();
    List<Integer> redundant = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    StateStore states = new StateStore();
    StateSpace.Listener listener =
        new StateSpace.Listener() {
          @Override
          public void reached(Delta state) {
            targets.add(states.add(state));
            if (states.size() > redundant.size()) {
              redundant.add(space.redundantNext());
              BitSet waiting = new BitSet();
              space.waiting(waiting);
              heard.add(waiting);
            }
          }

          @Override
          public void failed(StepFailure failure) {
            heard.add(failure.site());
          }
        };
    space.roots(listener);
    if (forgets) {
      space.beConcrete();
    }
    for (int state = 0; state < Math.min(states.size(), 200); state++) {
      space.load(states.get(state, new Delta()));
      heard.add(space.machine().state());
      targets.clear();
      // As in a search for a goal, some states need all their steps.
      boolean needsAll = state % 5 == 0;
      space.successors(listener, needsAll ? 0 : redundant.get(state));
      skipped += space.skipped();
      heard.add(needsAll ? List.copyOf(targets) : targets.size() + space.skipped());
      int source = state;
      heard.add(space.skippedAlters() || targets.stream().anyMatch(target -> target != source));
      heard.add(space.isDeadlock());
    }
    return heard;
  }
}
