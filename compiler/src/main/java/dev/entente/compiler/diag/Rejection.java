package dev.entente.compiler.diag;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Stops work on a specification for the given reasons. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public Rejection(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public Rejection(List<Diagnostic> diagnostics) {
    super(null, null, false, false);
    this.diagnostics = List.copyOf(diagnostics);
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String getMessage() {
    return diagnostics.stream().map(Diagnostic::render).collect(joining("\n"));
  }
}
