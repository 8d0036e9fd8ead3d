package org.example.hospital;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.entente.store.Store;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import org.example.hospital.model.Ward;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class RecordServiceTest {
  private final HttpClient client = HttpClient.newHttpClient();
  private String port;

  private int status(String login, String method, String path) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.noBody());
    if (login != null) {
      request.header(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }
    return client.send(request.build(), HttpResponse.BodyHandlers.discarding()).statusCode();
  }

  @Test
  void theModelGuardsTheRecordsAndARemovalIsStored(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("ward.db");
    try (ConfigurableApplicationContext service =
        SpringApplication.run(
            RecordService.class,
            "--server.port=0",
            "--ward.store=" + file,
            "--ward.hour=10",
            "--ward.password=pw")) {
      port = service.getEnvironment().getProperty("local.server.port");
      assertEquals(401, status(null, "GET", "/records/BloodSample"));
      assertEquals(403, status("Pharmacy:pw", "GET", "/records/BloodSample"));
      assertEquals(403, status("Laboratory:pw", "GET", "/records/Unknown"));
      assertEquals(200, status("Laboratory:pw", "GET", "/records/BloodSample"));
      assertEquals(403, status("Pharmacy:pw", "DELETE", "/team/Laboratory"));
      assertEquals(200, status("Ward:pw", "DELETE", "/team/Laboratory"));
      assertEquals(403, status("Laboratory:pw", "GET", "/records/BloodSample"));
    }

    Ward reopened = Ward.builder().monitored(() -> 10.0).build();
    try (Store store = Store.at(file).open(reopened)) {
      assertFalse(reopened.decide("Laboratory", "CareTeam", "BloodSample", "read").permitted());
      assertEquals(Optional.of("Ward"), store.history("", 9).entries().get(1).caller());
    }
  }
}
