package dev.entente.analysis.crosscheck;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.specialize.Oracle;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.xacml.pdp.Pdp;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** Holds a bundle, running on the PDP, to the decision rule that it was compiled from. */
public final class PolicyCheck {
  private final Oracle oracle;
  private final Facts facts;
  private final List<Machine> machines;
  private final List<Request> witnesses;
  private final Set<Request> known;
  private final Set<Request> invented;

  /**
   * Prepares the check; {@code machines} are in the snapshot's state, and all answer the known
   * requests.
   */
  public PolicyCheck(
      Snapshot snapshot,
      Symbol.NamedRule rule,
      Policy policy,
      Facts facts,
      List<Machine> machines,
      long seed) {
    RequestSample sample = new RequestSample(policy, facts, snapshot.attributesRead(), seed);
    this.oracle = new Oracle(snapshot, rule);
    this.facts = facts;
    this.machines = machines;
    this.witnesses = sample.witnesses();
    this.known = sample.overKnownNames(witnesses);
    this.invented = sample.around(witnesses);
  }

  /** For each rule, a request that it decides. */
  public List<Request> witnesses() {
    return witnesses;
  }

  /**
   * Compares every decision, and returns how many requests that were.
   *
   * @throws Disagreement at the first difference
   */
  public int requireSameDecisions(Pdp pdp) {
    return compare(pdp, Decision::allows);
  }

  /** As {@link #requireSameDecisions}, but only Permit is told from the rest. */
  public int requireSamePermits(Pdp pdp) {
    return compare(
        pdp, (expected, actual) -> (expected == Decision.PERMIT) == (actual == Decision.PERMIT));
  }

  private int compare(Pdp pdp, BiPredicate<Decision, Decision> agrees) {
    for (Request ids : known) {
      Request request = facts.complete(ids);
      Decision actual = pdp.decide(request).decision();
      for (Machine machine : machines) {
        // A name that only the policy mentions is not in the machine's state.
        Decision expected =
            oracle.knowsAll(ids) ? oracle.decideInState(machine, ids) : oracle.decide(request);
        if (!agrees.test(expected, actual)) {
          boolean blamesUndef =
              agrees.test(oracle.decide(request), actual) && machine instanceof Interpreter;
          throw differ(
              request,
              machine instanceof Interpreter ? "the specification" : "the compiled machine",
              expected,
              actual,
              blamesUndef
                  ? "\n"
                      + "  hint: an @attribute function gives the rule something else than a"
                      + " request would carry: it fails, reads what the rule has updated, or is"
                      + " undef although it is false or empty for a stranger"
                  : "");
        }
      }
    }
    for (Request request : invented) {
      Decision actual = pdp.decide(request).decision();
      Decision expected = oracle.covers(request) ? oracle.decide(request) : Decision.NOT_APPLICABLE;
      if (!agrees.test(expected, actual)) {
        throw differ(request, "the specification", expected, actual, "");
      }
    }
    return known.size() + invented.size();
  }

  private static Disagreement differ(
      Request request, String judge, Decision expected, Decision actual, String hint) {
    String verdict = expected == Decision.INDETERMINATE ? "fails" : "decides " + expected;
    return new Disagreement(
        "the bundle differs on the request "
            + request
            + ": "
            + judge
            + " "
            + verdict
            + ", but AuthzForce decides "
            + actual
            + hint);
  }
}
