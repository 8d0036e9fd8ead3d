package dev.entente.toolchain;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import java.util.List;

/** How an operation ended, with the exit status that says so. */
public enum Status {
  DONE(0),
  /** The specification is wrong, or a check failed. */
  WRONG(1),
  /** Wrong usage, or a file that cannot be read or written. */
  USAGE(2),
  /** A bound was reached before an answer. */
  BOUND(3);

  private final int code;

  Status(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** The status that these findings call for. */
  public static Status of(List<Diagnostic> diagnostics) {
    List<Diagnostic> errors = diagnostics.stream().filter(Diagnostic::isError).toList();
    return errors.isEmpty()
        ? DONE
        : errors.stream().allMatch(error -> error.code() == Code.LIMIT) ? BOUND : WRONG;
  }
}
