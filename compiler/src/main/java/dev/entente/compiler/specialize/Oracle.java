package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Request;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests by running the decision rule itself, with names and attributes as the
 * specializer reads them.
 */
public final class Oracle {
  private final Snapshot snapshot;
  private final Symbol.NamedRule rule;
  private final Directory directory;
  private final Map<Attribute, Type> types = new HashMap<>();

  public Oracle(Snapshot snapshot, Symbol.NamedRule rule) {
    this.snapshot = snapshot;
    this.rule = rule;
    this.directory = snapshot.directory;
    Attribute.IDS.forEach(id -> types.put(id, snapshot.typeOf(id, rule)));
  }

  /** Whether a request's resource and action are ones that the policy is to cover. */
  public boolean covers(Request request) {
    return Stream.of(Attribute.RESOURCE, Attribute.ACTION).allMatch(id -> knows(id, request));
  }

  /** Whether the state has each element that a request names. */
  public boolean knowsAll(Request request) {
    return Attribute.IDS.stream().allMatch(id -> knows(id, request));
  }

  private boolean knows(Attribute id, Request request) {
    return !(type(id) instanceof Type.Named)
        || snapshot.namesOf(id, rule).containsKey(request.id(id));
  }

  /**
   * The decision of {@code machine}, which is in the snapshot's state, with attributes as stored.
   */
  public Decision decideInState(Machine machine, Request request) {
    return decision(() -> machine.ask(rule.value(), arguments(request)));
  }

  /** The decision with every attribute taken from the request. */
  public Decision decide(Request request) {
    @Nullable Object[] arguments = arguments(request);
    return decision(
        () ->
            snapshot.machine.through(
                (location, stated) -> read(location, stated, request, arguments),
                () -> snapshot.machine.ask(rule.value(), arguments)));
  }

  private static Decision decision(Supplier<@Nullable Object> result) {
    try {
      return Decision.ofResult(result.get());
    } catch (StepFailure failure) {
      return Decision.INDETERMINATE;
    }
  }

  private Type type(Attribute id) {
    return requireNonNull(types.get(id));
  }

  private @Nullable Object[] arguments(Request request) {
    return Attribute.IDS.stream().map(id -> directory.value(request.id(id), type(id))).toArray();
  }

  private @Nullable Object read(
      Location location,
      Supplier<@Nullable Object> stated,
      Request request,
      @Nullable Object[] ids) {
    ValueList arguments = location.arguments();
    if (location.function().equals(snapshot.nameFunction) && arguments.size() == 1) {
      return directory.strangerName(arguments.get(0)).map(Object.class::cast).orElseGet(stated);
    }
    AttributeFunctions.Marked function =
        snapshot.attributes.find(location.function(), arguments.size());
    if (function == null) {
      return stated.get();
    }
    if (function.bearer() >= 0
        && !Objects.equals(
            arguments.get(function.bearer()),
            ids[Attribute.IDS.indexOf(function.owner().orElseThrow())])) {
      return stated.get();
    }
    Attribute attribute =
        snapshot.attributes.attribute(function, Arrays.asList(arguments.toArray())).orElse(null);
    if (attribute == null || !snapshot.attributes.sources().containsKey(attribute)) {
      return stated.get();
    }
    List<Object> values = values(request, attribute, function);
    Attribute blank = AttributeFunctions.blankOf(attribute, function.form());
    boolean total = !snapshot.attributes.sources().containsKey(blank);
    return switch (function.form()) {
      case SINGLE ->
          values.isEmpty()
              ? null
              : values.get(0) instanceof Double number ? Values.number(number) : values.get(0);
      case SET ->
          total || !values.isEmpty() || request.get(blank).contains(true)
              ? ValueSet.copyOf(values)
              : null;
      case PREDICATE -> {
        Object member = arguments.get(function.member());
        boolean known =
            total || values.contains(member) || values(request, blank, function).contains(member);
        yield known ? (Object) values.contains(member) : null;
      }
    };
  }

  private List<Object> values(
      Request request, Attribute attribute, AttributeFunctions.Marked function) {
    return request.get(attribute).stream()
        .map(
            value ->
                value instanceof String text ? directory.value(text, function.textType()) : value)
        .toList();
  }
}
