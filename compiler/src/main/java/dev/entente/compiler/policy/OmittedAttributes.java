package dev.entente.compiler.policy;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.model.Doc;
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
              for (Attribute attribute : Conditions.harmfulTo(permitted)) {
                if (!Attribute.IDS.contains(attribute)
                    && !attribute.required()
                    && !rewarded.contains(attribute)
                    && !Witnesses.isImpossible(
                        Conditions.and(Conditions.not(permitted), without(attribute, permitted)))) {
                  rewarded.add(attribute);
                }
              }
            });
    return rewarded;
  }

  /** Whether a request for a resource may gain a Permit if its values of one type go unnoticed. */
  public static boolean isRewarded(
      Policy policy, String resource, Attribute attribute, DataType type) {
    Condition permitted = policy.permitting(resource);
    Condition unnoticed =
        Conditions.replace(
            permitted,
            test ->
                test.reads().contains(attribute) && test.types().contains(type)
                    ? Conditions.FALSE
                    : test);
    return !Witnesses.isImpossible(
        Conditions.all(
            List.of(new Condition.Has(attribute, type), Conditions.not(permitted), unnoticed)));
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
    Clause clause = policy.clauses(resource).get(index);
    // The line that set a library's rule up is the one that its user can mend.
    Position origin =
        clause.origin().file().isLibrary() && !clause.sources().isEmpty()
            ? clause.sources().get(0)
            : clause.origin();
    Condition denied = policy.reaching(resource, index);
    Condition permitted = policy.permitting(resource);
    Set<Attribute> harmful = Conditions.harmfulTo(permitted);
    for (Attribute attribute : denied.attributes()) {
      List<Object> key = List.of(attribute, origin);
      Attribute blank = policy.blankOf(attribute).orElse(attribute);
      if (Attribute.IDS.contains(attribute)
          || attribute.required()
          || warnings.containsKey(key)
          || !(harmful.contains(attribute) || harmful.contains(blank))) {
        continue;
      }
      // Whoever leaves a bag out does not say that it is empty either.
      Condition permittedWithout = without(blank, without(attribute, permitted));
      Witnesses.find(Conditions.and(denied, permittedWithout))
          .ifPresent(
              example ->
                  warnings.put(
                      key,
                      Code.OMITTED_ATTRIBUTE
                          .at(origin, attribute)
                          .withHint(
                              "declare it required, as in @attribute subject required, or with"
                                  + " DeclareAttribute in ABAC"
                                  + (policy.anyResource()
                                          && attribute.category() == Attribute.Category.RESOURCE
                                      ? ", or with @declares for a fact that --facts open leaves to"
                                          + " the request"
                                      : "")
                                  + (attribute.wire() == Doc.Wire.STANDARD
                                          && policy
                                              .testedTypes()
                                              .getOrDefault(attribute, Set.of())
                                              .contains(DataType.NUMBER)
                                      ? "; add integer if requests write it as one, as JSON's 17 is"
                                      : "")
                                  + "; or deny where it is undef. This request escapes without it: "
                                  + example)));
    }
  }
}
