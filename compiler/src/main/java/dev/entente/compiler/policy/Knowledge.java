package dev.entente.compiler.policy;

import static java.util.Objects.requireNonNullElse;

import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What is known to hold of a request, and what that leaves of other conditions. */
public final class Knowledge {
  public static final Knowledge NONE = new Knowledge(null);

  /** The values that an attribute with one value lies among, or that an attribute does not have. */
  private record Bound(Attribute attribute, boolean among) {}

  private final @Nullable Knowledge earlier;
  private final Map<Condition, Boolean> truths = new HashMap<>();
  private final Map<Bound, ValueSet> bounds = new HashMap<>();

  private Knowledge(@Nullable Knowledge earlier) {
    this.earlier = earlier;
  }

  /** This knowledge, and that {@code condition} holds. */
  public Knowledge and(Condition condition) {
    Knowledge more = new Knowledge(this);
    more.learn(condition, true);
    return more;
  }

  /** The values that an attribute is known to lie among. */
  public Optional<ValueSet> among(Attribute attribute) {
    return Optional.ofNullable(bound(attribute, true))
        .map(values -> values.diff(excluded(attribute)));
  }

  private ValueSet excluded(Attribute attribute) {
    return requireNonNullElse(bound(attribute, false), ValueSet.EMPTY);
  }

  private @Nullable ValueSet bound(Attribute attribute, boolean among) {
    Bound key = new Bound(attribute, among);
    return find(knowledge -> knowledge.bounds.get(key));
  }

  private <T> @Nullable T find(Function<Knowledge, @Nullable T> lookup) {
    for (Knowledge knowledge = this; knowledge != null; knowledge = knowledge.earlier) {
      T found = lookup.apply(knowledge);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private void learn(Condition condition, boolean truth) {
    truths.put(condition, truth);
    if (condition instanceof Condition.Not not) {
      learn(not.operand(), !truth);
    } else if (condition instanceof Condition.Junction junction && junction.isAll() == truth) {
      junction.parts().forEach(part -> learn(part, truth));
    } else if (condition instanceof Condition.Is is && !truth) {
      bounds.put(new Bound(is.attribute(), false), excluded(is.attribute()).union(is.values()));
    } else if (condition instanceof Condition.Is is && !is.attribute().many()) {
      bounds.put(
          new Bound(is.attribute(), true),
          among(is.attribute()).map(is.values()::intersect).orElse(is.values()));
    }
    if (truth && condition instanceof Condition.Test test) {
      for (Condition.Has implied : implied(test)) {
        for (DataType type : DataType.values()) {
          truths.put(new Condition.Has(implied.attribute(), type), type == implied.type());
        }
      }
    }
  }

  /** The types that a test's attributes must have for it to hold. */
  private static List<Condition.Has> implied(Condition.Test test) {
    Set<DataType> types = test.types();
    if (types.size() > 1) {
      return List.of();
    }
    List<Condition.Has> implied = new ArrayList<>(2);
    for (Attribute attribute : test.reads()) {
      implied.add(new Condition.Has(attribute, types.iterator().next()));
    }
    return test instanceof Condition.Exceeds ? implied.subList(0, 1) : implied;
  }

  /** A condition that agrees with the given one wherever this knowledge holds, and is no larger. */
  public Condition reduce(Condition condition) {
    if (condition.size() == 0) {
      return condition;
    }
    Boolean known = find(knowledge -> knowledge.truths.get(condition));
    if (known != null) {
      return Conditions.of(known);
    } else if (condition instanceof Condition.Not not) {
      return Conditions.not(reduce(not.operand()));
    } else if (condition instanceof Condition.Junction junction) {
      Knowledge running = new Knowledge(this);
      List<Condition> parts = new ArrayList<>();
      for (Condition part : junction.parts()) {
        Condition reduced = running.reduce(part);
        if (reduced.equals(Conditions.of(!junction.isAll()))) {
          return reduced;
        }
        running.learn(reduced, junction.isAll());
        parts.add(reduced);
      }
      return parts.equals(junction.parts()) ? junction : Conditions.join(junction.isAll(), parts);
    }
    return reduceTest((Condition.Test) condition);
  }

  private Condition reduceTest(Condition.Test test) {
    for (Condition.Has needed : implied(test)) {
      if (Objects.equals(find(knowledge -> knowledge.truths.get(needed)), false)) {
        return Conditions.FALSE;
      }
    }
    if (test instanceof Condition.Is is) {
      Optional<ValueSet> among = among(is.attribute());
      ValueSet possible =
          among.map(is.values()::intersect).orElse(is.values().diff(excluded(is.attribute())));
      boolean certain =
          among.isPresent() && among.get().size() == possible.size() && possible.size() > 0;
      return certain
          ? Conditions.TRUE
          : possible.size() == is.values().size() ? is : Conditions.is(is.attribute(), possible);
    } else if (test instanceof Condition.Shares shares) {
      Optional<ValueSet> only =
          among(shares.one())
              .filter(values -> values.size() == 1 && values.get(0) instanceof String);
      return only.isPresent() ? reduce(Conditions.is(shares.other(), only.get())) : test;
    }
    return test;
  }
}
