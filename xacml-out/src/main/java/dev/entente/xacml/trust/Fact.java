package dev.entente.xacml.trust;

import dev.entente.compiler.model.TroposPart;
import java.util.List;

/**
 * One statement of a Secure Tropos model.
 *
 * @param names the actors, then the service; for a decomposition the part, then the whole
 * @param depth a positive whole number or infinity; 0 where the statement has none
 */
public record Fact(TroposPart kind, List<String> names, double depth) {
  /** A name in double quotes, as both formats have it. */
  static String quoted(String name) {
    return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
