package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns a condition on one unknown member of a bag into the condition that the bag has such a one.
 */
final class BagQuantification {
  private BagQuantification() {}

  static Condition satisfies(
      Condition condition, Attribute member, Attribute bag, Position position) {
    if (condition instanceof Condition.Junction junction && !junction.isAll()) {
      return Conditions.any(
          junction.parts().stream().map(part -> satisfies(part, member, bag, position)).toList());
    }
    Map<Boolean, List<Condition>> parts =
        Conditions.parts(true, condition).stream()
            .collect(Collectors.partitioningBy(part -> part.attributes().contains(member)));
    Condition others = Conditions.all(requireNonNull(parts.get(false)));
    List<Condition> own = requireNonNull(parts.get(true));
    if (own.isEmpty()) {
      return Conditions.and(others, new Condition.Has(bag, DataType.STRING));
    } else if (own.size() == 1 && own.get(0) instanceof Condition.Shares shares) {
      return Conditions.and(
          others,
          new Condition.Shares(shares.one().equals(member) ? shares.other() : shares.one(), bag));
    }
    if (own.size() == 1
        && own.get(0) instanceof Condition.Not not
        && not.operand() instanceof Condition.Shares shares
        && shares.one().equals(member)
        && shares.other().many()) {
      return shares.other().equals(bag)
          ? Conditions.FALSE
          : Conditions.and(others, new Condition.Exceeds(bag, shares.other()));
    }
    Condition test = Conditions.all(own);
    Set<Object> names = new LinkedHashSet<>();
    test.forEachTest(
        one -> {
          if (one instanceof Condition.Is is && is.attribute().equals(member)) {
            is.values().forEach(names::add);
          }
        });
    List<Condition> cases = new ArrayList<>();
    for (Object name : names) {
      cases.add(Conditions.and(Conditions.is(bag, name), given(test, member, name)));
    }
    if (!Witnesses.isImpossible(
        Conditions.and(test, Conditions.not(Conditions.is(member, ValueSet.copyOf(names)))))) {
      throw Inexpressible.at(
          position,
          "a test that members of " + bag + " meet which the policy cannot name",
          "ask whether it has a member of a known set");
    }
    return Conditions.and(others, Conditions.any(cases));
  }

  private static Condition given(Condition condition, Attribute member, Object name) {
    return Conditions.replace(
        condition,
        test -> {
          if (!test.reads().contains(member)) {
            return test;
          }
          return test instanceof Condition.Shares shares
              ? Conditions.is(shares.one().equals(member) ? shares.other() : shares.one(), name)
              : Conditions.of(test.holdsFor(Request.EMPTY.with(member, List.of(name))));
        });
  }
}
