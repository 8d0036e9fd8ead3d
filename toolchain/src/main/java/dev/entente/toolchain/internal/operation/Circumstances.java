package dev.entente.toolchain.internal.operation;

import dev.entente.runtime.Limits;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** What an operation works under: the limits, and where its warnings go. */
public record Circumstances(Limits limits, Consumer<String> warnings) {
  public void warn(String warning) {
    warnings.accept(warning);
  }

  /** The same, but that each warning is passed on only once. */
  public Circumstances withoutRepeats() {
    Set<String> shown = Collections.synchronizedSet(new HashSet<>());
    return new Circumstances(
        limits,
        warning -> {
          if (shown.add(warning)) {
            warn(warning);
          }
        });
  }
}
