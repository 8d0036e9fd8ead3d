package dev.entente.toolchain.internal.operation;

import dev.entente.runtime.Limits;
import java.util.function.Consumer;

/** What an operation works under: the limits, and where its warnings go. */
public record Circumstances(Limits limits, Consumer<String> warnings) {
  public void warn(String warning) {
    warnings.accept(warning);
  }
}
