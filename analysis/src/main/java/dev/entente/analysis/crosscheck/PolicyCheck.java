package dev.entente.analysis.crosscheck;

import dev.entente.analysis.internal.check.BundleCheck;
import dev.entente.analysis.internal.check.CheckReport;
import dev.entente.analysis.internal.check.CheckedRule;
import dev.entente.analysis.internal.check.Mismatch;
import dev.entente.analysis.internal.check.PdpQueue;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.xacml.pdp.Pdp;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Holds a bundle, running on the PDP, to the decision rule that it was compiled from. The answers,
 * and the requests that would show a dropped branch, come from {@link BundleCheck}. This class adds
 * the requests that would show an invented one, or wrong facts: those around each rule of the
 * policy, and those over the names of the state.
 */
public final class PolicyCheck {
  private final CheckedRule checked;
  private final Facts facts;
  private final List<Machine> machines;
  private final List<Request> witnesses;
  private final Set<Request> known;
  private final Set<Request> aroundRules;
  private final long seed;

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
    List<Attribute> attributes = new ArrayList<>(snapshot.attributesRead());
    attributes.removeAll(policy.attributes());
    attributes.addAll(policy.attributes());
    this.checked =
        new CheckedRule(
            snapshot.specification(),
            snapshot.machine(),
            snapshot.limits(),
            rule,
            snapshot.marks(),
            snapshot.bearers(),
            attributes,
            snapshot.isOpen());
    this.facts = facts;
    this.machines = machines;
    this.witnesses = sample.witnesses();
    this.known = sample.overKnownNames(witnesses);
    this.aroundRules = sample.around(witnesses);
    this.seed = seed;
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
    return requests(pdp, false);
  }

  /** As {@link #requireSameDecisions}, but only Permit is told from the rest. */
  public int requireSamePermits(Pdp pdp) {
    return requests(pdp, true);
  }

  private int requests(Pdp pdp, boolean permitsOnly) {
    try (PdpQueue queue = new PdpQueue(pdp)) {
      return run(queue, permitsOnly, BundleCheck.BUDGET).requests();
    }
  }

  /** For Entente's own modules: either of those, with the size of the search and a full report. */
  public CheckReport run(PdpQueue queue, boolean permitsOnly, int budget) {
    BundleCheck check = new BundleCheck(checked, queue, permitsOnly);
    try {
      known.forEach(ids -> check.runInState(facts.complete(ids), machines));
      return check.run(aroundRules, seed, budget);
    } catch (Mismatch mismatch) {
      throw new Disagreement(String.valueOf(mismatch.getMessage()));
    }
  }
}
