package dev.entente.runtime;

import java.util.List;
import java.util.Optional;

/** What a call of a rule printed, and so whether the rule refused to act. */
public record Outcome(List<String> printed) {
  private static final String REFUSED = "refused:";

  public Outcome {
    printed = List.copyOf(printed);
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
}
