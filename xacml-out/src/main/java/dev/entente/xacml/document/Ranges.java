package dev.entente.xacml.document;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Nests the policies for many names in sets whose targets are ranges of names, so that a PDP skips
 * most of them.
 *
 * @param attribute the attribute that holds the names
 * @param prefix what the ids of the sets start with
 * @param policies makes the policies for some of the names
 */
public record Ranges(
    Attribute attribute,
    String prefix,
    PolicyElement.Combining combining,
    Function<List<String>, List<PolicyElement>> policies) {
  private static final int FAN_OUT = 8;

  /** Up to so many names are not nested. */
  private static final int FLAT = 32;

  /** The policies for all names, nested if they are many. */
  public List<PolicyElement> of(List<String> names) {
    return of(names, FAN_OUT);
  }

  /** The same, with up to {@code together} names in an innermost range. */
  public List<PolicyElement> of(List<String> names, int together) {
    List<String> sorted = names.stream().sorted().toList();
    // Engines order strings by code point or by UTF-16 unit; ranges need the two to agree.
    return names.size() > FLAT && sorted.equals(names.stream().sorted(Values::compare).toList())
        ? nested(sorted, together)
        : policies.apply(names);
  }

  private List<PolicyElement> nested(List<String> names, int together) {
    if (names.size() <= together) {
      return policies.apply(names);
    }
    int share = together;
    while (share * FAN_OUT < names.size()) {
      share *= FAN_OUT;
    }
    List<PolicyElement> sets = new ArrayList<>();
    for (int from = 0; from < names.size(); from += share) {
      sets.add(range(names.subList(from, Math.min(names.size(), from + share)), share, together));
    }
    return sets;
  }

  private PolicyElement range(List<String> names, int share, int together) {
    String first = names.get(0);
    String last = names.get(names.size() - 1);
    Expr values = Designators.PLAIN.bag(attribute, DataType.STRING);
    List<Expr> bounds =
        List.of(
            Expr.apply("string-less-than-or-equal", Expr.value(first), values),
            Expr.apply("string-greater-than-or-equal", Expr.value(last), values));
    return new PolicyElement(
        "PolicySet",
        prefix + ":from:" + Vocabulary.escaped(first) + ":" + share,
        combining.id("policy"),
        PolicyElement.printable("Where " + attribute + " lies from " + first + " to " + last + "."),
        List.of(List.of(bounds)),
        List.of(),
        nested(names, together));
  }
}
