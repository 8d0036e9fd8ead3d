package dev.entente.compiler.policy;

import dev.entente.runtime.internal.value.Element;
import org.jspecify.annotations.Nullable;

/** The answer to a request. */
public enum Decision {
  PERMIT("Permit"),
  DENY("Deny"),
  NOT_APPLICABLE("NotApplicable"),
  /** The decision rule, or the engine, failed. */
  INDETERMINATE("Indeterminate");

  private final String word;

  Decision(String word) {
    this.word = word;
  }

  /** The decision that a result of the decision rule stands for. */
  public static Decision ofResult(@Nullable Object result) {
    String label = result instanceof Element element ? String.valueOf(element.label()) : "";
    return switch (label) {
      case "permit" -> PERMIT;
      case "deny" -> DENY;
      case "notapplicable" -> NOT_APPLICABLE;
      default -> INDETERMINATE;
    };
  }

  /** Whether a policy may give {@code answer} where the specification gives this. */
  public boolean allows(Decision answer) {
    return this == INDETERMINATE ? answer != PERMIT : answer == this;
  }

  /** The decision as XACML spells it. */
  @Override
  public String toString() {
    return word;
  }
}
