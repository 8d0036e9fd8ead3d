package dev.entente.toolchain.internal.build;

import dev.entente.analysis.internal.check.CheckReport;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.policy.OmittedAttributes;
import dev.entente.compiler.source.Position;
import dev.entente.xacml.internal.client.RequestClass;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The XACML bundle of the decision rule, and the Java class that writes requests for it. */
final class XacmlOutput implements Output {
  @Override
  public String name() {
    return "xacml";
  }

  @Override
  public Optional<Product> make(Compilation compilation) {
    if (compilation.specification.decision().isEmpty()) {
      return Optional.of(new Product(Map.of(), "xacml: none, since no rule is marked @decision"));
    }
    CompiledPolicy compiled = compilation.policy();
    OmittedAttributes.find(compiled.policy).forEach(compilation::warn);
    compilation.progress.accept("checking the bundle on AuthzForce");
    CompiledPolicy.Checked checked =
        compiled.checkedBundle(List.of(compilation.machine()), compilation.build.policyVersion());
    CheckReport report = checked.report();
    for (Position branch : report.unreached()) {
      compilation.warn(
          Code.UNREACHED_BRANCH
              .at(
                  branch,
                  "no request of the build's check reaches this branch, so it is dead or has not"
                      + " been tested")
              .withHint("remove it, or see whether an earlier test takes all its requests"));
    }
    Map<String, String> files = Output.below(name(), checked.files());
    JavaOutput java = new JavaOutput();
    if (compilation.wants(java)
        && compiled.policy.attributes().size() <= RequestClass.MOST_ATTRIBUTES) {
      RequestClass request =
          RequestClass.of(
              compilation.build.packageName(),
              compilation.javaBackEnd().simpleName() + "XacmlRequest",
              compiled.manifest());
      files.put(java.name() + "/" + request.path(), request.render());
    }
    return Optional.of(
        new Product(
            files,
            "xacml: %s rules, from the state after step %s; AuthzForce decides as the specification on %s requests (%s)"
                .formatted(
                    compiled.policy.sections().values().stream().mapToInt(List::size).sum(),
                    compilation.machine().steps(),
                    report.requests(),
                    report.method())));
  }
}
