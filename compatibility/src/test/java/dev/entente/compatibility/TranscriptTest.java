package dev.entente.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Commands give the stdout and exit status that a release gave. In a transcript, a word that starts
 * with {@code ./} is a path among the release's files.
 */
class TranscriptTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void theCommandsOfTheManualPrintWhatTheyPrinted(Path release) throws IOException {
    repeat(release, "manual.txt");
  }

  @ParameterizedTest
  @MethodSource(Releases.EACH)
  void storedStatesTracesBundlesAndOutputFoldersOpen(Path release) throws IOException {
    assertThat(repeat(release, "stored.txt"))
        .as("the replay of a failed run ends in its failure")
        .contains("error[clash]");
    assertThat(release.resolve("files/stored/roles/rbac")).isDirectory();
    assertThat(folder.resolve("stored/roles/rbac")).as("the release's stale files").doesNotExist();
  }

  /** Runs the commands of a transcript, and returns their stderr. */
  private String repeat(Path release, String transcript) throws IOException {
    Releases.copyFiles(release, folder);
    List<String> exchanges =
        List.of(Files.readString(release.resolve(transcript)).split("(?m)^\\$ entente ", -1));
    assertThat(exchanges).hasSizeGreaterThan(1);
    StringBuilder errors = new StringBuilder();
    SoftAssertions softly = new SoftAssertions();
    for (String exchange : exchanges.subList(1, exchanges.size())) {
      String[] parts = exchange.split("\n", 2);
      StringWriter err = new StringWriter();
      String printed = run(parts[0], err);
      errors.append(err);
      softly
          .assertThat(promised(parts[0], printed))
          .as("%s%n%s", parts[0], err)
          .isEqualTo(promised(parts[0], parts[1]));
    }
    softly.assertAll();
    return errors.toString();
  }

  private String run(String command, StringWriter err) {
    StringWriter out = new StringWriter();
    String[] arguments =
        Stream.of(command.split(" ", -1))
            .map(word -> word.startsWith("./") ? folder.resolve(word.substring(2)) + "" : word)
            .toArray(String[]::new);
    int status =
        Main.execute(Reader.nullReader(), new PrintWriter(out), new PrintWriter(err), arguments);
    return out.toString().replace(folder + File.separator, "")
        + (status == 0 ? "" : "[exit status " + status + "]\n");
  }

  /**
   * Leaves out what is written for people and not for scripts: how a build says that it checked its
   * bundle, and the explanation that follows a decision.
   */
  private static String promised(String command, String output) {
    return command.contains("--explain")
        ? output.lines().findFirst().orElse("")
        : output.replaceAll("(?m)^(  xacml: .* from the state after step \\d+).*$", "$1");
  }
}
