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

  private static void check(
      Policy policy, String resource, int index, Map<List<Object>, Diagnostic> warnings) {
    Position origin = policy.clauses(resource).get(index).origin();
    Condition denied = policy.reaching(resource, index);
    for (Attribute attribute : denied.attributes()) {
      List<Object> key = List.of(attribute, origin);
      if (Attribute.IDS.contains(attribute) || warnings.containsKey(key)) {
        continue;
      }
      Condition permittedWithout =
          Conditions.replace(
              policy.permitting(resource),
              test -> test.reads().contains(attribute) ? Conditions.FALSE : test);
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
