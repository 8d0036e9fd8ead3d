package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubtfulCallsTest {
  private static final String TEXT =
      """
      CoreASM T use Standard init Start
      /** @observable */ function x : -> NUMBER initially 0
      /** @warns */ rule Warn(text) = skip
      rule Start = program(self) := @Step
      rule Step = if x < 20 then { x := x + 1
        if x > 1 then Warn("always the same")
        Warn("x is " + x) } else program(self) := undef
      /** @test */ rule Steps = seqblock Step Step Step Step Step Step Step endseqblock
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run --engine reference",
        "test",
        "verify",
        "verify --runs 2",
        "refine SPEC",
        "explore --out PAGE"
      })
  void eachCommandWarnsOnceForEachPlaceAndTextAndNotWithoutEnd(String command) throws IOException {
    Path file = Files.writeString(folder.resolve("t.casm"), TEXT);
    Map<String, Object> files = Map.of("SPEC", file, "PAGE", folder.resolve("t.html"));
    Terminal result =
        Terminal.run(
            Stream.of((command + " SPEC").split(" ", -1))
                .map(word -> files.getOrDefault(word, word))
                .toArray());
    assertThat(result.err())
        .containsOnlyOnce("t.casm:6:17: warning[doubtful-call]: always the same")
        .containsOnlyOnce("t.casm:7:3: warning[doubtful-call]: x is 4")
        .containsOnlyOnce("there are more warnings")
        .doesNotContain("x is 5");
    assertThat(result.out()).doesNotContain("always the same");
  }
}
