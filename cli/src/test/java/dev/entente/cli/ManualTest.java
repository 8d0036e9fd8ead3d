package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs what the manual shows. A {@code casm} block that starts with a comment naming a file is
 * saved under that name; in a {@code console} block each command must print the lines below it.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(casm|console)\n(.*?)```");
  private static final Pattern FILE_NAME = Pattern.compile("// (\\S+\\.casm)\n");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/decision-rules.md",
        "docs/verification.md",
        "docs/tropos.md"
      })
  void theCommandsPrintWhatThePageSays(String page, @TempDir Path folder) throws IOException {
    int commands = 0;
    for (Matcher block = BLOCK.matcher(Files.readString(Path.of("..", page))); block.find(); ) {
      Matcher name = FILE_NAME.matcher(block.group(2));
      if (block.group(1).equals("console")) {
        for (String exchange :
            block.group(2).replace("\\\n", "").substring(2).split("(?m)^\\$ ", -1)) {
          run(exchange, folder);
          commands++;
        }
      } else if (name.lookingAt()) {
        Files.writeString(folder.resolve(name.group(1)), block.group(2));
      }
    }
    assertThat(commands).isPositive();
  }

  private static void run(String exchange, Path folder) {
    List<String> lines = exchange.lines().toList();
    Stream<String> words = Stream.of(lines.get(0).split(" +", -1)).skip(1);
    Terminal terminal =
        Terminal.run(
            words
                .map(
                    word ->
                        word.startsWith("samples/")
                            ? "../" + word
                            : word.matches("target/.*|.*\\.casm") ? folder.resolve(word) : word)
                .toArray());
    String printed = (terminal.out() + terminal.err()).replace(folder + File.separator, "");
    assertThat(printed.lines())
        .as(lines.get(0))
        .containsExactlyElementsOf(lines.subList(1, lines.size()));
  }
}
