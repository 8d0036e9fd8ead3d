package dev.entente.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A PostgreSQL server of the tests' own, on loopback. */
final class PostgresCluster {
  private final Path programs;
  private final Path folder = Files.createTempDirectory("entente-postgres");
  private final int port;

  PostgresCluster(Path programs) throws Exception {
    this.programs = programs;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    if (isRoot()) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    run(
        "initdb",
        "--no-sync",
        "--auth=trust",
        "--username=entente",
        "--encoding=UTF8",
        "--no-locale");
    start();
  }

  /** Where Debian puts the server's programs. */
  static Optional<Path> findPrograms() throws IOException {
    Path versions = Path.of("/usr/lib/postgresql");
    try (Stream<Path> all = Files.isDirectory(versions) ? Files.list(versions) : Stream.empty()) {
      return all.map(version -> version.resolve("bin"))
          .filter(bin -> Files.exists(bin.resolve("initdb")))
          .max(Comparator.naturalOrder());
    }
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=entente&password=secret";
  }

  void start() throws Exception {
    run(
        "pg_ctl",
        "start",
        "--wait",
        "--log=" + folder.resolve("log"),
        "-o",
        "-h 127.0.0.1 -k '' -p " + port);
  }

  /** Stops as in a crash, so that the next start has to recover. */
  void crash() throws IOException, InterruptedException {
    run("pg_ctl", "stop", "--wait", "--mode=immediate");
  }

  private void run(String program, String... arguments) throws IOException, InterruptedException {
    // PostgreSQL does not run as root.
    List<String> command =
        new ArrayList<>(isRoot() ? List.of("runuser", "-u", "nobody", "--") : List.of());
    command.addAll(
        List.of(programs.resolve(program).toString(), "-D", folder.resolve("data").toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  void remove() throws IOException, InterruptedException {
    if (Files.exists(folder.resolve("data/postmaster.pid"))) {
      crash();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
