package dev.entente.xacml.rbac;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.RoleModel;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.xacml.bundle.Bundle;
import dev.entente.xacml.bundle.Manifest;
import dev.entente.xacml.document.PolicyElement;
import dev.entente.xacml.document.PolicyElement.Combining;
import dev.entente.xacml.document.Ranges;
import dev.entente.xacml.document.RequestChecks;
import dev.entente.xacml.document.RuleElement;
import dev.entente.xacml.document.RuleTable;
import dev.entente.xacml.document.Vocabulary;
import dev.entente.xacml.internal.text.Digests;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A role-based model in the form of the OASIS RBAC profile. A Role PolicySet alone matches its
 * role, and refers to the role's Permission PolicySet, which refers to those of its juniors.
 */
public final class RbacProfile {
  /**
   * AuthzForce's server follows ten references at most. A role that stands higher refers to its
   * juniors directly.
   */
  private static final int MOST_LEVELS = 8;

  private final String name;
  private final RoleModel model;
  private final Attribute role;
  private final Attribute membership;
  private final Map<String, PolicyElement> files = new LinkedHashMap<>();
  private final Map<String, List<String>> owned = new TreeMap<>();
  private final Map<String, Integer> heights = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /**
   * Where the rule stands that decides by roles; null keeps a rule for each group of items, however
   * many there are.
   */
  private final @Nullable Position origin;

  /**
   * Prepares the profile.
   *
   * @param role the attribute with the roles that the subject acts in
   * @param membership the attribute with the coalitions that it is a member of
   */
  public RbacProfile(String specification, RoleModel model, Attribute role, Attribute membership) {
    this(specification, model, role, membership, null);
  }

  /**
   * The same, which writes a large model as tables; {@code origin} is where the rule stands that
   * decides by roles.
   */
  public RbacProfile(
      String specification,
      RoleModel model,
      Attribute role,
      Attribute membership,
      @Nullable Position origin) {
    this.origin = origin;
    this.name = specification;
    this.model = model;
    this.role = role;
    this.membership = membership;
    model.roles().forEach(one -> numbers.put(one, numbers.size() + 1));
    model
        .owners()
        .forEach(
            (item, owners) ->
                owners.forEach(
                    owner -> owned.computeIfAbsent(owner, o -> new ArrayList<>()).add(item)));
  }

  /** The files of the bundle. */
  public SortedMap<String, String> files(Manifest manifest, Facts facts) {
    return files(manifest, facts, null);
  }

