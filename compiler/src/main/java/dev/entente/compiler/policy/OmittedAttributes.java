package dev.entente.compiler.policy;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.source.Position;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the deny rules that a requester could escape by keeping quiet about an attribute. */
public final class OmittedAttributes {
  private OmittedAttributes() {}

  public static List<Diagnostic> find(Policy policy) {
    Map<List<Object>, Diagnostic> warnings = new LinkedHashMap<>();
    Set<List<Clause>> seen = new HashSet<>();
    policy
        .sections()
        .forEach(
            (resource, clauses) -> {
              for (int index = 0;
                  index < clauses.size() && (index > 0 || seen.add(clauses));
                  index++) {
                Clause clause = clauses.get(index);
                if (clause.decision() == Decision.DENY) {
                  check(policy, resource, index, warnings);
                }
              }
            });
    return List.copyOf(warnings.values());
  }

  /** The attributes whose absence may turn a decision into Permit. */
  public static Set<Attribute> rewarded(Policy policy) {
    Set<Attribute> rewarded = new HashSet<>();
    Set<List<Clause>> seen = new HashSet<>();
    policy
        .sections()
        .forEach(
            (resource, clauses) -> {
              Condition permitted =
                  seen.add(clauses) ? policy.permitting(resource) : Conditions.FALSE;
              for (Attribute attribute : permitted.attributes()) {
                if (!Attribute.IDS.contains(attribute)
                    && !rewarded.contains(attribute)
                    && !Witnesses.isImpossible(
                        Conditions.and(Conditions.not(permitted), without(attribute, permitted)))) {
                  rewarded.add(attribute);
                }
              }
            });
    return rewarded;
  }

  private static Condition without(Attribute attribute, Condition condition) {
    return Conditions.replace(
        condition,
        test ->
            test instanceof Condition.Exceeds exceeds && exceeds.other().equals(attribute)
                ? new Condition.Has(exceeds.one(), DataType.STRING)
                : test.reads().contains(attribute) ? Conditions.FALSE : test);
  }

  private static void check(
      Policy policy, String resource, int index, Map<List<Object>, Diagnostic> warnings) {
    Position origin = policy.clauses(resource).get(index).origin();
    Condition denied = policy.reaching(resource, index);
    for (Attribute attribute : denied.attributes()) {
      List<Object> key = List.of(attribute, origin);
      if (Attribute.IDS.contains(attribute) || warnings.containsKey(key)) {
        continue;
      }
      Condition permittedWithout = without(attribute, policy.permitting(resource));
      Witnesses.find(Conditions.and(denied, permittedWithout))
          .ifPresent(
              example ->
                  warnings.put(
                      key,
                      Code.OMITTED_ATTRIBUTE
                          .at(origin, attribute)
                          .withHint(
                              "make the permit depend on the attribute too, or make sure that it is"
                                  + " always sent; for instance "
                                  + example)));
    }
  }
}
