package dev.entente.xacml.document;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.OmittedAttributes;
import dev.entente.compiler.policy.Policy;
import dev.entente.xacml.internal.text.WireValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Where one policy looks for the values of attributes. An attribute of no declared type may come
 * under its own id, or under that id with the name of a type after it. Both are read, so that a
 * request keeps its meaning when a rule for another type comes or goes. But AuthzForce forgets an
 * attribute once it is asked for under another type, so the bare id is read for one type only.
 *
 * @param bare for each such attribute, the type that its bare id is read for; any, if it has no
 *     entry
 */
record Designators(Map<Attribute, DataType> bare) {
  static final Designators PLAIN = new Designators(Map.of());

  /**
   * The bare id serves the type that the rules test; of several, one whose absence would gain a
   * Permit.
   */
  static Designators of(Policy policy, String resource) {
    Map<Attribute, DataType> bare = new HashMap<>();
    Policy.testedTypes(policy.clauses(resource))
        .forEach(
            (attribute, types) ->
                bare.put(
                    attribute,
                    types.stream()
                        .filter(
                            type ->
                                types.size() > 1
                                    && OmittedAttributes.isRewarded(
                                        policy, resource, attribute, type))
                        .findFirst()
                        .orElse(types.iterator().next())));
    return new Designators(bare);
  }

  /** One designator for each id that may hold the values of a type. */
  List<Expr> each(Attribute attribute, DataType type) {
    String name = WireValues.typeName(attribute, type);
    List<Expr> designators = new ArrayList<>();
    if (bare.getOrDefault(attribute, type) == type) {
      designators.add(Expr.designator(attribute, attribute.id(), name));
    }
    if (attribute.types().size() > 1) {
      designators.add(
          Expr.designator(
              attribute, attribute.id() + ":" + type.name().toLowerCase(Locale.ROOT), name));
    }
    return designators;
  }

  /** The bag of all those values. */
  Expr bag(Attribute attribute, DataType type) {
    return Expr.joined(WireValues.typeName(attribute, type) + "-union", each(attribute, type));
  }

  /** How many values of some types the request gives. */
  Expr count(Attribute attribute, Collection<DataType> types) {
    return Expr.joined(
        "integer-add",
        types.stream()
            .map(
                type ->
                    Expr.apply(
                        WireValues.typeName(attribute, type) + "-bag-size", bag(attribute, type)))
            .toList());
  }

  Expr hasOne(Attribute attribute, DataType type) {
    return Expr.apply("integer-equal", count(attribute, List.of(type)), Expr.value(1));
  }

  /** The one value, in its type on the wire. It must be guarded by {@link #hasOne}. */
  Expr only(Attribute attribute, DataType type) {
    return Expr.apply(WireValues.typeName(attribute, type) + "-one-and-only", bag(attribute, type));
  }
}
