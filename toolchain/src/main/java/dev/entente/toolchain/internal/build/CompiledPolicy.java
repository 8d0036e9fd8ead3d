package dev.entente.toolchain.internal.build;

import dev.entente.analysis.crosscheck.PolicyCheck;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.specialize.FactCollector;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.compiler.specialize.Specializer;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.toolchain.Failure;
import dev.entente.toolchain.Fingerprint;
import dev.entente.toolchain.Status;
import dev.entente.toolchain.internal.files.ScratchFolder;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.document.PolicyDocument;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The policy of one decision rule in one state, and its bundle. */
public final class CompiledPolicy {
  private static final int MOST_EXAMPLES = 12;

  /** The files of a bundle that has passed its check, and how many requests that compared. */
  public record Checked(SortedMap<String, String> files, int requests) {}

  public final Snapshot snapshot;
  public final Symbol.NamedRule rule;
  public final Policy policy;
  public final Facts facts;
  public final long seed;

  public CompiledPolicy(Snapshot snapshot, Symbol.NamedRule rule, long seed) {
    this.snapshot = snapshot;
    this.rule = rule;
    this.seed = seed;
    this.policy = Specializer.specialize(snapshot, rule);
    this.facts = FactCollector.collect(snapshot, rule, policy);
  }

  public Manifest manifest(List<Attribute> attributes) {
    return new Manifest(
        policy.name(),
        Fingerprint.of(snapshot.specification()),
        seed,
        snapshot.machine().steps(),
        snapshot.isBaked(),
        attributes);
  }

  /** The bundle, once the PDP has decided as each of {@code machines}. */
  public Checked checkedBundle(List<Machine> machines) {
    SortedMap<String, String> files =
        Bundle.files(PolicyDocument.of(policy), Map.of(), manifest(policy.attributes()), facts);
    return checked(files, machines, PolicyCheck::requireSameDecisions);
  }

  /** Writes a bundle aside, reads it back, runs {@code comparison} on it, and adds examples. */
  public Checked checked(
      SortedMap<String, String> files,
      List<Machine> machines,
      BiFunction<PolicyCheck, Pdp, Integer> comparison) {
    try (ScratchFolder folder = new ScratchFolder(files);
        Pdp pdp = new Pdp(folder.path)) {
      PolicyCheck check =
          new PolicyCheck(snapshot, rule, policy, Bundle.read(folder.path).facts(), machines, seed);
      int requests = comparison.apply(check, pdp);
      SortedMap<String, String> all = new TreeMap<>(files);
      int number = 0;
      for (Request request : check.witnesses().stream().limit(MOST_EXAMPLES).toList()) {
        Pdp.Answer answer = pdp.decide(request);
        all.putAll(Bundle.example(++number, request, answer.decision(), answer.rule()));
      }
      return new Checked(all, requests);
    } catch (IOException e) {
      throw new Failure(Status.WRONG, "cannot check the bundle: " + Loader.reason(e));
    }
  }
}
