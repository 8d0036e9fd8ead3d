package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Policy;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.policy.internal.Instants;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the state what a request would have to say for the policy to decide as the state does.
 */
public final class FactCollector {
  private final Snapshot snapshot;
  private final Directory directory;

  /** The strings that the policy compares each attribute with. */
  private final Map<Attribute, Set<String>> mentioned = new HashMap<>();

  /** The attributes that are compared with another, so that any of their values may matter. */
  private final Set<Attribute> shared = new HashSet<>();

  private final Map<Attribute, Set<String>> readFor = new HashMap<>();
  private final Map<Attribute, PredicateCandidateIndex> candidates = new HashMap<>();

  private FactCollector(Snapshot snapshot, Policy policy) {
    this.snapshot = snapshot;
    this.directory = snapshot.directory;
    policy
        .sections()
        .forEach(
            (resource, clauses) ->
                clauses.forEach(clause -> clause.forEachTest(test -> note(test, resource))));
  }

  private void note(Condition.Test test, String resource) {
    test.reads()
        .forEach(
            attribute -> readFor.computeIfAbsent(attribute, a -> new TreeSet<>()).add(resource));
    if (test instanceof Condition.Is is) {
      is.values()
          .forEach(
              value ->
                  mentioned
                      .computeIfAbsent(is.attribute(), a -> new TreeSet<>())
                      .add(Values.text(value)));
    } else {
      shared.addAll(test.reads());
    }
  }

  public static Facts collect(Snapshot snapshot, Symbol.NamedRule rule, Policy policy) {
    FactCollector collector = new FactCollector(snapshot, policy);
    Map<Attribute, List<String>> names = new LinkedHashMap<>();
    for (Attribute id : Attribute.IDS) {
      Set<String> known = new TreeSet<>(snapshot.namesOf(id, rule).keySet());
      known.addAll(collector.mentioned.getOrDefault(id, Set.of()));
      collector.storedKeys(id, rule, known);
      if (known.isEmpty() && (id.equals(Attribute.COALITION) || id.equals(Attribute.ACTION))) {
        known.add(Facts.ANY_NAME);
      }
      names.put(
          id,
          id.equals(Attribute.ACTION) && policy.actions() != null
              ? policy.actions()
              : List.copyOf(known));
    }
    Map<Attribute, Map<String, Map<Attribute, List<Object>>>> borne = new HashMap<>();
    Request common = Request.EMPTY;
    for (Attribute attribute : policy.attributes()) {
      AttributeFunctions.Source source =
          requireNonNull(snapshot.attributes.sources().get(attribute));
      if (attribute.isClock()) {
        // The PDP tells the time, and a moment from the build would stop its clock.
        continue;
      } else if (source.function().bearer() < 0) {
        List<Object> values = collector.values(attribute, source, null);
        common = values.isEmpty() ? common : common.with(attribute, values);
        continue;
      }
      Attribute id = source.function().owner().orElseThrow();
      boolean ofAll =
          !id.equals(Attribute.RESOURCE)
              || policy.anyResource()
              || !collector.readFor.containsKey(attribute)
              || attribute.required()
              || source.isBlank();
      Type type = snapshot.typeOf(id, rule);
      for (String bearer :
          requireNonNull(ofAll ? names.get(id) : collector.readFor.get(attribute))) {
        List<Object> values =
            collector.values(attribute, source, snapshot.directory.value(bearer, type));
        if (!values.isEmpty()) {
          borne
              .computeIfAbsent(id, key -> new HashMap<>())
              .computeIfAbsent(bearer, b -> new LinkedHashMap<>())
              .put(attribute, values);
        }
      }
    }
    return new Facts(
        names,
        requests(borne.get(Attribute.SUBJECT)),
        requests(borne.get(Attribute.RESOURCE)),
        common,
        requests(borne.get(Attribute.ACTION)));
  }

  /**
   * Where subjects or resources are strings, the known ones are those with attributes of their own.
   */
  private void storedKeys(Attribute id, Symbol.NamedRule rule, Set<String> known) {
    snapshot
        .attributes
        .sources()
        .forEach(
            (attribute, source) -> {
              int bearer = source.function().bearer();
              if (bearer >= 0
                  && attribute.category() == id.category()
                  && !id.equals(Attribute.COALITION)
                  && !(source.function().parameters().get(bearer) instanceof Type.Named)) {
                List<Object> ofStranger =
                    source.function().symbol() instanceof Symbol.Stored
                        ? null
                        : values(attribute, source, Witnesses.STRANGER);
                keysOf(source, bearer)
                    .filter(
                        key ->
                            ofStranger == null
                                || !values(attribute, source, key).equals(ofStranger))
                    .forEach(
                        key ->
                            directory.text(key, snapshot.typeOf(id, rule)).ifPresent(known::add));
              }
            });
  }

