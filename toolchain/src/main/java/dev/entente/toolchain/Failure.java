package dev.entente.toolchain;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Diagnostic;
import java.util.Collection;
import java.util.List;

/** An operation did not succeed. The message is complete, and fit to show to the user. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  public Failure(Status status, String message) {
    super("error: " + message, null, false, false);
    this.status = status;
  }

  public Failure(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::render).collect(joining("\n")), null, false, false);
    this.status = Status.of(diagnostics);
  }

  private Failure(String message, Status status) {
    super(message, null, false, false);
    this.status = status;
  }

  /** Rendered warnings, shown as errors before {@code last}. */
  static Failure ofWarnings(Collection<String> warnings, Failure last) {
    StringBuilder message = new StringBuilder();
    for (String warning : warnings) {
      String error = warning.replaceFirst("^(|.*?: )warning(?=[\\[:])", "$1error");
      message.append(error.equals(warning) ? "error: " + warning : error).append('\n');
    }
    return new Failure(message.append(last.getMessage()).toString(), last.status);
  }

  public Status status() {
    return status;
  }
}
