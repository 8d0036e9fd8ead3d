package dev.entente.analysis.space;

import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Location;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The locations that one agent's program may read or write. Where each argument is {@code self} or
 * a constant, that is one location of a function; otherwise it is all of them.
 */
final class Footprint {
  private final Object agent;
  private final Set<String> functions = new HashSet<>(Set.of(Machine.RESULT));
  private final Set<Location> locations = new HashSet<>();
  private final Set<String> rules = new HashSet<>();
  private final Set<String> deriveds = new HashSet<>();
  private boolean bounded = true;

  private Footprint(Object agent) {
    this.agent = agent;
  }

  /** The footprint, or null if a step may depend on more than the program's text tells. */
  static @Nullable Footprint of(Specification specification, String program, Object agent) {
    Footprint footprint = new Footprint(agent);
    Deque<Node> bodies = new ArrayDeque<>();
    bodies.add(specification.rule(program).body());
    while (!bodies.isEmpty() && footprint.bounded) {
      bodies
          .pop()
          .walk(
              node -> {
                if (node instanceof Rule.Call call && footprint.rules.add(call.rule())) {
                  bodies.add(specification.rule(call.rule()).body());
                } else if (node instanceof Term.Derive call
                    && footprint.deriveds.add(call.function())) {
                  bodies.add(specification.derived(call.function()).body());
                }
                footprint.note(node);
              });
    }
    // The check of a signature reads the universes that it names.
    boolean checked = specification.enforced().stream().anyMatch(footprint::touches);
    return footprint.bounded && !checked ? footprint : null;
  }

  private void note(Node node) {
    if (Calls.callsValue(node)
        || node instanceof Rule.Import
        || (node instanceof Term.Apply apply && apply.builtin() == Builtin.STEPCOUNT)) {
      bounded = false;
    } else if (node instanceof Term.Read read) {
      if (read.arguments().stream()
          .allMatch(term -> term instanceof Term.Self || term instanceof Term.Literal)) {
        Object[] arguments =
            read.arguments().stream()
                .map(term -> term instanceof Term.Literal literal ? literal.value() : agent)
                .toArray();
        locations.add(Location.of(read.function(), arguments));
      } else {
        functions.add(read.function());
      }
    }
  }

  private boolean touches(String function) {
    return functions.contains(function)
        || locations.stream().anyMatch(location -> location.function().equals(function));
  }

  boolean contains(Location location) {
    return functions.contains(location.function()) || locations.contains(location);
  }
}
