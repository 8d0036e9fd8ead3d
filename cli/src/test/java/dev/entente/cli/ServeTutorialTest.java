package dev.entente.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's {@code sh} blocks, in which the comments are what must be printed. */
class ServeTutorialTest {
  private static final Pattern FILE = Pattern.compile("(?s)```casm\n(// (\\S+)\n.*?)```");
  private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");
  private static final String SERVE = "./entente serve ";

  @TempDir Path folder;
  private ServeProcess server;

  @AfterEach
  void stop() throws InterruptedException {
    if (server != null) {
      server.kill();
    }
  }

  @Test
  void serveAndCurlPrintWhatThePageSays() throws IOException, InterruptedException {
    assumeTrue(!shell("command -v curl").isEmpty(), "curl is not installed");
    String page = Files.readString(Path.of("../docs/tutorial.md"));
    for (Matcher file = FILE.matcher(page); file.find(); ) {
      Files.writeString(folder.resolve(file.group(2)), file.group(1));
    }
    List<String> blocks = BLOCK.matcher(page).results().map(block -> block.group(1)).toList();
    assertThat(blocks).anyMatch(block -> block.contains("curl"));
    for (String block : blocks) {
      assertThat(block.startsWith(SERVE) ? serve(block) : type(block))
          .isEqualTo(
              block
                  .lines()
                  .filter(line -> line.startsWith("# "))
                  .map(line -> line.substring(2))
                  .toList());
    }
  }

  private List<String> serve(String block) throws IOException, InterruptedException {
    stop();
    String arguments = block.substring(SERVE.length(), block.indexOf('\n'));
    server = new ServeProcess(folder, List.of(arguments.split(" ", -1)), Map.of(), "unlimited");
    return server.awaitReady().greeting().stream()
        .map(line -> line.replace(server.url(), "http://127.0.0.1:8080"))
        .toList();
  }

  /** Like one terminal, it keeps variables and functions from block to block. */
  private List<String> type(String block) throws IOException, InterruptedException {
    return shell(
        "touch session; . ./session; export no_proxy='*'\n"
            + block.replace("localhost:8080", "$server")
            + "{ declare -f; declare -p sample ${!ENTENTE_*}; } > session");
  }

  private List<String> shell(String script) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", script);
    builder.environment().put("server", server == null ? "" : server.url());
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output.lines().toList();
  }
}
