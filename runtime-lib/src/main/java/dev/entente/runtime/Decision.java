package dev.entente.runtime;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The answer of a generated machine to an access request.
 *
 * @param effect what was decided
 * @param obligations what the caller must do if it acts on the decision; equal ones count once
 * @param problem why the decision rule did not decide, if so: the resource is unknown, a required
 *     attribute is missing, or the rule failed
 */
public record Decision(Effect effect, List<Obligation> obligations, Optional<String> problem) {
  /** The three answers. Only {@link #PERMIT} grants access. */
  public enum Effect {
    PERMIT,
    DENY,
    /** The policy says nothing about the request. */
    NOT_APPLICABLE
  }

  /**
   * A call of an {@code @obligation} rule.
   *
   * @param id the id that follows the tag
   * @param assignments the arguments by parameter name, but for those that are {@code undef}. A
   *     value is a {@code String}, a {@code Double}, a {@code Boolean} or a {@code List} of values;
   *     an element is given by its name.
   */
  public record Obligation(String id, Map<String, Object> assignments) {
    public Obligation {
      assignments = Collections.unmodifiableMap(new LinkedHashMap<>(assignments));
    }
  }

  public Decision {
    obligations = List.copyOf(obligations);
  }

  /** Whether access is granted. A caller that cannot fulfil an obligation must still refuse it. */
  public boolean permitted() {
    return effect == Effect.PERMIT;
  }
}
