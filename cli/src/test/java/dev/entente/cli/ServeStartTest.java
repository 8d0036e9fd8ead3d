package dev.entente.cli;

import dev.entente.toolchain.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The starts of {@code serve} that fail. Its port is always taken, so that none can go on. */
@Timeout(300)
class ServeStartTest {
  private static final String COUNTER =
      "CoreASM Counter use Standard init Count function N : -> NUMBER initially 0 rule Count = N :="
          + " N + 1";

  @TempDir Path folder;

  private Terminal serve(String specification, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("counter.casm"), specification);
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Stream<Object> command =
          Stream.of(
              "serve",
              file,
              "--store",
              folder.resolve("counter.db"),
              "--port",
              taken.getLocalPort());
      return Terminal.run(Stream.concat(command, Stream.of(options)).toArray());
    }
  }

  @Test
  void eachSaysWhatToChange() throws IOException {
    serve(COUNTER).assertFailed(Status.BOUND.code(), "the run has not ended", "--steps N");
    serve(COUNTER, "--state", folder.resolve("none.json"))
        .assertFailed(Status.USAGE.code(), "none.json");
    serve(COUNTER, "--steps", 3).assertFailed(Status.USAGE.code(), "cannot listen on 127.0.0.1");
    serve(COUNTER, "--tls-keystore", folder.resolve("counter.casm"))
        .assertFailed(Status.USAGE.code(), "as a PKCS#12 key store");
    serve(COUNTER.replace(" N ", " M "))
        .assertFailed(Status.USAGE.code(), "only the store has: function N", "@migrates \"N\"");
  }
}
