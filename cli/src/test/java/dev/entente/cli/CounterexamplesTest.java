package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CounterexamplesTest {
  private static final String LOCKS =
      """
      universe Agents = {a, b}
      rule Start = { program(a) := @A  program(b) := @B  program(self) := undef }
      rule A = if p = undef then p := a else if p = a and q = undef then { p := undef  program(a) := undef }
      rule B = if q = undef then q := b else if q = b and p = undef then { q := undef  program(b) := undef }
      """;

  @TempDir Path folder;

  private Path save(String text) throws IOException {
    return Files.writeString(
        folder.resolve("t.casm"), "CoreASM T use Standard init Start\n" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "use SchedulingPolicies option SchedulingPolicies.policy onebyone\n"})
  void aDeadlockIsANoteWithItsShortestRunOrOnRequestAFailure(String policy) throws IOException {
    Path file = save(policy + LOCKS);
    Terminal noted = Terminal.run("verify", file);
    assertThat(noted.out())
        .contains("there is a deadlock", "p := a", "q := b", "have programs: a, b.")
        .doesNotContain(policy.isEmpty() ? "step 3" : "step 4")
        .endsWith("Verified.\n");
    assertThat(noted.status()).isZero();
    Terminal failed = Terminal.run("verify", file, "--deadlock");
    assertThat(failed.out()).contains("FAILS      no deadlock", "have programs: a, b.");
    assertThat(failed.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rule Start = program(self) := undef",
        "rule Start = x := x != true",
        "function monitored go : -> BOOLEAN rule Start = if go then program(self) := undef",
        "rule Start = choose n in {1, 2} do if n = 2 then program(self) := undef",
        "use SchedulingPolicies option SchedulingPolicies.policy onebyone universe Agents = {a}"
            + " rule Flip = x := x != true rule Start = program(a) := @Flip"
      })
  void anEndOrAWaitThatCanEndIsNoDeadlock(String text) throws IOException {
    Terminal result = Terminal.run("verify", save(text), "--deadlock");
    assertThat(result.out()).as(result.err()).contains("holds      no deadlock");
  }

  @Test
  void suspendedAgentsAreADeadlockAndAreToldInWords() throws IOException {
    Path file =
        save(
            """
            use SchedulingPolicies universe Agents = {a}
            rule Sleep = suspend self
            rule Start = { program(a) := @Sleep  program(self) := undef }
            """);
    Path trace = folder.resolve("t.jsonl");
    assertThat(Terminal.run("verify", file, "--trace", trace).out())
        .contains("a is suspended", "every agent that has a program is suspended")
        .doesNotContain("#");
    assertThat(Files.readString(trace)).doesNotContain("#");
    assertThat(Terminal.run("run", file, "--replay", trace, "--engine", "reference"))
        .isEqualTo(new Terminal(0, "", ""));
  }

  @Test
  void theTextAndTheTraceOfAFailingStepNameItsMonitoredValuesAndChoices() throws IOException {
    Path file =
        save(
            """
            function monitored hot : -> BOOLEAN initially false
            rule Start = program(self) := @Step
            rule Step = { if hot then fan := 1  choose speed in {1, 7} do fan := speed }
            """);
    Path trace = folder.resolve("t.jsonl");
    assertThat(Terminal.run("verify", file, "--trace", trace).out())
        .contains("fails\n    reads hot = true\n    chooses speed = 7 (t.casm:4)\n");
    assertThat(Files.readAllLines(trace))
        .last()
        .asString()
        .contains("\"reads\":[[\"hot\",\"true\"]]", "\"chooses\":[[\"speed\",\"7\"]]");
  }

  @Test
  void anInvariantThatReadsAMonitoredFunctionNamesTheValue() throws IOException {
    Path file =
        save(
            """
            enum Level = {low, high} function monitored level : -> Level
            /** @invariant */ derived Low = level = low
            rule Start = program(self) := undef
            """);
    assertThat(Terminal.run("verify", file).out()).contains("It reads level = high.");
  }

  @Test
  void anElementHasItsNameBeforeItIsGivenAndAfterItIsTaken() throws IOException {
    Path file =
        save(
            """
            /** @name */ function called : ELEMENT -> STRING
            /** @invariant */ derived Early = phase != 3
            rule Start = import e do { patient := e  phase := 0  program(self) := @Step }
            rule Step = {
              phase := phase + 1
              if phase = 0 then print patient
              if phase = 1 then called(patient) := "Ann"
              if phase = 2 then { called(patient) := undef  gone := patient  program(self) := undef }
            }
            """);
    assertThat(Terminal.run("verify", file).out())
        .contains("patient := Ann", "prints Ann", "gone := Ann")
        .doesNotContain("Element");
  }

  @Test
  void aFailureEndsALargeSearchUnlessItIsToKeepGoing() throws IOException {
    Path file =
        save(
            """
            function x : -> NUMBER initially 0
            /** @invariant */ derived Zero = x = 0
            /** @reachable */ derived Top = x = 5000
            rule Step = if x = 0 then choose n in [1 .. 5000] do x := n else program(self) := undef
            rule Start = program(self) := @Step
            """);
    assertThat(Terminal.run("verify", file).out())
        .contains("FAILS      @invariant Zero", "undecided  @reachable Top", "only 2 states");
    Terminal whole = Terminal.run("verify", file, "--keep-going");
    assertThat(whole.out()).contains("holds      @reachable Top");
    assertThat(whole.err()).contains("after 2 states: FAILS @invariant Zero");
  }
}
