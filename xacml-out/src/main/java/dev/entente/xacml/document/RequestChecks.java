package dev.entente.xacml.document;

import static dev.entente.xacml.document.Expr.apply;
import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Quantity;
import java.util.Collection;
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
    String id = Vocabulary.id(specification, "request-check");
    List<RuleElement> rules =
        Stream.concat(Attribute.IDS.stream(), attributes.stream())
            .flatMap(attribute -> rule(id, attribute).stream())
            .toList();
    return PolicyElement.policy(
        id,
        "Denies malformed requests, which could otherwise match more than they should.",
        Conditions.TRUE,
        rules);
  }

  /** The rule for one attribute, unless there is nothing to check. */
  Optional<RuleElement> rule(String policyId, Attribute attribute) {
    Map<String, Expr> faults = faults(attribute);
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

  private Map<String, Expr> faults(Attribute attribute) {
    if (Attribute.IDS.contains(attribute)) {
      return Map.of("missing or doubled", apply("not", Expressions.hasOne(attribute, "string")));
    }
    Set<DataType> types = requireNonNull(tested.get(attribute));
    List<String> right = attribute.types().stream().map(Vocabulary::shortName).toList();
    Expr given =
        Expressions.count(
            attribute,
            attribute.split() ? right : types.stream().map(Vocabulary::shortName).toList());
    Map<String, Expr> faults = new LinkedHashMap<>();
    if (!attribute.many()) {
      faults.put("doubled", apply("integer-greater-than", given, Expr.value(1)));
    }
    if (types.contains(DataType.NUMBER)) {
      Expr finite =
          apply(
              "double-less-than",
              apply("double-abs", Expressions.number(new Quantity.Of(attribute))),
              Expr.value(Double.POSITIVE_INFINITY));
      faults.put(
          "not finite",
          apply("and", Expressions.hasOne(attribute, "double"), apply("not", finite)));
    }
    if (rewarded.contains(attribute)) {
      // AuthzForce forgets an attribute that is asked for under another type, so only an absent one
      // is.
      Expr mistyped =
          Expressions.count(
              attribute, USUAL_TYPES.stream().filter(type -> !right.contains(type)).toList());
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
