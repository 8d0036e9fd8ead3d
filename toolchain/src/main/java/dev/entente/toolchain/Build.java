package dev.entente.toolchain;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.OmittedAttributes;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.state.BadStateException;
import dev.entente.state.StateFile;
import dev.entente.toolchain.internal.build.CompiledPolicy;
import dev.entente.toolchain.internal.build.RoleExport;
import dev.entente.toolchain.internal.build.TroposExport;
import dev.entente.toolchain.internal.operation.Failures;
import dev.entente.toolchain.internal.run.RefusedSetups;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to build a specification. In order: generate the Java; run the specification to its end, or
 * restore a saved state; specialize the decision rule; write each bundle aside and hold it, on the
 * PDP, to the rule. Nothing reaches the output folder here: see {@link OutputFolder}.
 *
 * @param maxSteps the run must end within so many
 * @param baked whether to fold the attributes' current values into the policies
 * @param state a saved state to compile from in place of a run, or null
 */
public record Build(
    long maxSteps, long seed, boolean baked, String packageName, @Nullable Path state) {
  public static final long DEFAULT_STEPS = 100_000;

  /**
   * What a build made, as texts by relative path, and a line about each part.
   *
   * @param xacml empty without a decision rule
   * @param rbac empty unless the model is role-based
   * @param trust empty unless it is one of Secure Tropos; else below {@code rt} and {@code datalog}
   */
  public record Products(
      Map<String, String> java,
      Map<String, String> xacml,
      Map<String, String> rbac,
      Map<String, String> trust,
      List<String> summary) {
    /** All files, each kind in its folder. */
    public SortedMap<String, String> files() {
      SortedMap<String, String> files = new TreeMap<>(below("java", java));
      files.putAll(below("xacml", xacml));
      files.putAll(below("rbac", rbac));
      files.putAll(trust);
      return files;
    }
  }

  /** The same files, in a folder. */
  public static Map<String, String> below(String folder, Map<String, String> files) {
    Map<String, String> moved = new TreeMap<>();
    files.forEach((path, text) -> moved.put(folder + "/" + path, text));
    return moved;
  }

  Products perform(Specification specification, Limits limits, Consumer<String> warnings) {
    JavaBackEnd backEnd;
    try {
      backEnd = new JavaBackEnd(specification, packageName);
    } catch (IllegalArgumentException e) {
      throw new Failure(Status.USAGE, String.valueOf(e.getMessage()));
    }
    JavaSource api = backEnd.api();
    JavaSource rules = backEnd.rules();
    Map<String, String> java = Map.of(api.path(), api.text(), rules.path(), rules.text());
    List<String> summary = new ArrayList<>(List.of("java: " + api.className()));
    Symbol.NamedRule decision = specification.decision().orElse(null);
    if (decision == null) {
      if (state != null) {
        throw new Failure(
            Status.USAGE, "a saved state is of no use without a rule marked @decision");
      }
      summary.add("xacml: none, since no rule is marked @decision");
      return new Products(java, Map.of(), Map.of(), Map.of(), summary);
    }
    Interpreter machine = finalState(specification, limits, warnings);
    Map<String, String> trust = TroposExport.files(specification, machine, warnings);
    CompiledPolicy export =
        new CompiledPolicy(new Snapshot(specification, machine, limits, baked), decision, seed);
    OmittedAttributes.find(export.policy).forEach(warning -> warnings.accept(warning.render()));
    CompiledPolicy.Checked xacml = export.checkedBundle(List.of(machine));
    summary.add(
        "xacml: %s rules, from the state after step %s; AuthzForce decides as the specification on %s requests"
            .formatted(
                export.policy.sections().values().stream().mapToInt(List::size).sum(),
                machine.steps(),
                xacml.requests()));
    Map<String, String> rbac = new RoleExport(export, limits, warnings).files();
    if (!rbac.isEmpty()) {
      summary.add(
          "rbac: "
              + rbac.keySet().stream()
                  .map(path -> path.replaceFirst("/.*", "/"))
                  .distinct()
                  .collect(joining(", ")));
    }
    trust.keySet().forEach(path -> summary.add(path.replace("/", ": ")));
    return new Products(java, xacml.files(), rbac, trust, summary);
  }

  Interpreter finalState(Specification specification, Limits limits, Consumer<String> warnings) {
    Interpreter machine = new Interpreter(specification, new Settings().seed(seed).limits(limits));
    machine.trackOrigins();
    machine.start();
    if (state != null) {

      try {
        StateFile.restore(machine, state);
      } catch (BadStateException e) {
        throw new Failure(Status.USAGE, "cannot use the state in " + state + ": " + e.getMessage());
      } catch (IOException e) {
        throw Failures.of("read", state, e);
      }

      return machine;
    }
    RefusedSetups.takeInitStep(machine, warnings);
    while (machine.steps() < maxSteps && machine.canStep()) {
      machine.step();
    }
    if (machine.canStep()) {
      throw new Failure(
          Status.BOUND,
          "the run of %s has not ended after %s steps, so there is no final state to compile the policy from"
                  .formatted(specification.files().get(0).path(), maxSteps)
              + "\n"
              + "  hint: let every agent stop (program(self) := undef, or shutdown), raise --steps,"
              + " or save a state with 'run --steps N --save-state FILE' and build with --state"
              + " FILE");
    }
    return machine;
  }
}
