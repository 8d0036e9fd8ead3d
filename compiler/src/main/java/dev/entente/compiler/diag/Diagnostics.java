package dev.entente.compiler.diag;

import dev.entente.compiler.source.Position;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what the passes find. */
public final class Diagnostics {
  private record Key(Code code, Position position) {}

  private final Map<Key, Diagnostic> found = new LinkedHashMap<>();

  /** Adds a finding, unless its place already has one of that code. */
  public void report(Diagnostic diagnostic) {
    found.putIfAbsent(new Key(diagnostic.code(), diagnostic.position()), diagnostic);
  }

  public boolean anyFatal() {
    return found.keySet().stream().anyMatch(key -> key.code().weight() == Code.Weight.FATAL);
  }

  /** The findings by file and place. */
  public List<Diagnostic> sorted() {
    return found.values().stream()
        .sorted(
            Comparator.comparing((Diagnostic d) -> d.position().file().name())
                .thenComparingInt(d -> d.position().line())
                .thenComparingInt(d -> d.position().column()))
        .toList();
  }
}
