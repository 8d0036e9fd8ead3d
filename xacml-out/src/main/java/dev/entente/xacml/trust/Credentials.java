package dev.entente.xacml.trust;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The RT credentials for the owners and delegations of a model. Each service is a role. */
public final class Credentials {
  private record Role(String issuer, String service) {
    @Override
    public String toString() {
      return name(issuer) + "." + name(service);
    }
  }

  private final Set<String> lines = new LinkedHashSet<>();
  private final Map<Role, Set<String>> members = new HashMap<>();
  private final Map<Role, Set<Role>> included = new HashMap<>();
  private final List<Role> owned = new ArrayList<>();
  private final Set<List<String>> permitted = new HashSet<>();

  public Credentials(List<Fact> statements) {
    for (Fact statement : statements) {
      List<String> names = statement.names();
      Role role = new Role(names.get(0), names.get(names.size() - 1));
      switch (statement.kind()) {
        case OWNS -> {
          owned.add(role);
          issue(role, role.issuer(), true);
        }
        case DELEGATES -> issue(role, names.get(1), statement.depth() > 1);
        case PERMISSIONS -> permitted.add(names);
        default -> {}
      }
    }
  }

  private void issue(Role role, String member, boolean mayPassOn) {
    members.computeIfAbsent(role, key -> new HashSet<>()).add(member);
    lines.add(role + " <- " + name(member));
    if (mayPassOn) {
      Role own = new Role(member, role.service());
      included.computeIfAbsent(role, key -> new HashSet<>()).add(own);
      lines.add(role + " <- " + own);
    }
  }

  private static String name(String text) {
    return text.matches("[A-Za-z_]\\w*") ? text : Fact.quoted(text).replace("\r", "\\r");
  }

  /** Each member of an owner's role that has no permission in the model, as "SERVICE to ACTOR". */
  public List<String> excess() {
    NavigableSet<String> excess = new TreeSet<>();
    for (Role start : owned) {
      Set<Role> seen = new HashSet<>(Set.of(start));
      for (Deque<Role> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
        Role role = open.pop();
        included.getOrDefault(role, Set.of()).stream().filter(seen::add).forEach(open::add);
        members.getOrDefault(role, Set.of()).stream()
            .filter(member -> !permitted.contains(List.of(member, role.service())))
            .forEach(member -> excess.add(name(role.service()) + " to " + name(member)));
      }
    }
    return List.copyOf(excess);
  }

  /**
   * The text of the file: a heading, a comment for each excess, and one credential on each line.
   */
  public String text() {
    return Stream.of(
            Stream.of("# entente-rt, version 1"),
            excess().stream().map(grant -> "# Unlike the model, these credentials grant " + grant),
            lines.stream())
        .flatMap(part -> part)
        .collect(joining("\n", "", "\n"));
  }
}