  /**
   * The same, with the {@code Version} of its policies; with null that follows from their content.
   */
  public SortedMap<String, String> files(Manifest manifest, Facts facts, @Nullable String version) {
    model.roles().forEach(this::writePermissions);
    List<PolicyElement> grants =
        new ArrayList<>(
            isLarge()
                ? ownerTables()
                : new Ranges(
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
    return Bundle.files(root, files, manifest, facts, version);
  }

  private boolean isLarge() {
    return origin != null && model.objects().size() > RuleTable.RESOURCES;
  }

  private List<PolicyElement> ownerTables() {
    Condition anyAction = Conditions.is(Attribute.ACTION, ValueSet.copyOf(model.operations()));
    return tables(
        id("owners"),
        "An owner may do anything with its items.",
        List.copyOf(model.owners().keySet()),
        item ->
            Conditions.and(
                Conditions.is(
                    Attribute.SUBJECT, ValueSet.copyOf(requireNonNull(model.owners().get(item)))),
                anyAction));
  }

  /** Policies that permit a request for one of some items if it meets the item's condition. */
  private List<PolicyElement> tables(
      String id, String description, List<String> items, Function<String, Condition> permitted) {
    return new Ranges(
            Attribute.RESOURCE,
            id,
            Combining.PERMIT_OVERRIDES,
            some -> {
              RuleTable table = new RuleTable(name);
              some.forEach(
                  item ->
                      table.add(
                          item,
                          List.of(
                              new Clause(
                                  permitted.apply(item),
                                  Decision.PERMIT,
                                  requireNonNull(origin)))));
              return List.of(
                  table.policy(
                      some.size() == items.size()
                          ? id
                          : id + ":" + Digests.hex(some.get(0)).substring(0, 16),
                      description));
            })
        .of(items, RuleTable.RESOURCES);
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
    if (heights.putIfAbsent(senior, 0) != null) {
      return;
    }
    List<String> juniors = juniorsOf(senior);
    juniors.forEach(this::writePermissions);
    heights.put(
        senior,
        1 + juniors.stream().mapToInt(junior -> heights.getOrDefault(junior, 0)).max().orElse(0));
    List<PolicyElement> own = grants(senior);
    // The number keeps apart the roles whose names differ only in what a file name cannot hold.
    String file =
        "pps-"
            + numbers.get(senior)
            + "-"
            + senior.replaceAll("[^A-Za-z0-9]+", "_").replaceFirst("(?<=^.{40}).*", "");
    Set<PolicyElement> children = new LinkedHashSet<>();
    if (isHigh(senior)) {
      files.put(
          file + "-own.xml",
          PolicyElement.set(
              id("own", senior),
              Combining.PERMIT_OVERRIDES,
              "The permissions of " + senior + " without those of its juniors.",
              Conditions.TRUE,
              own));
      for (String high :
          Stream.concat(Stream.of(senior), model.allJuniors(senior).stream().filter(this::isHigh))
              .toList()) {
        children.add(PolicyElement.reference(id("own", high)));
        juniorsOf(high).stream()
            .filter(junior -> !isHigh(junior))
            .forEach(junior -> children.add(PolicyElement.reference(id("PPS", junior))));
      }
    } else {
      children.addAll(own);
      juniors.forEach(junior -> children.add(PolicyElement.reference(id("PPS", junior))));
    }
    files.put(
        file + ".xml",
        PolicyElement.set(
            id("PPS", senior),
            Combining.PERMIT_OVERRIDES,
            "The Permission PolicySet of " + senior + ".",
            Conditions.TRUE,
            List.copyOf(children)));
  }

  private List<String> juniorsOf(String senior) {
    return model.juniors().getOrDefault(senior, List.of());
  }

  private boolean isHigh(String one) {
    return heights.getOrDefault(one, 0) > MOST_LEVELS;
  }

  /**
   * The policies with a role's own permissions. Items that have the same actions and holders share
   * a rule.
   */
  private List<PolicyElement> grants(String senior) {
    Map<String, List<String>> actions = new LinkedHashMap<>();
    model
        .granted()
        .getOrDefault(senior, List.of())
        .forEach(
            permission ->
                actions
                    .computeIfAbsent(permission.object(), item -> new ArrayList<>())
                    .add(permission.operation()));
    actions.keySet().retainAll(model.holders().keySet());
    Function<String, Condition> permitted =
        item ->
            Conditions.all(
                List.of(
                    Conditions.is(
                        Attribute.ACTION, ValueSet.copyOf(requireNonNull(actions.get(item)))),
                    Conditions.is(
                        Attribute.COALITION,
                        ValueSet.copyOf(requireNonNull(model.holders().get(item)))),
                    new Condition.Shares(Attribute.COALITION, membership)));
    String description = "The permissions assigned to " + senior + ".";
    if (isLarge()) {
      return tables(
          id("permissions", senior), description, List.copyOf(actions.keySet()), permitted);
    }
    Map<Condition, List<String>> alike =
        actions.keySet().stream()
            .collect(Collectors.groupingBy(permitted, LinkedHashMap::new, Collectors.toList()));
    List<RuleElement> rules = new ArrayList<>();
    alike.forEach(
        (condition, items) ->
            rules.add(
                permit(
                    id(
                        "permission",
                        senior,
                        items.get(0),
                        requireNonNull(actions.get(items.get(0))).get(0)),
                    Conditions.is(Attribute.RESOURCE, ValueSet.copyOf(items)),
                    condition)));
    return List.of(
        PolicyElement.policy(id("permissions", senior), description, Conditions.TRUE, rules));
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
