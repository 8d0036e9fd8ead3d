package dev.entente.analysis.crosscheck;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.specialize.FactCollector;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.compiler.specialize.Specializer;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.document.PolicyDocument;
import dev.entente.xacml.pdp.Pdp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A specification's policy, running on AuthzForce after {@code edit} has had its way with the
 * files.
 */
record Deployed(Snapshot snapshot, Symbol.NamedRule rule, Policy policy, Facts facts, Pdp pdp) {
  static Deployed of(Specification model, boolean baked, Path folder, UnaryOperator<String> edit)
      throws IOException {
    Interpreter machine = new Interpreter(model, new Settings());
    machine.start();
    while (machine.canStep()) {
      machine.step();
    }
    Snapshot snapshot = new Snapshot(model, machine, Limits.STANDARD, baked);
    Symbol.NamedRule rule = model.decision().orElseThrow();
    Policy policy = Specializer.specialize(snapshot, rule);
    Facts facts = FactCollector.collect(snapshot, rule, policy);
    Manifest manifest = new Manifest(model.name(), "", 0, 0, baked, policy.attributes());
    Files.createDirectories(folder.resolve("policies"));
    for (Map.Entry<String, String> file :
        Bundle.files(PolicyDocument.of(policy), Map.of(), manifest, facts).entrySet()) {
      Files.writeString(
          folder.resolve(file.getKey()),
          file.getKey().startsWith("policies") ? edit.apply(file.getValue()) : file.getValue());
    }
    return new Deployed(snapshot, rule, policy, facts, new Pdp(folder));
  }

  PolicyCheck check() {
    return new PolicyCheck(snapshot, rule, policy, facts, List.of(snapshot.machine()), 0);
  }
}
