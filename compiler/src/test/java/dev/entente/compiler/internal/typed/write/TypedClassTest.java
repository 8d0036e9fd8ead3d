package dev.entente.compiler.internal.typed.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.Specs;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.Limit;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.store.CompiledMachine;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Typed steps give way to the general rules where they must, and only there. */
class TypedClassTest {
  private static final int STEPS = 8;

  /** A program, and how many of its steps run typed. */
  private record Case(String program, int typed) {}

  private static final List<Case> CASES =
      List.of(
          new Case("par forall i in [0 .. 3] do f(i) := f((i + 1) % 4)  n := n + 1 endpar", STEPS),
          new Case("seq x := 0.5 * (0 - f(1)) next x := x + (2 + 3)", STEPS),
          new Case("n := (n * 1103515245 + 12345) % 2147483648", STEPS),
          // The fourth product no longer fits.
          new Case("n := (n + 1) * 10007", 3),
          new Case("par n := n + 1  if n = 2 then f(0) := 5  if n >= 2 then f(0) := 6 endpar", 2),
          new Case("seq n := n + 1 next print f(n) + 1", STEPS - 1),
          // A function as a value is read from its cells.
          new Case("seq f(0) := f(0) + 1 next if f(0) = 3 then print range(@f)", 0),
          new Case("seq n := n + 1 next if n = 3 then while (n > 0) x := 1", 2));

  @Test
  void eachStepEndsAsInTheInterpreter() {
    List<Specification> models = CASES.stream().map(TypedClassTest::model).toList();
    List<Engine> engines = Specs.compiledEngines(models);
    for (int i = 0; i < CASES.size(); i++) {
      List<String> expected = new ArrayList<>();
      List<String> actual = new ArrayList<>();
      Machine reference = run(Engine.reference(models.get(i)), expected);
      CompiledMachine compiled = (CompiledMachine) run(engines.get(i), actual);
      String program = CASES.get(i).program();
      assertThat(actual).as(program).isEqualTo(expected);
      assertThat(compiled.state()).as(program).isEqualTo(reference.state());
      assertThat(compiled.stepsTyped()).as(program).isEqualTo(CASES.get(i).typed());
    }
  }

  private static Specification model(Case one) {
    return Specs.compile(
            """
            CoreASM T use Standard init Start
            function n : -> NUMBER  function x : -> NUMBER  function f : NUMBER -> NUMBER
            rule Start = par n := 0  x := 0  forall i in [0 .. 7] do f(i) := i  program(self) := @P endpar
            rule P =
            """
                + one.program())
        .runnable();
  }

  private static Machine run(Engine engine, List<String> lines) {
    Machine machine =
        Specs.run(
            engine,
            new Settings().printer(lines::add).limits(Limits.STANDARD.with(Limit.LOOP, 100)),
            1);
    for (int step = 0; step < STEPS; step++) {
      try {
        machine.step();
      } catch (StepFailure failure) {
        lines.add(failure.kind().name());
      }
    }
    return machine;
  }
}
