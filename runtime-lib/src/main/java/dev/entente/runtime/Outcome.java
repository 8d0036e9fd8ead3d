package dev.entente.runtime;

import java.util.List;
import java.util.Optional;

/**
 * What a call of a rule said, and so whether the rule refused to act.
 *
 * @param printed the lines that it printed
 * @param warnings why the call probably did not do what its caller meant, such as removing a member
 *     who is none. A warning starts with {@code file:line:column} if a rule of yours made the call.
 */
public record Outcome(List<String> printed, List<String> warnings) {
  private static final String REFUSED = "refused:";

  public Outcome {
    printed = List.copyOf(printed);
    warnings = List.copyOf(warnings);
  }

  /** An outcome without warnings. */
  public Outcome(List<String> printed) {
    this(printed, List.of());
  }

  /** Whether the rule printed a line that starts with {@code refused:}, as the library's do. */
  public boolean refused() {
    return refusal().isPresent();
  }

  /** The reason that follows {@code refused:}, if the rule refused. */
  public Optional<String> refusal() {
    return printed.stream()
        .filter(line -> line.startsWith(REFUSED))
        .map(line -> line.substring(REFUSED.length()).strip())
        .findFirst();
  }

  @Override
  public String toString() {
    return "Outcome[printed="
        + printed
        + (warnings.isEmpty() ? "" : ", warnings=" + warnings)
        + "]";
  }
}
