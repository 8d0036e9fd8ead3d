package dev.entente.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.store.internal.SqlJournal;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;

/** A durable operation beside a plain commit, and how long a store takes to open. */
public final class StoreCosts {
  private static final int ROUNDS = 15;
  private static final int CALLS = 100;

  private StoreCosts() {}

  /** Opens a store, checks a decision, and prints the seconds and the megabytes that it took. */
  public static void main(String[] arguments) {
    LiveWorkload workload = new LiveWorkload(2);
    long start = System.nanoTime();
    SqlJournal journal = workload.open(arguments[0]);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    int last = Integer.parseInt(arguments[1]) - 1;
    if (!workload.mayRead("Ward0", "Record" + last)
        || workload.mayRead("Ward0", "Record" + (last + 1))) {
      throw new IllegalStateException("the store does not end with record " + last);
    }
    try (journal) {
      System.gc();
      long bytes = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
      System.out.println(seconds + " " + bytes / 1_000_000);
    }
  }

  /**
   * Grows a store to 500,000 records, and measures on the way.
   *
   * @param url of an empty database
   */
  static void measure(String name, String url) throws IOException, InterruptedException {
    LiveWorkload workload = new LiveWorkload(2);
    Suite.print(
        "%n| %s, records | Operation, us | Plain commit, us | Ratio | Opening, s | Heap, MB |",
        name);
    SqlJournal journal = workload.open(url);
    try (journal;
        Connection plain = DriverManager.getConnection(url)) {
      try (Statement sql = plain.createStatement()) {
        sql.execute(
            "CREATE TABLE baseline (id "
                + (url.startsWith("jdbc:sqlite") ? "INTEGER" : "BIGINT")
                + " PRIMARY KEY, name TEXT)");
        if (url.startsWith("jdbc:sqlite")) {
          sql.execute("PRAGMA synchronous = FULL");
          sql.execute("PRAGMA busy_timeout = 30000");
        }
      }
      // The first three measurements only warm up.
      for (int size : List.of(2_000, 4_000, 6_000, 10_000, 50_000, 500_000)) {
        workload.growTo(size, 500);
        double[] micros = compare(workload, plain);
        if (size >= 10_000) {
          Suite.print(
              "| %s | %.0f | %.0f | {} | %s |",
              size, micros[0], micros[1], micros[0] / micros[1], opening(url, workload.records()));
        }
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  /** The microseconds for creating and sharing one record, and for inserting one row. */
  private static double[] compare(LiveWorkload workload, Connection plain) throws SQLException {
    double[] operations = new double[ROUNDS];
    double[] commits = new double[ROUNDS];
    try (PreparedStatement insert =
        plain.prepareStatement("INSERT INTO baseline VALUES (?, 'Record')")) {
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        workload.growTo(workload.records() + CALLS, 1);
        long middle = System.nanoTime();
        for (int call = 0; call < CALLS; call++) {
          insert.setLong(1, workload.records() + call);
          insert.executeUpdate();
        }
        commits[round] = (double) (System.nanoTime() - middle) / 1e3 / CALLS;
        operations[round] = (double) (middle - start) / 1e3 / CALLS;
      }
    }
    return new double[] {Throughput.median(operations), Throughput.median(commits)};
  }

  /** In a new JVM with 2 GB; the median of three. */
  private static String opening(String url, int records) throws IOException, InterruptedException {
    double[] seconds = new double[3];
    String heap = "";
    for (int run = 0; run < seconds.length; run++) {
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx2g",
                  "-Dentente.root=" + System.getProperty("entente.root"),
                  "-cp",
                  System.getProperty("java.class.path"),
                  StoreCosts.class.getName(),
                  url,
                  Integer.toString(records))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String[] figures =
          new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
      if (process.waitFor() != 0) {
        throw new IllegalStateException("the store did not open");
      }
      seconds[run] = Double.parseDouble(figures[0]);
      heap = figures[1];
    }
    return String.format(Locale.ROOT, "%.2f | %s", Throughput.median(seconds), heap);
  }
}
