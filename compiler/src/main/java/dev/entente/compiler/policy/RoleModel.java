package dev.entente.compiler.policy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The sets and relations of a role-based model, by name.
 *
 * @param acting for each user the roles that decide: the active ones where there are sessions
 * @param owners for each object those who may do anything with it
 * @param holders for each object the coalitions in which roles can be used on it
 */
public record RoleModel(
    List<String> users,
    List<String> roles,
    List<String> operations,
    List<String> objects,
    List<Permission> permissions,
    Map<String, List<String>> assigned,
    Map<String, List<Permission>> granted,
    Map<String, List<String>> juniors,
    List<List<String>> staticConstraints,
    List<List<String>> dynamicConstraints,
    Map<String, List<String>> acting,
    Map<String, List<String>> owners,
    Map<String, List<String>> holders,
    Map<String, List<String>> members) {

  /** An operation on an object. */
  public record Permission(String object, String operation) {}

  /** The roles that a user acts in for requests made in one coalition, and in no other. */
  public record Local(String user, String coalition, List<String> roles) {}

  /** The roles below {@code role}, at any depth. */
  public SortedSet<String> allJuniors(String role) {
    SortedSet<String> all = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(juniors.getOrDefault(role, List.of()));
    while (!open.isEmpty()) {
      String junior = open.pop();
      if (all.add(junior)) {
        open.addAll(juniors.getOrDefault(junior, List.of()));
      }
    }
    return all;
  }
}
