package dev.entente.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.compiler.load.Engine;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Location;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private static final String SPECIFICATION =
      """
      CoreASM Failing
      use Standard
      init Start
      /** @name */
      function Name : ELEMENT -> STRING
      rule Start = extend Agents with a do { Name(a) := "Nurse"  program(a) := @Work  program(self) := undef }
      rule Work = seq print "never" next dose := 1 next Inner
      rule Inner = %s
      """;

  @Test
  void anErrorGivesItsPlaceStepAgentAndCalls() {
    for (Engine engine :
        Specs.bothEngines(
            Specs.compile(SPECIFICATION.formatted("if true and given(self) then skip"))
                .runnable())) {
      assertThatThrownBy(() -> Specs.run(engine, new Settings(), 5))
          .hasMessage(
              "test.casm:8:26: the condition is undef, not true or false (in step 2, agent Nurse,"
                  + " rule Inner <- Work)");
    }
  }

  @Test
  void aClashUsesTheNamesThatItsOwnSequenceHasGiven() {
    String inner =
        "extend Agents with b do seq Name(b) := \"Porter\" next { bed(b) := 1  bed(b) := dose + 1"
            + " }";
    for (Engine engine :
        Specs.bothEngines(Specs.compile(SPECIFICATION.formatted(inner)).runnable())) {
      assertThatThrownBy(() -> Specs.run(engine, new Settings(), 5))
          .hasMessageContaining("bed(Porter)");
    }
  }

  @Test
  void aClashGivesBothUpdatesAndLeavesNoTrace() {
    for (Engine engine :
        Specs.bothEngines(
            Specs.compile(SPECIFICATION.formatted("{ bed(self) := 1  bed(self) := \"two\" }"))
                .runnable())) {
      List<String> printed = new ArrayList<>();
      Machine machine = Specs.run(engine, new Settings().printer(printed::add), 1);
      SortedMap<Location, Object> before = machine.state();
      assertThatThrownBy(machine::step)
          .hasMessageContaining(
              "inconsistent updates of bed(Nurse): it is set to 1 at test.casm:8:16, but it is set"
                  + " to \"two\" at test.casm:8:32");
      assertThat(machine.state()).isEqualTo(before);
      assertThat(machine.steps()).isEqualTo(1);
      assertThat(printed).isEmpty();
    }
  }

  @Test
  void aFailureKeepsWhatTheStepWouldHavePrintedAndNamesAnEarlierShutdown() {
    String text = Specs.once("use SchedulingPolicies", "print 1 shutdown terminate self");
    for (Engine engine : Specs.bothEngines(Specs.compile(text).checked())) {
      assertThatThrownBy(() -> Specs.run(engine, new Settings(), 1))
          .hasMessageContaining("a shutdown earlier in this sequence")
          .isInstanceOfSatisfying(
              StepFailure.class, failure -> assertThat(failure.unprinted()).containsExactly("1"));
    }
  }

  @Test
  void oneByOneUnfairMovesOneAgentAndMayRepeatIt() {
    String text =
        """
        CoreASM Unfair
        use Standard use SchedulingPolicies
        option SchedulingPolicies.policy onebyoneunfair
        init Start
        universe Agents = {a, b}
        rule Work = print self
        rule Start = { program(a) := @Work  program(b) := @Work  program(self) := undef }
        """;
    for (Engine engine : Specs.bothEngines(Specs.compile(text).checked())) {
      assertThat(Specs.output(engine, 3, 61)).hasLineCount(60).contains("a\na\na\n", "b\n");
    }
  }

  @Test
  void inputIsAskedOncePerStepAndPrompt() {
    for (Engine engine :
        Specs.bothEngines(
            Specs.compile(Specs.once("", "answer := input(\"a\") + input(\"a\") + input(\"b\")"))
                .checked())) {
      Iterator<String> answers = List.of("1", "2").iterator();
      assertThat(
              Specs.run(engine, new Settings().console(prompt -> Optional.of(answers.next())), 1)
                  .read(Location.of("answer")))
          .isEqualTo("112");
    }
  }

  @Test
  void suspendedAgentsWaitAndTerminatedOnesNeverReturn() {
    String text =
        """
        CoreASM Halting
        use Standard use SchedulingPolicies use Time
        option SchedulingPolicies.policy allfirst
        universe Agents = {worker}
        init Start
        rule Work = print stepcount
        rule Start = case stepcount of
          0 : program(worker) := @Work  1 : suspend worker  3 : resume worker  5 : terminate worker  6 : program(worker) := @Work
        endcase
        """;
    assertThat(Specs.bothEngines(Specs.compile(text).checked()))
        .allSatisfy(engine -> assertThat(Specs.output(engine, 0, 10)).isEqualTo("1\n4\n5\n"));
  }

  @Test
  void oneByOneGivesEveryAgentATurnBeforeAnyHasTwo() {
    String text =
        """
        CoreASM Fair
        use Standard use SchedulingPolicies
        option SchedulingPolicies.policy onebyone
        init Start
        universe Worker = {a, b, c}
        rule Work = print self
        rule Start = { forall w in Worker do { Agents(w) := true  program(w) := @Work }  program(self) := undef }
        """;
    List<String> turns =
        Specs.output(Engine.reference(Specs.compile(text).checked()), 3, 31).lines().toList();
    for (int round = 0; round < 10; round++) {
      assertThat(turns.subList(3 * round, 3 * round + 3)).containsExactlyInAnyOrder("a", "b", "c");
    }
  }
}
