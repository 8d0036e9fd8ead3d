package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The attributes that every request must carry, whether or not a rule of the policy reads them. */
final class RequiredAttributes {
  private RequiredAttributes() {}

  /**
   * Each with the Boolean that says of a set that it is empty. One of no declared type is taken in
   * the types that the policy looks for, since a value of any other would go unnoticed; if it looks
   * for none, as a string, since a PDP reads one id in one type only.
   */
  static List<Attribute> of(
      Snapshot snapshot, Symbol.NamedRule rule, Map<Attribute, Set<DataType>> tested) {
    AttributeFunctions attributes = snapshot.attributes;
    for (AttributeFunctions.Marked unsettled : attributes.all()) {
      List<List<@Nullable Object>> locations =
          new ArrayList<>(snapshot.declarations.declaredArguments(unsettled));
      if (locations.isEmpty() && !unsettled.mark().required()) {
        continue;
      }
      AttributeFunctions.Marked function =
          attributes.withBearerByType(unsettled, id -> snapshot.typeOf(id, rule));
      if (function.mark().required()) {
        requireOneAttribute(function);
        locations.add(Collections.nCopies(function.parameters().size(), null));
      }
      for (List<@Nullable Object> arguments : locations) {
        attributes
            .attribute(function, arguments)
            .filter(
                one ->
                    one.required()
                        && !one.isClock()
                        && !attributes.sources().containsKey(one)
                        && (one.many() || !holdsSets(snapshot, function, arguments)))
            .ifPresent(
                unread -> attributes.read(function, arguments, function.symbol().position()));
      }
    }
    List<Attribute> required = new ArrayList<>();
    for (Attribute attribute :
        attributes.sources().keySet().stream()
            .filter(one -> one.required() && (!one.isClock() || tested.containsKey(one)))
            .toList()) {
      Set<DataType> wanted = tested.getOrDefault(attribute, Set.of(DataType.STRING));
      List<DataType> types =
          attribute.types().stream()
              .filter(type -> wanted.contains(type) || attribute.types().size() == 1)
              .toList();
      required.add(
          new Attribute(
              attribute.id(),
              attribute.name(),
              attribute.category(),
              attribute.many(),
              types,
              attribute.split(),
              true,
              attribute.wire()));
      if (attribute.many()) {
        required.add(attributes.readBlank(attribute, rule.position()));
      }
    }
    return required;
  }

  private static void requireOneAttribute(AttributeFunctions.Marked function) {
    if (function.parameters().size() > (function.bearer() < 0 ? 0 : 1)) {
      throw Inexpressible.at(
          function.symbol().position(),
          function.symbol().name()
              + " is required, but has an argument besides the request's "
              + function.mark().category().word(),
          "mark a derived function without that argument as required");
    }
  }

  /**
   * Where two functions stand for one id, one for single values and one for sets, the state tells
   * which is meant.
   */
  private static boolean holdsSets(
      Snapshot snapshot, AttributeFunctions.Marked function, List<@Nullable Object> arguments) {
    return !function.mark().required()
        && snapshot.tables.getOrDefault(function.symbol().name(), Map.of()).entrySet().stream()
            .anyMatch(
                entry ->
                    entry.getValue() instanceof ValueSet
                        && IntStream.range(0, arguments.size())
                            .allMatch(
                                index ->
                                    index == function.bearer()
                                        || Objects.equals(
                                            entry.getKey().get(index), arguments.get(index))));
  }
}
