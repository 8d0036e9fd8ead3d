package dev.entente.toolchain.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.FrontEnd;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.toolchain.Course;
import dev.entente.toolchain.Run;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TieredRunTest {
  private static final int STEPS = 12;

  private static final Specification MODEL =
      FrontEnd.compile(
              Path.of("tiers.casm"),
              """
              CoreASM Tiers use Standard use SchedulingPolicies use DebugInfo
              option DebugInfo.activeChannels "ALL"
              option SchedulingPolicies.policy onebyone
              init Start
              function total : -> NUMBER initially 1 + 2
              derived Depth(n) = if n = 0 then 0 else 1 + Depth(n - 1)
              rule Start = {
                forall i in [1 .. 3] do extend Agents with a do program(a) := @Work
                program(self) := undef
              }
              rule Work = seqblock
                choose n in [1 .. 1000] do total := total + n
                import e do newest := e
                debuginfo work "at " + total
                if total % 2 = 0 then print input("next?")
                print self + " " + newest + " " + total + " " + Depth(3)
              endseqblock
              """,
              Limits.STANDARD)
          .runnable();

  private static final Engine COMPILED = Engine.compiled(MODEL);

  /** A compiler that is done once it has been asked so often. */
  private static final class Countdown implements TieredRun.Compiler {
    private int left;

    Countdown(int questions) {
      left = questions;
    }

    @Override
    public boolean isDone() {
      return left-- <= 0;
    }

    @Override
    public Engine await() {
      return COMPILED;
    }
  }

  private final List<String> heard = new ArrayList<>();

  private Machine run(int questions, Limits limits) {
    heard.clear();
    Function<String, Optional<String>> console =
        prompt -> {
          heard.add(prompt);
          return Optional.of("answer " + heard.size());
        };
    Run run =
        new Run(true, Course.seeded(7, STEPS), heard::add, console, List.of(), null, null, null);
    return new TieredRun(
            MODEL, new Settings().console(console).limits(limits), run, new Countdown(questions))
        .finish();
  }

  @Test
  void theRunIsTheSameWhereverTheCompiledMachineTakesOver() {
    Machine interpreted = run(Integer.MAX_VALUE, Limits.STANDARD);
    assertThat(interpreted).isInstanceOf(Interpreter.class);
    List<String> expected = List.copyOf(heard);
    assertThat(expected).contains("next?").anyMatch(line -> line.contains("at "));
    for (int questions = 0; questions < 300; questions++) {
      Machine machine = run(questions, Limits.STANDARD);
      assertThat(machine).isInstanceOf(CompiledMachine.class);
      assertThat(heard).as("after %s terms", questions).isEqualTo(expected);
      assertThat(machine.image()).isEqualTo(interpreted.image());
    }
  }

  @Test
  void aLimitThatOnlyTheInterpreterReachesDoesNotEndTheRun() {
    // Generated code counts only the calls that may recur.
    Limits tight = Limits.STANDARD.with(Limit.RECURSION, 4);
    assertThat(run(Integer.MAX_VALUE, tight).steps()).isEqualTo(STEPS);
  }

  @Test
  void aCompilerThatIsAwaitedDoesNotWaitOutItsDelay() {
    try (DelayedCompiler compiler = new DelayedCompiler(Duration.ofDays(1), () -> COMPILED)) {
      assertThat(compiler.isDone()).isFalse();
      assertThat(compiler.await()).isSameAs(COMPILED);
    }
  }
}
