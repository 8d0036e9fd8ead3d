package dev.entente.compiler.specialize;

import dev.entente.compiler.model.RbacPart;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.RoleModel;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads a role-based model from the functions marked {@code @rbac}. What has no name is left out.
 */
public final class RoleCollector {
  private final Snapshot snapshot;
  private final Directory directory;

  private RoleCollector(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.directory = snapshot.directory;
  }

  public static RoleModel collect(Snapshot snapshot, Symbol.NamedRule decision) {
    RoleCollector reader = new RoleCollector(snapshot);
    Map<String, Object> users = snapshot.namesOf(Attribute.SUBJECT, decision);
    Map<String, Object> coalitions = snapshot.namesOf(Attribute.COALITION, decision);
    Map<String, Object> objects = snapshot.namesOf(Attribute.RESOURCE, decision);
    Map<String, Object> roles = new TreeMap<>();
    reader
        .query(RbacPart.ROLES)
        .forEach(role -> snapshot.directory.name(role).ifPresent(name -> roles.put(name, role)));
    return new RoleModel(
        List.copyOf(users.keySet()),
        List.copyOf(roles.keySet()),
        List.copyOf(snapshot.namesOf(Attribute.ACTION, decision).keySet()),
        List.copyOf(objects.keySet()),
        reader.permissions(reader.query(RbacPart.PERMISSIONS)),
        reader.relation(RbacPart.USERS, roles, reader::sortedNames),
        reader.relation(RbacPart.GRANTS, roles, reader::permissions),
        reader.relation(RbacPart.JUNIORS, roles, reader::sortedNames),
        reader.pairs(reader.query(RbacPart.STATIC)),
        reader.pairs(reader.query(RbacPart.DYNAMIC)),
        reader.relation(RbacPart.ACTING, users, reader::sortedNames),
        reader.relation(RbacPart.OWNERS, objects, reader::sortedNames),
        reader.relation(RbacPart.HOLDERS, objects, reader::sortedNames),
        reader.relation(RbacPart.MEMBERS, coalitions, reader::sortedNames));
  }

  /** The roles that are held in one coalition only, by user and coalition. */
  public static List<RoleModel.Local> localRoles(Snapshot snapshot) {
    if (snapshot.specification.rbacPart(RbacPart.LOCAL).isEmpty()) {
      return List.of();
    }
    RoleCollector reader = new RoleCollector(snapshot);
    return Stream.of(reader.query(RbacPart.LOCAL).toArray())
        .flatMap(entry -> reader.local(entry).stream())
        .sorted(
            Comparator.comparing(RoleModel.Local::user).thenComparing(RoleModel.Local::coalition))
        .toList();
  }

  private Optional<RoleModel.Local> local(Object entry) {
    if (!(entry instanceof ValueList parts
        && parts.size() == 3
        && parts.get(2) instanceof Enumerable roles)) {
      return Optional.empty();
    }
    List<String> names = names(parts.slice(0, 2));
    return names.size() == 2
        ? Optional.of(new RoleModel.Local(names.get(0), names.get(1), sortedNames(roles)))
        : Optional.empty();
  }

  private Enumerable query(RbacPart part, Object... arguments) {
    Object value =
        snapshot.machine.query(
            snapshot.specification.rbacPart(part).orElseThrow().name(), arguments);
    return value instanceof Enumerable members ? members : ValueSet.EMPTY;
  }

  private <T> Map<String, List<T>> relation(
      RbacPart part, Map<String, Object> domain, Function<Enumerable, List<T>> read) {
    Map<String, List<T>> relation = new TreeMap<>();
    domain.forEach((name, value) -> relation.put(name, read.apply(query(part, value))));
    relation.values().removeIf(List::isEmpty);
    return relation;
  }

  private List<String> names(Enumerable values) {
    return Stream.of(values.toArray()).flatMap(value -> directory.name(value).stream()).toList();
  }

  private List<String> sortedNames(Enumerable values) {
    return names(values).stream().sorted().toList();
  }

  private List<List<String>> pairs(Enumerable values) {
    return Stream.of(values.toArray())
        .map(pair -> pair instanceof Enumerable both ? names(both) : List.<String>of())
        .filter(pair -> pair.size() == 2)
        .sorted(
            Comparator.comparing((List<String> pair) -> pair.get(0))
                .thenComparing(pair -> pair.get(1)))
        .toList();
  }

  private List<RoleModel.Permission> permissions(Enumerable values) {
    return pairs(values).stream()
        .map(pair -> new RoleModel.Permission(pair.get(0), pair.get(1)))
        .toList();
  }
}
