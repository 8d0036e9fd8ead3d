package dev.entente.toolchain.internal.build;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.RoleModel;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.specialize.RoleCollector;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.compiler.specialize.Specializer;
import dev.entente.xacml.document.UnwritableText;
import dev.entente.xacml.rbac.CasbinFiles;
import dev.entente.xacml.rbac.RbacJson;
import dev.entente.xacml.rbac.RbacProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes those forms of a role-based model that permit no more than the deployed decision rule. */
final class RoleConfigurations {
  private final Compilation compilation;
  private final Specification specification;
  private final CompiledPolicy deployed;

  RoleConfigurations(Compilation compilation) {
    this.compilation = compilation;
    this.specification = compilation.specification;
    this.deployed = compilation.policy();
  }

  /** The files by relative path. */
  Map<String, String> files() {
    compilation.progress.accept("writing and checking the RBAC configurations");
    Symbol.NamedRule byRoles =
        (Symbol.NamedRule) specification.rbacPart(RbacPart.DECISION).orElseThrow();
    CompiledPolicy roles =
        byRoles.name().equals(deployed.rule.name()) && takesPlainRequests()
            ? deployed
            : new CompiledPolicy(requestSnapshot(), byRoles, deployed.seed);
    Policy own = byRoles.name().equals(deployed.rule.name()) ? roles.policy : ownPolicy();
    String unmet =
        own == null
            ? ""
            : overlap(
                roles.policy,
                resource ->
                    own.deciding(
                        resource,
                        clause ->
                            clause.decision() == Decision.PERMIT
                                && !clause.obligations().isEmpty()));
    if (!unmet.isEmpty() || (own == null && !deployed.manifest().obligations().isEmpty())) {
      leaveOut(
          "rbac/ is",
          "roles alone would grant access without the obligation that "
              + deployed.rule.name()
              + " puts on it"
              + unmet);
      return Map.of();
    }
    RoleModel model = RoleCollector.collect(roles.snapshot, byRoles);
    List<RoleModel.Local> localRoles = RoleCollector.localRoles(roles.snapshot);
    Map<String, String> files = new TreeMap<>();
    if (localRoles.isEmpty()) {
      files.putAll(RbacJson.files(model));
    } else {
      leaveOut("rbac/rbac.json and rbac/xacml are", "some roles are held in one coalition only");
    }
    String excess = excessOf(roles.policy, own);
    if (!excess.isEmpty()) {
      leaveOut(
          "rbac/xacml and rbac/casbin are",
          "roles alone would permit more than " + deployed.rule.name() + " does" + excess);
      return files;
    }
    if (localRoles.isEmpty()) {
      files.putAll(Output.below("xacml", profile(roles, model)));
    }
    try {
      files.putAll(Output.below("casbin", CasbinFiles.files(model, localRoles)));
    } catch (UnwritableText e) {
      leaveOut("rbac/casbin is", String.valueOf(e.getMessage()));
    }
    return files;
  }

  private boolean takesPlainRequests() {
    return !deployed.snapshot.isBaked() && !deployed.snapshot.isOpen();
  }

  private Snapshot requestSnapshot() {
    return new Snapshot(
        specification, compilation.machine(), compilation.circumstances.limits(), false);
  }

  /**
   * The deployed rule's policy over the same requests as that of the roles; null if there is none.
   */
  private @Nullable Policy ownPolicy() {
    try {
      return takesPlainRequests()
          ? deployed.policy
          : Specializer.specialize(requestSnapshot(), deployed.rule);
    } catch (Rejection notComparable) {
      return null;
    }
  }

  /**
   * Words for a request that roles permit and the deployed rule does not; empty if it is proved
   * that there is none.
   */
  private static String excessOf(Policy byRoles, @Nullable Policy own) {
    if (own == null) {
      return ", for all that can be told with attributes left to the request";
    }
    Optional<Attribute> required =
        own.attributes().stream().filter(Attribute::required).findFirst();
    if (required.isPresent()) {
      return ", since they would not ask for the required attribute " + required.get();
    }
    boolean sameScope = !own.anyResource() && Objects.equals(own.actions(), byRoles.actions());
    return overlap(
        byRoles,
        resource ->
            sameScope && own.clauses(resource).equals(byRoles.clauses(resource))
                ? Conditions.FALSE
                : Conditions.not(own.permitting(resource)));
  }

  /**
   * Words for a request that roles permit and that meets its resource's condition; empty if it is
   * proved that there is none.
   */
  private static String overlap(Policy byRoles, Function<String, Condition> conditions) {
    for (String resource : byRoles.sections().keySet()) {
      Condition condition = conditions.apply(resource);
      Condition both =
          Conditions.isFalse(condition)
              ? condition
              : Conditions.and(byRoles.permitting(resource), condition);
      if (!Witnesses.isImpossible(both)) {
        return Witnesses.find(both)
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
        new RbacProfile(specification.name(), model, role, membership, roles.rule.position())
            .files(
                roles.manifest(List.of(role, membership)),
                facts,
                compilation.build.policyVersion());
    return roles.checked(files, List.of(roles.snapshot.machine()), true).files();
  }

  private void leaveOut(String what, String why) {
    compilation.warn(
        Code.OUTPUT_LEFT_OUT
            .at(deployed.rule.position(), what, why)
            .withHint("deploy the bundle in xacml/, which is exact"));
  }
}
