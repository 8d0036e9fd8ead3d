package dev.entente.analysis.explore.internal;

import static java.util.stream.Collectors.joining;

import dev.entente.analysis.trace.Step;
import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.specialize.FactCollector;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.compiler.specialize.Specializer;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Who may do what at each step. A key is a subject, a resource and an action; the value names the
 * coalitions in which the decision rule permits it, and is empty for all of them.
 */
final class AccessMatrix {
  /** For each part of a request. */
  private static final int MOST_NAMES = 40;

  private static final long MOST_REQUESTS = 250_000_000;

  private final EntryHistory channel = new EntryHistory();
  private final Specification specification;
  private final Symbol.NamedRule rule;
  private final DisplayNames names;
  private final List<List<Object>> options = new ArrayList<>();
  private Map<List<Object>, String> current = Map.of();
  private final Map<Boolean, List<ValueList>> lastPermitted = new TreeMap<>();
  private long requests;
  private boolean cut;
  private int lastStep = -1;

  /** Takes the interpreter in the last state of the run. */
  AccessMatrix(
      Specification specification,
      Symbol.NamedRule rule,
      DisplayNames names,
      List<Step> steps,
      Interpreter last,
      Limits limits) {
    this.specification = specification;
    this.rule = rule;
    this.names = names;
    Map<Attribute, List<Object>> named =
        Attribute.IDS.stream().allMatch(id -> type(id) instanceof Type.Named)
            ? Map.of()
            : namedByPolicy(last, limits);
    for (Attribute id : Attribute.IDS) {
      Set<Object> values = new LinkedHashSet<>();
      if (type(id) instanceof Type.Named domain) {
        names.everIn(domain.name()).stream()
            .filter(member -> !Element.INIT_AGENT.equals(member))
            .forEach(values::add);
      } else {
        steps.stream()
            .flatMap(step -> step.requests().stream())
            .map(asked -> asked.arguments().get(options.size()))
            .filter(Objects::nonNull)
            .forEach(values::add);
        values.addAll(named.getOrDefault(id, List.of()));
      }
      cut |= values.size() > MOST_NAMES;
      options.add(values.stream().limit(MOST_NAMES).toList());
    }
  }

  private Type type(Attribute id) {
    return Snapshot.typeOf(id, rule, specification);
  }

  /** Where a part of a request has no universe, the last policy knows which names matter. */
  private Map<Attribute, List<Object>> namedByPolicy(Interpreter last, Limits limits) {
    Snapshot snapshot = new Snapshot(specification, last, limits, false);
    Map<Attribute, List<Object>> values = new HashMap<>();
    try {
      FactCollector.collect(snapshot, rule, Specializer.specialize(snapshot, rule))
          .names()
          .forEach(
              (id, names) ->
                  values.put(
                      id, names.stream().map(name -> snapshot.valueOf(id, rule, name)).toList()));
    } catch (Rejection hasNoPolicy) {
      values.clear();
    }
    return values;
  }

  void follow(int number, ShadowMachine shadow) {
    boolean joined =
        Attribute.IDS.stream()
            .anyMatch(id -> type(id) instanceof Type.Named domain && shadow.changed(domain.name()));
    if (lastStep >= 0 || !(joined || shadow.affects(rule))) {
      return;
    } else if (requests > MOST_REQUESTS) {
      lastStep = number - 1;
      lastPermitted.clear();
      return;
    }
    Map<List<Object>, String> now = new LinkedHashMap<>();
    lastPermitted.clear();
    for (Object subject : options.get(0)) {
      for (Object resource : options.get(2)) {
        for (Object action : options.get(3)) {
          List<Object> within = permitting(shadow.machine, subject, resource, action);
          if (!within.isEmpty()) {
            lastPermitted
                .computeIfAbsent(
                    within.size() == options.get(1).size(), everywhere -> new ArrayList<>())
                .add(ValueList.of(subject, within.get(0), resource, action));
            now.put(
                List.of(names.name(subject), names.name(resource), names.name(action)),
                within.size() == options.get(1).size()
                    ? ""
                    : within.stream().map(names::name).collect(joining(", ")));
          }
        }
      }
    }
    channel.replace(number, current, now);
    current = now;
  }

  private List<Object> permitting(Machine machine, Object subject, Object resource, Object action) {
    List<Object> coalitions = new ArrayList<>();
    for (Object coalition : options.get(1)) {
      try {
        requests++;
        if (Decision.ofResult(machine.ask(rule.value(), subject, coalition, resource, action))
            == Decision.PERMIT) {
          coalitions.add(coalition);
        }
      } catch (StepFailure permitsNothing) {
        // A failure takes as long as many decisions.
        requests += 100;
      }
    }
    return coalitions;
  }

  List<ValueList> permitted() {
    return lastPermitted.values().stream().flatMap(List::stream).toList();
  }

  Map<String, Object> asJson() {
    Map<String, Object> json = channel.asJson();
    json.put("limit", cut ? MOST_NAMES : 0);
    json.put("lastStep", lastStep);
    return json;
  }
}
