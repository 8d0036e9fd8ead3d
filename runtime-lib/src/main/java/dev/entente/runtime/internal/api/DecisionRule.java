package dev.entente.runtime.internal.api;

import dev.entente.runtime.internal.value.RuleValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What generated code tells the runtime about the {@code @decision} rule.
 *
 * @param parameters those for subject, coalition, resource and action
 */
public record DecisionRule(
    RuleValue rule, List<Parameter> parameters, List<RequiredAttribute> required) {
  /**
   * What a name stands for as one of the rule's arguments.
   *
   * @param domain the parameter's enum or universe, if it has one
   * @param isText whether the parameter takes the name itself
   */
  public record Parameter(@Nullable String domain, boolean isText) {
    public static final Parameter TEXT = new Parameter(null, true);
    public static final Parameter UNTYPED = new Parameter(null, false);

    public static Parameter of(String domain) {
      return new Parameter(domain, false);
    }
  }
}
