package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs what the manual shows. A {@code casm} block that starts with a comment naming a file is
 * saved under that name; in a {@code console} block each command must print the lines below it.
 * With {@code -Dgolden.update} the page takes what is printed, so that the change shows in review.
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
    Path file = Path.of("..", page);
    String text = Files.readString(file);
    boolean updates = System.getProperty("golden.update") != null;
    int commands = 0;
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      Matcher name = FILE_NAME.matcher(block.group(2));
      if (block.group(1).equals("console")) {
        for (String exchange : block.group(2).substring(2).split("(?m)^\\$ ", -1)) {
          String[] commandAndOutput = exchange.split("(?<!\\\\)\n", 2);
          String printed = run(commandAndOutput[0].replace("\\\n", ""), folder);
          if (updates) {
            text = text.replace(exchange, commandAndOutput[0] + "\n" + printed);
            Files.writeString(file, text);
          } else {
            assertThat(printed.lines())
                .as(commandAndOutput[0])
                .containsExactlyElementsOf(commandAndOutput[1].lines().toList());
          }
          commands++;
        }
      } else if (name.lookingAt()) {
        Files.writeString(folder.resolve(name.group(1)), block.group(2));
      }
    }
    assertThat(commands).isPositive();
  }

  private static String run(String command, Path folder) {
    Stream<String> words = Stream.of(command.split(" +", -1)).skip(1);
    Terminal terminal =
        Terminal.run(
            words
                .map(
                    word ->
                        word.startsWith("samples/")
                            ? "../" + word
                            : word.matches("target/.*|.*\\.casm") ? folder.resolve(word) : word)
                .toArray());
    return (terminal.out() + terminal.err()).replace(folder + File.separator, "");
  }
}
