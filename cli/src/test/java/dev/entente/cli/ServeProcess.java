package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code entente serve} in a process of its own, on a free port of loopback. */
final class ServeProcess {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Process process;
  private final Path log;
  private String url;
  private List<String> greeting;

  record Answer(int status, JsonNode body) {}

  /**
   * Starts it with the tokens "decide" and "admin", for the coalition Red.
   *
   * @param fileLimit the most kilobytes that it may write to one file, or "unlimited"
   */
  ServeProcess(Path specification, String store, String fileLimit) throws IOException {
    this(
        specification.getParent(),
        List.of(specification.toString(), "--store", store, "--coalition", "Red"),
        Map.of("ENTENTE_DECIDE_TOKEN", "decide", "ENTENTE_ADMIN_TOKEN", "admin"),
        fileLimit);
  }

  ServeProcess(
      Path folder, List<String> arguments, Map<String, String> environment, String fileLimit)
      throws IOException {
    log = folder.resolve("serve.log");
    ProcessBuilder builder =
        new ProcessBuilder(
            "bash",
            "-c",
            "ulimit -f " + fileLimit + " && exec \"$@\"",
            "-",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            // A killed process leaves its copy of SQLite's native library behind.
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "serve",
            "--port",
            "0");
    builder.command().addAll(arguments);
    builder.environment().keySet().removeIf(name -> name.matches("ENTENTE_(STORE|.*_TOKEN)"));
    builder.environment().putAll(environment);
    process = builder.directory(folder.toFile()).redirectError(log.toFile()).start();
  }

  ServeProcess awaitReady() throws IOException {
    String line = process.inputReader().readLine();
    assertThat(line).as(Files.readString(log)).startsWith("Serving ");
    url = line.substring(line.indexOf("http://"));
    greeting = List.of(line, process.inputReader().readLine(), process.inputReader().readLine());
    return this;
  }

  String url() {
    return url;
  }

  /** What it printed when it was ready. */
  List<String> greeting() {
    return greeting;
  }

  /** A null body makes it a GET. JSON is written with single quotes. */
  Answer send(String path, String body, String key) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Authorization", "Bearer admin")
            .header("Idempotency-Key", key);
    if (body != null) {
      request
          .POST(BodyPublishers.ofString(body.replace('\'', '"')))
          .header("Content-Type", "application/json");
    }
    HttpResponse<String> response = CLIENT.send(request.build(), BodyHandlers.ofString());
    return new Answer(response.statusCode(), new ObjectMapper().readTree(response.body()));
  }

  boolean permits(String subject, String action) throws IOException, InterruptedException {
    Answer answer =
        send(
            "/access/v1/evaluation",
            "{'subject':{'type':'agent','id':'%s'},'resource':{'type':'item','id':'Chart'},'action':{'name':'%s'}}"
                .formatted(subject, action),
            "-");
    assertThat(answer.status()).as("%s", answer.body()).isEqualTo(200);
    return answer.body().get("decision").booleanValue();
  }

  List<JsonNode> history() throws IOException, InterruptedException {
    List<JsonNode> entries = new ArrayList<>();
    for (String from = ""; ; ) {
      JsonNode page = send("/history?limit=1000&from=" + from, null, "-").body();
      if (page.get("entries").isEmpty()) {
        return entries;
      }
      page.get("entries").forEach(entries::add);
      from = page.get("next").asText();
    }
  }

  /** With SIGKILL. */
  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }
}