  /** The strings that an argument may have to be for the function to give something special. */
  private Stream<String> keysOf(AttributeFunctions.Source source, int index) {
    Symbol function = source.function().symbol();
    if (function instanceof Symbol.Derived) {
      return snapshot.strings().stream();
    }
    return snapshot.tables.getOrDefault(function.name(), Map.of()).keySet().stream()
        .filter(key -> key.size() > index && key.get(index) instanceof String)
        .map(key -> Values.text(key.get(index)));
  }

  private static Map<String, Request> requests(
      @Nullable Map<String, Map<Attribute, List<Object>>> values) {
    Map<String, Request> requests = new TreeMap<>();
    if (values != null) {
      values.forEach((name, its) -> requests.put(name, new Request(its)));
    }
    return requests;
  }

  private List<Object> values(
      Attribute attribute, AttributeFunctions.Source source, @Nullable Object bearer) {
    AttributeFunctions.Marked function = source.function();
    List<Object> values = new ArrayList<>();
    if (function.form() == AttributeFunctions.Form.PREDICATE) {
      candidates.computeIfAbsent(attribute, a -> candidates(a, source)).optionsFor(bearer).stream()
          .filter(
              option ->
                  Objects.equals(
                      query(source, bearer, directory.value(option, function.textType())),
                      !source.isBlank()))
          .forEach(values::add);
      return values;
    }
    Object value = query(source, bearer, null);
    if (source.isBlank()) {
      return ValueSet.EMPTY.equals(value) ? List.of(true) : List.of();
    }
    for (Object one :
        value instanceof ValueSet set && attribute.many() ? set : ValueList.of(value)) {
      Object plain =
          one instanceof Double || one instanceof Boolean
              ? one
              : directory.text(one, function.textType()).orElse(null);
      boolean fits =
          plain != null
              && attribute.types().contains(DataType.of(plain))
              && !(plain instanceof Double number && !isWritable(number, attribute.wire()));
      if (fits) {
        values.add(plain);
      } else if (one != null) {
        throw Inexpressible.at(
            function.symbol().position(),
            "the value "
                + Values.quote(one, snapshot.machine::nameOf)
                + " of the attribute "
                + attribute,
            attribute.wire() != Doc.Wire.STANDARD
                ? "it is declared " + attribute.wire().word()
                : attribute.required() && plain != null
                    ? "it is required, and the rules take it only as a "
                        + attribute.types().get(0).name().toLowerCase(Locale.ROOT)
                    : "an attribute is a finite number, a string, a Boolean, or a named member of"
                        + " its declared enum or universe");
      }
    }
    return values;
  }

  private static boolean isWritable(double number, Doc.Wire wire) {
    return switch (wire) {
      case STANDARD -> Double.isFinite(number);
      case INTEGER -> Values.isWhole(number) && Math.abs(number) <= Integer.MAX_VALUE;
      case DATE_TIME -> Instants.isWritable(number);
    };
  }

  private PredicateCandidateIndex candidates(
      Attribute attribute, AttributeFunctions.Source source) {
    AttributeFunctions.Marked function = source.function();
    NavigableSet<String> options = new TreeSet<>(mentioned.getOrDefault(attribute, Set.of()));
    if (shared.contains(attribute)) {
      options.addAll(directory.listed(function.textType()).keySet());
      if (!(function.textType() instanceof Type.Named)) {
        keysOf(source, function.member()).forEach(options::add);
      }
    }
    return new PredicateCandidateIndex(
        snapshot,
        function.symbol().name(),
        !source.isBlank(),
        options,
        (bearer, option) -> source.arguments(bearer, directory.value(option, function.textType())));
  }

  private @Nullable Object query(
      AttributeFunctions.Source source, @Nullable Object bearer, @Nullable Object member) {
    try {
      return snapshot.machine.query(
          source.function().symbol().name(), source.arguments(bearer, member));
    } catch (StepFailure hasNoValue) {
      return null;
    }
  }
}
