package dev.entente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What one command printed, and its exit status. */
record Terminal(int status, String out, String err) {
  static Terminal run(Object... arguments) {
    return typing("", arguments);
  }

  static Terminal typing(String input, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new StringReader(input),
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    // Notes of progress come only where the machine is slow.
    String told = err.toString().replaceAll("(?m)^(note: still working )?after \\d+ s: .*\\R", "");
    return new Terminal(status, out.toString(), told);
  }

  /** Asserts a failure with one message that holds all of {@code words}, and no stack trace. */
  void assertFailed(int expectedStatus, String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    assertThat(err.lines().filter(line -> line.contains("error"))).hasSize(1);
    assertThat(status).as(err).isEqualTo(expectedStatus);
  }
}
