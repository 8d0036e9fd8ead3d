package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String ONCE =
      "CoreASM Once\nuse Standard\ninit Start\nrule Start = { %s\n program(self) := undef }\n";

  @TempDir Path folder;

  private Path file(String body) throws IOException {
    return Files.writeString(folder.resolve("once.casm"), ONCE.formatted(body));
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(Terminal.run("--help").out())
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(commands).contains("check", "run", "build", "decide", "crosscheck", "library");
    assertThat(commands)
        .allSatisfy(
            command ->
                assertThat(Terminal.run(command, "--help").out())
                    .contains("Example", "  entente " + command + " "));
    assertThat(Terminal.run("--version").out()).matches("entente \\d+\\.\\d+\\.\\d+\\s+");
  }

  @Test
  void wrongUsageHasStatusTwo() throws IOException {
    Terminal.run().assertFailed(2, "subcommand");
    Terminal.run("biuld").assertFailed(2, "build");
    Terminal.run("run", file(""), "--steps", "-1").assertFailed(2, "--steps");
    Terminal.run("run", file(""), "--limit", "lop=3").assertFailed(2, "loop");
    Terminal.run("run", folder).assertFailed(2, "it is a folder");
    Terminal.run("build", file(""), "--out", folder, "--package", "1st").assertFailed(2, "1st");
    Terminal.run("decide", folder, "--all").assertFailed(2, "no bundle");
    Terminal.run("decide", folder, "--subject", "A").assertFailed(2, "--coalition");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compiled", "reference"})
  void runWarnsOfTypeErrorsAndPrintsOnlyWhatTheSpecificationDoes(String engine) throws IOException {
    Terminal run =
        Terminal.typing(
            "Åse\n", "run", file("print nobody + \"!\" print input(\"Who?\")"), "--engine", engine);
    assertThat(run.status()).isZero();
    assertThat(run.out()).isEqualTo("undef!\nÅse\n");
    assertThat(run.err()).contains("once.casm:4:22: warning[unknown-name]", "Who?");
  }

  @Test
  void aLimitHasStatusThreeAndCanBeRaised() throws IOException {
    Path counting = file("seq n := 0 next while n < 20 do n := n + 1 endseq");
    Terminal.run("run", counting, "--limit", "loop=10")
        .assertFailed(3, "once.casm:4:", "--limit loop=N");
    assertThat(Terminal.run("run", counting, "--limit", "loop=20").status()).isZero();
  }

  @Test
  void aTraceHasALineForEachStep() throws IOException {
    Terminal.run("run", file("x := {1} print \"hi\""), "--trace", folder.resolve("trace.jsonl"));
    List<String> lines = Files.readAllLines(folder.resolve("trace.jsonl"));
    assertThat(lines)
        .hasSize(3)
        .first()
        .asString()
        .startsWith("{\"format\":\"entente-trace\",\"version\":1,");
    assertThat(lines.get(2))
        .isEqualTo(
            "{\"step\":1,\"agents\":[\"InitAgent\"],\"changes\":[[\"program(InitAgent)\",\"undef\"],[\"x\",\"{1}\"]],\"printed\":[\"hi\"]}");
    Terminal.run("run", file(""), "--trace", file("")).assertFailed(2, "overwrite");
  }

  @Test
  void checkWritesJsonForTools() throws IOException {
    Terminal check = Terminal.run("check", file("Strat"), "--format", "json");
    JsonNode found = new ObjectMapper().readTree(check.out()).path("diagnostics").path(0);
    assertThat(check.status()).isEqualTo(1);
    assertThat(
            Stream.of("line", "column", "severity", "code", "hint")
                .map(field -> found.path(field).asText()))
        .containsExactly("4", "16", "error", "unknown-rule", "did you mean Start?");
  }

  @Test
  void aModuleIsCheckedAsPartOfWhatIncludesIt() {
    assertThat(
            Terminal.run("check", "../samples/stroke/process.casm", "../samples/stroke/ibac.casm"))
        .isEqualTo(new Terminal(0, "", ""));
    assertThat(Terminal.run("check", "../samples/stroke/process.casm").status()).isZero();
    Terminal.run("run", "../samples/stroke/process.casm").assertFailed(1, "no init rule");
  }

  @Test
  void aCopyForCoreAsmRunsAsTheOriginal() {
    Terminal.run("library", folder, "--for-coreasm", "../samples/dispensing/dsod.casm");
    assertThat(folder.resolve("coalition/core.casm"))
        .content()
        .contains("enum Action = {read_, write");
    assertThat(Terminal.run("run", folder.resolve("dsod.casm")))
        .isEqualTo(Terminal.run("run", "../samples/dispensing/dsod.casm"));
    Terminal.run("library", folder).assertFailed(2, "core.casm", "something else is there");
  }
}
