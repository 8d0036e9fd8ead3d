package dev.entente.runtime.internal.api;

import dev.entente.runtime.Decision;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Inquiry;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Obligation;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.TableAccess;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers access requests from a machine's current state, as the bundle of that state would. */
public final class DecisionPoint {
  private static final List<String> PARTS = List.of("subject", "coalition", "resource", "action");
  private static final int RESOURCE = 2;

  /** Far past any element of a run. */
  private static final long FIRST_STRANGER = Long.MAX_VALUE / 2;

  private final CompiledMachine machine;
  private final TableAccess tables;
  private final ElementLookup lookup;

  /** No id is used twice, since the host may keep the handles that its callbacks were given. */
  private long nextStranger = FIRST_STRANGER;

  public DecisionPoint(CompiledMachine machine, ElementLookup lookup) {
    this.machine = machine;
    this.tables = new TableAccess(machine);
    this.lookup = lookup;
  }

  /** Decides on subject, coalition, resource and action, each a value or the name of one. */
  public Decision decide(DecisionRule rule, @Nullable Object[] request) {
    Map<String, Element> strangers = new HashMap<>();
    @Nullable Object[] arguments = new Object[request.length];
    for (int part = 0; part < request.length; part++) {
      DecisionRule.Parameter parameter = rule.parameters().get(part);
      Object argument = request[part];
      if (argument == null) {
        return undecided(Decision.Effect.DENY, "the request has no " + PARTS.get(part));
      } else if (argument instanceof String name && !parameter.isText()) {
        List<Element> meant = meant(name, parameter.domain());
        if (meant.size() > 1) {
          return undecided(Decision.Effect.DENY, meant.size() + " elements are called " + name);
        } else if (meant.size() == 1) {
          argument = meant.get(0);
        } else if (parameter.domain() != null) {
          argument = strangers.computeIfAbsent(name, this::stranger);
        }
      }
      if (argument instanceof Element element && hasEnded(element)) {
        return undecided(
            part < RESOURCE ? Decision.Effect.DENY : Decision.Effect.NOT_APPLICABLE,
            "the "
                + PARTS.get(part)
                + " has no name and is in no universe, so it no longer exists");
      }
      arguments[part] = argument;
    }
    for (int part = RESOURCE; part < arguments.length; part++) {
      String domain = rule.parameters().get(part).domain();
      Object argument = arguments[part];
      if (domain != null
          && (argument == null
              || isStranger(argument)
              || !lookup.countsAsMember(argument, domain))) {
        return undecided(
            Decision.Effect.NOT_APPLICABLE,
            "the " + PARTS.get(part) + " is no member of " + domain);
      }
    }
    return strangers.isEmpty()
        ? evaluate(rule, arguments)
        : tables.whileNamed(strangers, () -> evaluate(rule, arguments));
  }

  /** The elements that a name may stand for: members first, then others that are in no enum. */
  private List<Element> meant(String name, @Nullable String domain) {
    List<Element> bearers = lookup.bearers(name);
    List<Element> members = new ArrayList<>(bearers);
    members.removeIf(bearer -> domain == null || !lookup.isMember(bearer, domain));
    if (!members.isEmpty()) {
      return members;
    }
    bearers.removeIf(lookup::isInEnum);
    if (bearers.size() > 1 && domain != null) {
      bearers.removeIf(lookup::isInUniverse);
    }
    return bearers;
  }

  /** A host may still hold the handle of what was removed, though no request could name that. */
  private boolean hasEnded(Element element) {
    return tables.storesNames()
        && element.label() == null
        && !isStranger(element)
        && !tables.hasStoredName(element)
        && !lookup.isInUniverse(element);
  }

  private Element stranger(String name) {
    return new Element(nextStranger++, tables.storesNames() ? null : name);
  }

  private static boolean isStranger(Object value) {
    return value instanceof Element element && element.id() >= FIRST_STRANGER;
  }

  private Decision evaluate(DecisionRule rule, @Nullable Object[] arguments) {
    try {
      return Inquiry.of(machine, Decision.class, inquiry -> ask(rule, arguments, inquiry));
    } catch (StepFailure failure) {
      return undecided(Decision.Effect.DENY, "the decision rule failed: " + failure.getMessage());
    }
  }

  private Decision ask(DecisionRule rule, @Nullable Object[] arguments, Inquiry inquiry) {
    for (RequiredAttribute attribute : rule.required()) {
      Location lacking = attribute.lacking(arguments, inquiry, tables);
      if (lacking != null) {
        return undecided(
            Decision.Effect.DENY,
            "the required attribute %s is missing or of a wrong type"
                .formatted(lacking.show(this::quoted)));
      }
    }
    Machine.Reply reply = inquiry.call(rule.rule(), arguments);
    // A stranger may call itself "permit".
    String label =
        reply.result() instanceof Element effect && !isStranger(effect) ? effect.toString() : "";
    return switch (label) {
      case "permit" -> decided(Decision.Effect.PERMIT, reply);
      case "deny" -> decided(Decision.Effect.DENY, reply);
      case "notapplicable" ->
          new Decision(Decision.Effect.NOT_APPLICABLE, List.of(), Optional.empty());
      default ->
          undecided(
              Decision.Effect.DENY,
              "the decision rule gave " + quoted(reply.result()) + ", which is no effect");
    };
  }

  private String quoted(@Nullable Object value) {
    return Values.quote(value, machine::nameOf);
  }

  private static Decision undecided(Decision.Effect effect, String problem) {
    return new Decision(effect, List.of(), Optional.of(problem));
  }

  private Decision decided(Decision.Effect effect, Machine.Reply reply) {
    return new Decision(
        effect,
        reply.obligations().isEmpty()
            ? List.of()
            : reply.obligations().stream().map(this::export).distinct().toList(),
        Optional.empty());
  }

  private Decision.Obligation export(Obligation obligation) {
    Map<String, Object> assignments = new LinkedHashMap<>();
    for (int index = 0; index < obligation.names().size(); index++) {
      Object value = obligation.values().get(index);
      if (value != null) {
        assignments.put(obligation.names().get(index), plain(value));
      }
    }
    return new Decision.Obligation(obligation.id(), assignments);
  }

  private Object plain(Object value) {
    if (value instanceof String || value instanceof Double || value instanceof Boolean) {
      return value;
    } else if (value instanceof Enumerable members) {
      return Stream.of(members.toArray()).filter(Objects::nonNull).map(this::plain).toList();
    }
    return quoted(value);
  }
}
