package dev.entente.compiler.policy;

import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Builds conditions in simplified form. */
public final class Conditions {
  public static final Condition TRUE = new Condition.Junction(true, List.of());
  public static final Condition FALSE = new Condition.Junction(false, List.of());

  private Conditions() {}

  public static Condition of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public static boolean isTrue(Condition condition) {
    return condition.equals(TRUE);
  }

  public static boolean isFalse(Condition condition) {
    return condition.equals(FALSE);
  }

  public static Condition is(Attribute attribute, ValueSet values) {
    return values.size() == 0 ? FALSE : new Condition.Is(attribute, values);
  }

  public static Condition is(Attribute attribute, Object value) {
    return new Condition.Is(attribute, ValueSet.of(value));
  }

  /** A comparison, with any constant on the right. */
  public static Condition compare(Quantity left, Condition.Relation relation, Quantity right) {
    if (left instanceof Quantity.Constant a) {
      return right instanceof Quantity.Constant b
          ? of(relation.test(a.value(), b.value()))
          : compare(right, relation.converse(), left);
    }
    return right instanceof Quantity.Constant b && Double.isNaN(b.value())
        ? FALSE
        : new Condition.Compare(left, relation, right);
  }

  public static Condition not(Condition condition) {
    if (condition instanceof Condition.Not not) {
      return not.operand();
    }
    if (condition instanceof Condition.Junction junction && isMostlyNegated(junction.parts())) {
      return junction.parts().isEmpty()
          ? of(!junction.isAll())
          : join(!junction.isAll(), junction.parts().stream().map(Conditions::not).toList());
    }
    return new Condition.Not(condition);
  }

  private static boolean isMostlyNegated(List<Condition> parts) {
    int negated = 0;
    for (Condition part : parts) {
      negated += part instanceof Condition.Not ? 1 : 0;
    }
    return 2 * negated >= parts.size();
  }

  public static Condition and(Condition a, Condition b) {
    return isTrue(a) ? b : isTrue(b) ? a : all(List.of(a, b));
  }

  public static Condition or(Condition a, Condition b) {
    return isFalse(a) ? b : isFalse(b) ? a : any(List.of(a, b));
  }

  public static Condition all(List<Condition> parts) {
    return simplified(true, parts);
  }

  public static Condition any(List<Condition> parts) {
    return simplified(false, parts);
  }

  /** Simplifies each part by what those before it say, then by what those after it say. */
  private static Condition simplified(boolean all, List<Condition> parts) {
    Condition joined = join(all, parts);
    if (!(joined instanceof Condition.Junction) || joined.size() < 2) {
      return joined;
    }
    return reversed(Knowledge.NONE.reduce(reversed(Knowledge.NONE.reduce(joined))));
  }

  private static Condition reversed(Condition condition) {
    if (!(condition instanceof Condition.Junction junction)) {
      return condition;
    }
    List<Condition> parts = new ArrayList<>(junction.parts());
    Collections.reverse(parts);
    return new Condition.Junction(junction.isAll(), parts);
  }

  /** Flattens, drops repeats, merges tests of one attribute, and pulls out what all parts share. */
  static Condition join(boolean all, List<Condition> given) {
    Map<Object, Condition> parts = new LinkedHashMap<>();
    for (Condition part : given) {
      for (Condition flat : parts(all, part)) {
        if (flat.equals(of(!all))) {
          return flat;
        }
        Condition test =
            all && flat instanceof Condition.Not not ? not.operand() : all ? TRUE : flat;
        if (test instanceof Condition.Is is) {
          parts.merge(is.attribute(), flat, Conditions::widened);
        } else {
          parts.putIfAbsent(flat, flat);
        }
      }
    }
    List<Condition> list = List.copyOf(parts.values());
    return list.size() == 1
        ? list.get(0)
        : all || list.isEmpty() ? new Condition.Junction(all, list) : factored(list);
  }

  /** Two tests of one attribute, or their negations, as one test for the values of both. */
  private static Condition widened(Condition a, Condition b) {
    if (a instanceof Condition.Not x && b instanceof Condition.Not y) {
      return new Condition.Not(widened(x.operand(), y.operand()));
    }
    Condition.Is first = (Condition.Is) a;
    return new Condition.Is(first.attribute(), first.values().union(((Condition.Is) b).values()));
  }

  private static Condition factored(List<Condition> alternatives) {
    Set<Condition> common = new LinkedHashSet<>(parts(true, alternatives.get(0)));
    alternatives.forEach(alternative -> common.retainAll(parts(true, alternative)));
    if (common.isEmpty()) {
      return new Condition.Junction(false, alternatives);
    }
    List<Condition> rests = new ArrayList<>();
    for (Condition alternative : alternatives) {
      rests.add(
          join(
              true,
              parts(true, alternative).stream().filter(part -> !common.contains(part)).toList()));
    }
    List<Condition> all = new ArrayList<>(common);
    all.add(join(false, rests));
    return join(true, all);
  }

  /** The conjuncts of a condition, or with {@code all} false its alternatives. */
  public static List<Condition> parts(boolean all, Condition condition) {
    return condition instanceof Condition.Junction junction && junction.isAll() == all
        ? junction.parts()
        : List.of(condition);
  }

  /** The condition with each test replaced by what {@code replacement} makes of it. */
  public static Condition replace(
      Condition condition, Function<Condition.Test, Condition> replacement) {
    if (condition instanceof Condition.Junction junction) {
      List<Condition> parts = new ArrayList<>(junction.parts().size());
      boolean changed = false;
      for (Condition part : junction.parts()) {
        Condition replaced = replace(part, replacement);
        changed |= !replaced.equals(part);
        if (replaced.equals(of(!junction.isAll()))) {
          return replaced;
        } else if (!replaced.equals(of(junction.isAll()))) {
          parts.add(replaced);
        }
      }
      return !changed
          ? junction
          : parts.isEmpty() ? of(junction.isAll()) : join(junction.isAll(), parts);
    } else if (condition instanceof Condition.Not not) {
      Condition replaced = replace(not.operand(), replacement);
      return replaced.equals(not.operand()) ? not : not(replaced);
    }
    return replacement.apply((Condition.Test) condition);
  }

  /**
   * The attributes without which a condition may hold although it fails with them. Leaving out any
   * other never makes it true.
   */
  static Set<Attribute> harmfulTo(Condition condition) {
    Set<Attribute> harmful = new HashSet<>();
    addHarmful(condition, true, harmful);
    return harmful;
  }

  private static void addHarmful(Condition condition, boolean wanted, Set<Attribute> harmful) {
    if (condition instanceof Condition.Junction junction) {
      junction.parts().forEach(part -> addHarmful(part, wanted, harmful));
    } else if (condition instanceof Condition.Not not) {
      addHarmful(not.operand(), !wanted, harmful);
    } else if (condition instanceof Condition.Exceeds exceeds) {
      harmful.add(wanted ? exceeds.other() : exceeds.one());
    } else if (!wanted) {
      harmful.addAll(((Condition.Test) condition).reads());
    }
  }

  /** The attributes without which a condition may fail although it holds with them. */
  static Set<Attribute> helpfulTo(Condition condition) {
    return harmfulTo(new Condition.Not(condition));
  }
}
