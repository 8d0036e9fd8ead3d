package dev.entente.xacml.document;

import static dev.entente.xacml.document.Expr.apply;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.xacml.internal.text.WireValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rules that deny malformed requests, which could otherwise match more than they should.
 *
 * @param tested for each attribute, the types that the policy looks for
 * @param rewarded the attributes whose absence may gain a Permit; to any other a wrong type is no
 *     gain
 */
public record RequestChecks(Map<Attribute, Set<DataType>> tested, Set<Attribute> rewarded) {
  /** For a policy that reads nothing but the ids, and bags that only ever add rights. */
  public static final RequestChecks OF_IDS = new RequestChecks(Map.of(), Set.of());

  /** The types that a mistyped value is looked for under. */
  private static final List<String> USUAL_TYPES =
      List.of("string", "double", "boolean", "integer", "anyURI", "date", "time", "dateTime");

  /** The policy for the ids and some further attributes. It belongs under deny-overrides. */
  public PolicyElement policy(String specification, Collection<Attribute> attributes) {
    return policy(specification, attributes, Conditions.TRUE);
  }

  /** The same, which also denies a request that does not meet {@code required}. */
  PolicyElement policy(String specification, Collection<Attribute> attributes, Condition required) {
    String id = Vocabulary.id(specification, "request-check");
    List<RuleElement> rules = new ArrayList<>();
    // Where several types are tested, it is not known here for which of them the bare id has been
    // read.
    Map<Attribute, DataType> bare = new HashMap<>();
    tested.forEach((attribute, types) -> bare.put(attribute, types.iterator().next()));
    for (Condition given : Conditions.parts(true, required)) {
      Attribute attribute = given.attributes().iterator().next();
      rules.add(
          new RuleElement(
              id + ":required:" + Vocabulary.escaped(attribute.name()),
              Decision.DENY.toString(),
              PolicyElement.printable(
                  "Deny if the required attribute "
                      + attribute
                      + " is missing or of a wrong type."),
              List.of(),
              apply("not", new Expressions(new Designators(bare)).of(given))));
    }
    Stream.concat(Attribute.IDS.stream(), attributes.stream())
        .forEach(
            attribute ->
                rule(id, attribute, tested.getOrDefault(attribute, Set.of()), Designators.PLAIN)
                    .ifPresent(rules::add));
    return PolicyElement.policy(
        id,
        "Denies malformed requests, which could otherwise match more than they should.",
        Conditions.TRUE,
        rules);
  }

  /**
   * The rule for one attribute that is looked for under some types, unless there is nothing to
   * check.
   */
  Optional<RuleElement> rule(
      String policyId, Attribute attribute, Set<DataType> types, Designators designators) {
    Map<String, Expr> faults = faults(attribute, types, designators);
    if (faults.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new RuleElement(
            policyId + ":malformed:" + Vocabulary.escaped(attribute.name()),
            Decision.DENY.toString(),
            PolicyElement.printable(
                "Deny if the attribute "
                    + attribute
                    + " is "
                    + String.join(" or ", faults.keySet())
                    + "."),
            List.of(),
            Expr.joined("or", List.copyOf(faults.values()))));
  }

  private Map<String, Expr> faults(
      Attribute attribute, Set<DataType> types, Designators designators) {
    if (Attribute.IDS.contains(attribute)) {
      return Map.of(
          "missing or doubled", apply("not", designators.hasOne(attribute, DataType.STRING)));
    } else if (types.isEmpty()) {
      return Map.of();
    }
    Expr given = designators.count(attribute, attribute.split() ? attribute.types() : types);
    Map<String, Expr> faults = new LinkedHashMap<>();
    if (!attribute.many()) {
      faults.put("doubled", apply("integer-greater-than", given, Expr.value(1)));
    }
    Expr hasNumber = designators.hasOne(attribute, DataType.NUMBER);
    if (attribute.wire() == Doc.Wire.DATE_TIME) {
      faults.put(
          "without a zone, or outside the years 2 to 9998",
          apply(
              "and",
              hasNumber,
              apply("not", new InstantExpressions(designators).isSound(attribute))));
    } else if (types.contains(DataType.NUMBER) && attribute.wire() == Doc.Wire.STANDARD) {
      Expr finite =
          apply(
              "double-less-than",
              apply("double-abs", designators.only(attribute, DataType.NUMBER)),
              Expr.value(Double.POSITIVE_INFINITY));
      faults.put("not finite", apply("and", hasNumber, apply("not", finite)));
    }
    if (rewarded.contains(attribute)) {
      // AuthzForce forgets an attribute that is asked for under another type, so only an absent one
      // is.
      List<String> right =
          attribute.types().stream().map(type -> WireValues.typeName(attribute, type)).toList();
      Expr mistyped =
          apply(
              "integer-add",
              USUAL_TYPES.stream()
                  .filter(type -> !right.contains(type))
                  .map(
                      type ->
                          apply(
                              type + "-bag-size", Expr.designator(attribute, attribute.id(), type)))
                  .toList());
      faults.put(
          "of a wrong type",
          apply(
              "and",
              apply("integer-equal", given, Expr.value(0)),
              apply("integer-greater-than", mistyped, Expr.value(0))));
    }
    return faults;
  }
}
