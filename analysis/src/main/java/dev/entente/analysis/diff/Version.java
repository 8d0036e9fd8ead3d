package dev.entente.analysis.diff;

import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.specialize.Oracle;

/** One version of a policy, with the facts of its state and the rule that it was compiled from. */
public record Version(Policy policy, Facts facts, Oracle oracle) {
  /** Whether the decision rule itself permits a request. */
  boolean permits(Request request) {
    return oracle.covers(request)
        && policy.requiredScope().holdsFor(request)
        && oracle.decide(request) == Decision.PERMIT;
  }
}
