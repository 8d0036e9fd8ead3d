package dev.entente.toolchain.internal.build;

import dev.entente.analysis.crosscheck.PolicyCheck;
import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.RoleModel;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.specialize.RoleCollector;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.compiler.specialize.Specializer;
import dev.entente.runtime.Limits;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.toolchain.Build;
import dev.entente.xacml.document.UnwritableText;
import dev.entente.xacml.rbac.CasbinFiles;
import dev.entente.xacml.rbac.RbacJson;
import dev.entente.xacml.rbac.RbacProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The RBAC configurations of a role-based model. */
public final class RoleExport {
  private final CompiledPolicy deployed;
  private final Specification specification;
  private final Limits limits;
  private final Consumer<String> warnings;

  public RoleExport(CompiledPolicy deployed, Limits limits, Consumer<String> warnings) {
    this.deployed = deployed;
    this.specification = deployed.snapshot.specification();
    this.limits = limits;
    this.warnings = warnings;
  }

  /** The files by relative path; none if the model has no roles. */
  public Map<String, String> files() {
    if (specification.rbacPart(RbacPart.ROLES).isEmpty()) {
      return Map.of();
    }
    Object obstacles =
        specification
            .rbacPart(RbacPart.INEXACT)
            .map(part -> deployed.snapshot.machine().query(part.name()))
            .orElse(null);
    if (obstacles instanceof ValueSet reasons && !reasons.equals(ValueSet.EMPTY)) {
      leaveOut(
          "rbac/ is",
          Stream.of(reasons.toArray()).map(Values::text).collect(Collectors.joining("; ")));
      return Map.of();
    }
    Symbol.NamedRule byRoles =
        (Symbol.NamedRule) specification.rbacPart(RbacPart.DECISION).orElseThrow();
    CompiledPolicy roles = new CompiledPolicy(requestSnapshot(), byRoles, deployed.seed);
    RoleModel model = RoleCollector.collect(roles.snapshot, byRoles);
    Map<String, String> files = new TreeMap<>(RbacJson.files(model));
    String excess = excessOf(roles.policy);
    if (!excess.isEmpty()) {
      leaveOut(
          "rbac/xacml and rbac/casbin are",
          "roles alone would permit more than " + deployed.rule.name() + " does" + excess);
      return files;
    }
    files.putAll(Build.below("xacml", profile(roles, model)));
    try {
      files.putAll(Build.below("casbin", CasbinFiles.files(model)));
    } catch (UnwritableText e) {
      leaveOut("rbac/casbin is", String.valueOf(e.getMessage()));
    }
    return files;
  }

  private Snapshot requestSnapshot() {
    return new Snapshot(specification, deployed.snapshot.machine(), limits, false);
  }

  /**
   * Words for a request that roles permit and the deployed rule does not; empty if it is proved
   * that there is none.
   */
  private String excessOf(Policy byRoles) {
    Policy own;
    try {
      own =
          deployed.snapshot.isBaked()
              ? Specializer.specialize(requestSnapshot(), deployed.rule)
              : deployed.policy;
    } catch (Rejection notComparable) {
      return ", for all that can be told with attributes left to the request";
    }
    for (String resource : byRoles.sections().keySet()) {
      if (!own.anyResource()
          && own.clauses(resource).equals(byRoles.clauses(resource))
          && Objects.equals(own.actions(), byRoles.actions())) {
        continue;
      }
      Condition excess =
          Conditions.and(byRoles.permitting(resource), Conditions.not(own.permitting(resource)));
      if (!Witnesses.isImpossible(excess)) {
        return Witnesses.find(excess)
            .map(request -> ", for instance " + request)
            .orElse(", for all that can be proved");
      }
    }
    return "";
  }

  private Map<String, String> profile(CompiledPolicy roles, RoleModel model) {
    Attribute role = roles.snapshot.attributeOf(RbacPart.ACTING);
    Attribute membership = roles.snapshot.attributeOf(RbacPart.MEMBERSHIP);
    Map<String, Request> subjects = new TreeMap<>();
    model.acting().forEach((user, its) -> subjects.put(user, Request.EMPTY.with(role, its)));
    Map<String, List<String>> coalitions = new TreeMap<>();
    model
        .members()
        .forEach(
            (coalition, users) ->
                users.forEach(
                    user ->
                        coalitions.computeIfAbsent(user, u -> new ArrayList<>()).add(coalition)));
    coalitions.forEach(
        (user, its) ->
            subjects.put(user, subjects.getOrDefault(user, Request.EMPTY).with(membership, its)));
    Facts facts = new Facts(roles.facts.names(), subjects, Map.of(), Request.EMPTY);
    SortedMap<String, String> files =
        new RbacProfile(specification.name(), model, role, membership)
            .files(roles.manifest(List.of(role, membership)), facts);
    return roles
        .checked(files, List.of(roles.snapshot.machine()), PolicyCheck::requireSamePermits)
        .files();
  }

  private void leaveOut(String what, String why) {
    warnings.accept(
        Code.OUTPUT_LEFT_OUT
            .at(deployed.rule.position(), what, why)
            .withHint("deploy the bundle in xacml/, which is exact")
            .render());
  }
}
