package dev.entente.analysis.internal.check;

import dev.entente.compiler.source.Position;
import java.util.List;

/**
 * What a check did. Every answer agreed.
 *
 * @param exhaustive whether it asked every combination of its candidates that the rule can tell
 *     apart
 * @param unreached the branches of the user's own code that no request took
 */
public record CheckReport(int requests, boolean exhaustive, List<Position> unreached) {
  /** How the requests were chosen. */
  public String method() {
    return exhaustive ? "every combination" : "a sample";
  }
}
