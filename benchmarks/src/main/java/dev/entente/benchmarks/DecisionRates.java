package dev.entente.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.live.LiveOptions;
import dev.entente.server.internal.Service;
import dev.entente.server.internal.ServiceOptions;
import dev.entente.server.internal.Tokens;
import dev.entente.server.internal.http.Endpoint;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.http.HttpListener;
import dev.entente.store.internal.SqlJournal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Decisions on two threads over one, and over HTTP beside an empty handler. */
final class DecisionRates {
  private static final int RECORDS = 10_000;
  private static final int CONNECTIONS = 8;

  private DecisionRates() {}

  static void onThreads() throws InterruptedException {
    Throughput.Work copies = deciding(2);
    Throughput.Work locked = deciding(0);
    double[] rates =
        Throughput.medians(
            List.of(
                List.of(copies),
                List.of(copies, copies),
                List.of(locked),
                List.of(locked, locked),
                List.of(locked, deciding(0))));
    Suite.print("%n| decide | One thread, a second | Two threads | Ratio |");
    Suite.print("| Two readers | %.0f | %.0f | {} |", rates[0], rates[1], rates[1] / rates[0]);
    Suite.print("| Under the lock | %.0f | %.0f | {} |", rates[2], rates[3], rates[3] / rates[2]);
    Suite.print(
        "| Two machines that share nothing | %.0f | %.0f | {} |",
        rates[2], rates[4], rates[4] / rates[2]);
  }

  private static Throughput.Work deciding(int readers) {
    LiveWorkload workload = new LiveWorkload(readers);
    workload.live.step();
    workload.growTo(RECORDS, 1_000);
    String[] wards = IntStream.range(0, 100).mapToObj(n -> "Ward" + n).toArray(String[]::new);
    String[] records =
        IntStream.range(0, RECORDS).mapToObj(n -> "Record" + n).toArray(String[]::new);
    return number -> {
      int ward = number % 97;
      int record = (int) (number * 7L % RECORDS);
      if (workload.mayRead(wards[ward], records[record]) != LiveWorkload.expected(ward, record)) {
        throw new IllegalStateException("a wrong decision");
      }
    };
  }

  static void overHttp(Path folder) throws IOException, InterruptedException {
    String store = folder.resolve("http.db").toString();
    LiveWorkload workload = new LiveWorkload(0);
    SqlJournal journal = workload.open(store);
    workload.growTo(RECORDS, 1_000);
    journal.close();
    ServiceOptions options =
        new ServiceOptions(
            store,
            Endpoint.loopback(0),
            Tokens.find(Map.of(Tokens.DECIDE, "decide", Tokens.ADMIN, "admin"), folder),
            "Team",
            false,
            new ServiceOptions.FirstState(0, null, null),
            LiveOptions.STANDARD,
            SqlJournal.STANDARD_LAG,
            Limits.STANDARD,
            null,
            line -> {});
    HttpAnswer constant = new HttpAnswer(200, "application/json", Map.of(), "{}".getBytes(UTF_8));
    try (Service service = Service.start(workload.specification, options);
        HttpListener empty = HttpListener.start(Endpoint.loopback(0), call -> constant)) {
      double[] rates =
          Throughput.medians(
              List.of(
                  clients(URI.create(service.url()).getPort(), true),
                  clients(empty.port(), false)));
      Suite.print(
          "%nOver HTTP: %.0f decisions a second; an empty handler: %.0f; ratio {}",
          rates[0], rates[1], rates[0] / rates[1]);
    }
  }

  /** A client shares the processors with the server, so it does as little as it can. */
  private static List<Throughput.Work> clients(int port, boolean checked) throws IOException {
    byte[][] requests =
        IntStream.range(0, RECORDS).mapToObj(DecisionRates::request).toArray(byte[][]::new);
    List<Throughput.Work> clients = new ArrayList<>();
    for (int index = 0; index < CONNECTIONS; index++) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
      socket.setTcpNoDelay(true);
      byte[] buffer = new byte[1_024];
      clients.add(
          number -> {
            int record = number % RECORDS;
            socket.getOutputStream().write(requests[record]);
            int size = 0;
            while (size == 0 || buffer[size - 1] != '}') {
              size += socket.getInputStream().read(buffer, size, buffer.length - size);
            }
            String answer = new String(buffer, 0, size, UTF_8);
            if (!answer.contains(
                !checked
                    ? "{}"
                    : LiveWorkload.expected(record % 97, record)
                        ? "\"decision\":true"
                        : "\"decision\":false")) {
              throw new IllegalStateException(answer);
            }
          });
    }
    return clients;
  }

  private static byte[] request(int record) {
    String body =
        "{'subject':{'type':'ward','id':'Ward%s'},'action':{'name':'read'},'resource':{'type':'record','id':'Record%s'}}"
            .formatted(record % 97, record)
            .replace('\'', '"');
    return String.join(
            "\r\n",
            "POST /access/v1/evaluation HTTP/1.1",
            "Host: localhost",
            "Authorization: Bearer decide",
            "Content-Type: application/json",
            "Content-Length: " + body.length(),
            "",
            body)
        .getBytes(UTF_8);
  }
}
