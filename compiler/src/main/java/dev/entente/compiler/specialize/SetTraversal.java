package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Knowledge;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Lists a set that holds values of the request as a run visits it: each member once, and in
 * ascending order. XACML can order numbers only. The order of any other two members stands as a
 * Boolean of its own, on which the decision must in the end not depend.
 */
final class SetTraversal {
  /** Each member that is placed doubles the list. */
  private static final int MOST_PLACES = 256;

  /** What matters to the one who visits. */
  enum Need {
    /** Only which members there are. */
    MEMBERS,
    /** That each comes once. */
    DISTINCT,
    ORDER
  }

  private record Unknown(Attribute isBefore, Position position) {}

  private final Comparisons comparisons;
  private final Map<List<Residue>, Unknown> unknowns = new LinkedHashMap<>();

  SetTraversal(Comparisons comparisons) {
    this.comparisons = comparisons;
  }

  /** Whether the items of a collection may repeat, or stand in another order than its members. */
  static boolean isUnsorted(Residue collection) {
    return collection instanceof Residue.Items set
        && set.isSet()
        && set.items().size() > 1
        && !set.items().stream().allMatch(SetTraversal::isKnown);
  }

  private static boolean isKnown(Residue.Item item) {
    return item.value() instanceof Residue.Known;
  }

  List<Residue.Item> visit(Residue collection, Need need, Position position) {
    List<Residue.Item> items = comparisons.items(collection, position);
    if (need == Need.MEMBERS || !isUnsorted(collection)) {
      return items;
    }
    List<Residue.Item> visited =
        new ArrayList<>(
            items.stream()
                .filter(SetTraversal::isKnown)
                .sorted(
                    (a, b) ->
                        Values.compare(
                            SymbolicOperators.valueOf(a.value()),
                            SymbolicOperators.valueOf(b.value())))
                .toList());
    List<Residue.Item> earlier = new ArrayList<>(visited);
    for (Residue.Item item : items) {
      if (!isKnown(item)) {
        Condition repeats =
            comparisons.member(
                item.value(), new Residue.Items(true, List.copyOf(earlier)), position);
        Residue.Item once =
            new Residue.Item(Conditions.and(item.present(), Conditions.not(repeats)), item.value());
        if (need == Need.ORDER) {
          visited = placed(once, visited, position);
        } else {
          visited.add(once);
        }
        earlier.add(item);
      }
    }
    return visited;
  }

  /** The list with an item at each place that it may take, and present at just one of them. */
  private List<Residue.Item> placed(
      Residue.Item item, List<Residue.Item> sorted, Position position) {
    if (2 * sorted.size() > MOST_PLACES) {
      throw Inexpressible.at(
          position,
          "a visit, in order, to a set with so many members besides values of the request",
          "use a list, or forall or exists, which need no order");
    }
    List<Residue.Item> longer = new ArrayList<>();
    Condition waiting = item.present();
    for (Residue.Item next : sorted) {
      Condition goesFirst =
          Conditions.and(next.present(), precedes(item.value(), next.value(), position));
      longer.add(new Residue.Item(Conditions.and(waiting, goesFirst), item.value()));
      longer.add(next);
      waiting = PathCondition.bounded(Conditions.and(waiting, Conditions.not(goesFirst)), position);
    }
    longer.add(new Residue.Item(waiting, item.value()));
    longer.removeIf(one -> Conditions.isFalse(one.present()));
    return longer;
  }

  /** When one of two different values comes before the other. */
  private Condition precedes(Residue a, Residue b, Position position) {
    if (isOrdinaryNumber(a) && isOrdinaryNumber(b)) {
      return comparisons.compare(a, Condition.Relation.LESS, b, position);
    } else if (!isUntyped(a) && !isUntyped(b)) {
      Object x = SymbolicOperators.valueOf(SymbolicOperators.example(a, position));
      Object y = SymbolicOperators.valueOf(SymbolicOperators.example(b, position));
      if (x == null || y == null || x.getClass() != y.getClass()) {
        return Conditions.of(Values.compare(x, y) < 0);
      }
    }
    if (unknowns.containsKey(List.of(b, a))) {
      return Conditions.not(precedes(b, a, position));
    }
    String id = "order#" + unknowns.size();
    return Conditions.is(
        unknowns
            .computeIfAbsent(
                List.of(a, b),
                pair ->
                    new Unknown(
                        new Attribute(
                            id,
                            id,
                            Attribute.Category.ENVIRONMENT,
                            false,
                            List.of(DataType.BOOLEAN),
                            false),
                        position))
            .isBefore(),
        true);
  }

  /** A set puts NaN last, and only a calculation of several operations can give it. */
  private static boolean isOrdinaryNumber(Residue value) {
    return value instanceof Residue.Amount amount
        ? !(amount.quantity() instanceof Quantity.Computed computed
            && computed.operands().stream().anyMatch(Quantity.Computed.class::isInstance))
        : value instanceof Residue.Known known
            && known.value() instanceof Double number
            && !number.isNaN();
  }

  private static boolean isUntyped(Residue value) {
    return value instanceof Residue.Text text && text.type() == Type.Basic.ANY;
  }

  /** The same condition without the unknown orders, or an error where one of them matters. */
  Condition withoutUnknowns(Condition condition) {
    Condition rest = condition;
    for (Unknown unknown : unknowns.values()) {
      if (rest.attributes().contains(unknown.isBefore())) {
        Condition before = assuming(rest, unknown, true);
        if (!Witnesses.areEquivalent(before, assuming(rest, unknown, false))) {
          throw Inexpressible.at(
              unknown.position(),
              "a result that may depend on the order of a set that holds values of the request",
              "visit a list, as in [a, b], or use forall or exists");
        }
        rest = before;
      }
    }
    return rest;
  }

  private static Condition assuming(Condition condition, Unknown unknown, boolean truth) {
    return Knowledge.NONE.reduce(
        Conditions.replace(
            condition,
            test -> test.reads().contains(unknown.isBefore()) ? Conditions.of(truth) : test));
  }
}
