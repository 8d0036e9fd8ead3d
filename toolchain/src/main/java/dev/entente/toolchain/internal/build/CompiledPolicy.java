package dev.entente.toolchain.internal.build;

import static java.util.Objects.requireNonNull;

import dev.entente.analysis.crosscheck.PolicyCheck;
import dev.entente.analysis.internal.check.BundleCheck;
import dev.entente.analysis.internal.check.CheckReport;
import dev.entente.analysis.internal.check.PdpQueue;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.parse.Loader;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.ObligationExpression;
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
import dev.entente.xacml.internal.explain.Explanations;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The policy of one decision rule in one state, and its bundle. */
public final class CompiledPolicy {
  private static final int MOST_EXAMPLES = 12;

  /** The files of a bundle that has passed its check, and what the check did. */
  public record Checked(SortedMap<String, String> files, CheckReport report) {}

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

  /** The manifest of the policy's own bundle. */
  Manifest manifest() {
    List<String> obligations =
        policy.sections().values().stream()
            .flatMap(List::stream)
            .flatMap(clause -> clause.obligations().stream())
            .map(ObligationExpression::id)
            .distinct()
            .sorted()
            .toList();
    Map<Attribute, Set<DataType>> tested = new HashMap<>(policy.testedTypes());
    tested.keySet().removeAll(Attribute.IDS);
    return manifest(policy.attributes(), tested, obligations);
  }

  /** The manifest of another bundle for the same state. */
  Manifest manifest(List<Attribute> attributes) {
    return manifest(attributes, Map.of(), List.of());
  }

  private Manifest manifest(
      List<Attribute> attributes, Map<Attribute, Set<DataType>> tested, List<String> obligations) {
    return new Manifest(
        policy.name(),
        Fingerprint.of(snapshot.specification()),
        seed,
        snapshot.machine().steps(),
        snapshot.isBaked(),
        attributes,
        snapshot.isOpen(),
        tested,
        obligations);
  }

  /**
   * The bundle, once the PDP has decided as each of {@code machines}. Without a version, its
   * content gives one.
   */
  public Checked checkedBundle(List<Machine> machines, @Nullable String version) {
    SortedMap<String, String> files =
        Bundle.files(PolicyDocument.of(policy), Map.of(), manifest(), facts, version);
    files.put(Explanations.FILE, Explanations.render(policy));
    return checked(files, machines, false);
  }

  /**
   * Writes a bundle aside, reads it back, checks its decisions or just its Permits, and adds
   * examples.
   */
  Checked checked(SortedMap<String, String> files, List<Machine> machines, boolean permitsOnly) {
    try (ScratchFolder folder = new ScratchFolder(files);
        PdpQueue queue = new PdpQueue(folder.path)) {
      PolicyCheck check =
          new PolicyCheck(snapshot, rule, policy, Bundle.read(folder.path).facts(), machines, seed);
      CheckReport report = check.run(queue, permitsOnly, BundleCheck.BUDGET);
      SortedMap<String, String> all = new TreeMap<>(files);
      int number = 0;
      for (Request request : check.witnesses().stream().limit(MOST_EXAMPLES).toList()) {
        Pdp.Answer answer = queue.pdp().decide(request);
        all.putAll(
            Bundle.example(
                ++number, request, answer.decision(), answer.rule(), answer.obligations()));
      }
      return new Checked(all, report);
    } catch (IOException e) {
      throw uncheckable(e);
    } catch (UncheckedIOException e) {
      throw uncheckable(requireNonNull(e.getCause()));
    }
  }

  private static Failure uncheckable(IOException cause) {
    return new Failure(Status.WRONG, "cannot check the bundle: " + Loader.reason(cause));
  }
}
