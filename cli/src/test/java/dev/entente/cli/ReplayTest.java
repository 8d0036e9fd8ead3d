package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final String TEXT =
      """
      CoreASM T use Standard init Start
      function idle : -> NUMBER
      rule Start = { x(1) := 1  program(self) := @Step }
      rule Step = { x(1) := 2  /* more */  program(self) := undef }
      """;

  @TempDir Path folder;
  private Path trace;

  @BeforeEach
  void record() throws IOException {
    trace = folder.resolve("t.jsonl");
    assertThat(run(TEXT, "--trace").status()).isZero();
  }

  private Terminal run(String text, String option) throws IOException {
    Path file = Files.writeString(folder.resolve("t.casm"), text);
    return Terminal.run("run", file, "--engine", "reference", option, trace);
  }

  private void forgetTheListOfFunctions() throws IOException {
    Files.writeString(trace, Files.readString(trace).replaceFirst(",\"functions\":\\[.*?]", ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFunctionThatTheTraceNeverKnewIsNotComparedButAKnownOneIs(boolean listed)
      throws IOException {
    if (!listed) {
      forgetTheListOfFunctions();
    }
    String grown = TEXT.replace("/* more */", "added := 1") + "function y : -> NUMBER initially 4";
    assertThat(run(grown, "--replay"))
        .isEqualTo(
            new Terminal(
                0, "", "note: not compared, since the trace does not know them: added, y\n"));
    run(grown.replace(":= 2", ":= 3"), "--replay")
        .assertFailed(1, "step 2", "the trace has x(1) := 2 and the run x(1) := 3");
    run(grown.replace("added", "x(2)"), "--replay").assertFailed(1, "step 2", "x(2) := 1");
    run(grown.replace("x(1) := 2", ""), "--replay").assertFailed(1, "step 2");
  }

  @Test
  void aNewTraceKnowsAFunctionThatNeverChangedInIt() throws IOException {
    String changed = TEXT.replace("/* more */", "idle := 1");
    run(changed, "--replay").assertFailed(1, "step 2", "idle := 1");
    forgetTheListOfFunctions();
    assertThat(run(changed, "--replay").err()).startsWith("note: not compared").contains("idle");
  }
}
