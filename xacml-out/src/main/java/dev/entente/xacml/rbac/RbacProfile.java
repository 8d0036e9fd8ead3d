package dev.entente.xacml.rbac;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.RoleModel;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.document.PolicyElement;
import dev.entente.xacml.document.PolicyElement.Combining;
import dev.entente.xacml.document.Ranges;
import dev.entente.xacml.document.RequestChecks;
import dev.entente.xacml.document.RuleElement;
import dev.entente.xacml.document.Vocabulary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A role-based model in the form of the OASIS RBAC profile. A Role PolicySet alone matches its
 * role, and refers to the role's Permission PolicySet, which refers to those of its juniors.
 */
public final class RbacProfile {
  private final String name;
  private final RoleModel model;
  private final Attribute role;
  private final Attribute membership;
  private final Map<String, PolicyElement> files = new LinkedHashMap<>();
  private final Map<String, List<String>> owned = new TreeMap<>();
  private final Set<String> written = new HashSet<>();

  /**
   * Prepares the profile.
   *
   * @param role the attribute with the roles that the subject acts in
   * @param membership the attribute with the coalitions that it is a member of
   */
  public RbacProfile(String specification, RoleModel model, Attribute role, Attribute membership) {
    this.name = specification;
    this.model = model;
    this.role = role;
    this.membership = membership;
    model
        .owners()
        .forEach(
            (item, owners) ->
                owners.forEach(
                    owner -> owned.computeIfAbsent(owner, o -> new ArrayList<>()).add(item)));
  }

  /** The files of the bundle. */
  public SortedMap<String, String> files(Manifest manifest, Facts facts) {
    model.roles().forEach(this::writePermissions);
    List<PolicyElement> grants =
        new ArrayList<>(
            new Ranges(
                    Attribute.SUBJECT,
                    id("owners"),
                    Combining.PERMIT_OVERRIDES,
                    some -> List.of(owners(some)))
                .of(List.copyOf(owned.keySet())));
    grants.addAll(
        new Ranges(
                role,
                id("roles"),
                Combining.PERMIT_OVERRIDES,
                some -> some.stream().map(this::roleSet).toList())
            .of(model.roles()));

    PolicyElement root =
        PolicyElement.set(
            id(),
            Combining.DENY_OVERRIDES,
            "The roles of "
                + name
                + ", after the RBAC profile of XACML. Only Permit grants access.",
            Conditions.TRUE,
            List.of(
                PolicyElement.set(
                    id("grants"),
                    Combining.PERMIT_OVERRIDES,
                    "What owners and roles may do.",
                    Conditions.TRUE,
                    grants),
                RequestChecks.OF_IDS.policy(name, List.of())));
    return Bundle.files(root, files, manifest, facts);
  }

  private PolicyElement roleSet(String one) {
    return PolicyElement.set(
        id("RPS", one),
        Combining.PERMIT_OVERRIDES,
        "The Role PolicySet of " + one + ".",
        Conditions.is(role, one),
        List.of(PolicyElement.reference(id("PPS", one))));
  }

  private PolicyElement owners(List<String> owners) {
    List<RuleElement> rules = new ArrayList<>();
    for (String owner : owners) {
      rules.add(
          permit(
              id("owners", owner),
              Conditions.is(Attribute.SUBJECT, owner),
              Conditions.is(
                  Attribute.RESOURCE, ValueSet.copyOf(requireNonNull(owned.get(owner))))));
    }
    Condition anyAction = Conditions.is(Attribute.ACTION, ValueSet.copyOf(model.operations()));
    return PolicyElement.policy(
        owners.size() == owned.size() ? id("owners") : id("owners-from", owners.get(0)),
        "An owner may do anything with its items.",
        anyAction,
        rules);
  }

  /** Writes a role's file after those of its juniors, which a PDP must have read first. */
  private void writePermissions(String senior) {
    if (!written.add(senior)) {
      return;
    }
    List<String> juniors = model.juniors().getOrDefault(senior, List.of());
    juniors.forEach(this::writePermissions);
    List<RuleElement> rules = new ArrayList<>();
    for (RoleModel.Permission permission : model.granted().getOrDefault(senior, List.of())) {
      List<String> holders = model.holders().getOrDefault(permission.object(), List.of());
      if (!holders.isEmpty()) {
        rules.add(
            permit(
                id("permission", senior, permission.object(), permission.operation()),
                Conditions.is(Attribute.RESOURCE, permission.object()),
                Conditions.is(Attribute.ACTION, permission.operation()),
                Conditions.is(Attribute.COALITION, ValueSet.copyOf(holders)),
                new Condition.Shares(Attribute.COALITION, membership)));
      }
    }
    List<PolicyElement> children = new ArrayList<>();
    children.add(
        PolicyElement.policy(
            id("permissions", senior),
            "The permissions assigned to " + senior + ".",
            Conditions.TRUE,
            rules));
    juniors.forEach(junior -> children.add(PolicyElement.reference(id("PPS", junior))));
    // The number keeps apart the roles whose names differ only in what a file name cannot hold.
    String file =
        "pps-"
            + (model.roles().indexOf(senior) + 1)
            + "-"
            + senior.replaceAll("[^A-Za-z0-9]+", "_").replaceFirst("(?<=^.{40}).*", "")
            + ".xml";
    files.put(
        file,
        PolicyElement.set(
            id("PPS", senior),
            Combining.PERMIT_OVERRIDES,
            "The Permission PolicySet of " + senior + ".",
            Conditions.TRUE,
            children));
  }

  private static RuleElement permit(String id, Condition... parts) {
    Condition all = Conditions.all(List.of(parts));
    return RuleElement.of(id, Decision.PERMIT, "Permit if " + all + ".", all);
  }

  private String id(String... parts) {
    return Vocabulary.id(
        name, Stream.concat(Stream.of("rbac"), Stream.of(parts)).toArray(String[]::new));
  }
}
