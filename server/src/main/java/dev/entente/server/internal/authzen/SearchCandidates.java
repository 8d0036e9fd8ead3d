package dev.entente.server.internal.authzen;

import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.live.StateView;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that one part of a request can have in a state, in their lasting order. */
final class SearchCandidates {
  private record Scan(long step, ValueSet found) {}

  private final Specification specification;
  private final DecisionRule.Parameter parameter;
  private volatile Scan last = new Scan(-1, ValueSet.EMPTY);

  SearchCandidates(Specification specification, DecisionRule.Parameter parameter) {
    this.specification = specification;
    this.parameter = parameter;
  }

  ValueSet in(StateView view) {
    String domain = parameter.domain();
    if (domain != null && specification.domain(domain).isEnum()) {
      return ValueSet.copyOf(specification.domain(domain).members());
    } else if (domain != null
        && view.machine().read(Location.of(domain)) instanceof ValueSet members
        // A shutdown takes every agent out of its universe.
        && (!domain.equals(Machine.AGENTS) || members.contains(Element.INIT_AGENT))) {
      return members;
    }
    Scan scan = last;
    if (scan.step() != view.machine().steps()) {
      scan = new Scan(view.machine().steps(), scan(view));
      last = scan;
    }
    return scan.found();
  }

  /** Without a universe to list, whatever of the right kind the state mentions. */
  private ValueSet scan(StateView view) {
    Set<Object> found = new HashSet<>();
    specification
        .domains()
        .values()
        .forEach(domain -> domain.members().forEach(member -> gather(member, found)));
    view.machine()
        .stateAccess()
        .forEach(
            (location, value) -> {
              gather(location.arguments(), found);
              gather(value, found);
            });
    String domain = parameter.domain();
    found.removeIf(
        value ->
            domain != null
                ? !view.lookup().countsAsMember(value, domain)
                : !parameter.isText()
                    && value instanceof String name
                    && !view.lookup().bearers(name).isEmpty());
    return ValueSet.copyOf(found);
  }

  private void gather(@Nullable Object value, Set<Object> found) {
    if (value instanceof Enumerable members && !(value instanceof Range)) {
      members.forEach(member -> gather(member, found));
    } else if (value instanceof String
        ? parameter.domain() == null
        : value instanceof Element && !parameter.isText()) {
      found.add(value);
    }
  }
}
