package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Condition.Relation;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Context;
import dev.entente.runtime.internal.builtin.Shape;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The operators and built-in functions, on operands of which some depend on the request. */
final class SymbolicOperators {

  /**
   * These only tell elements apart and order them. Any other might look at one, as toString does.
   */
  private static final Set<Builtin> BLIND =
      EnumSet.of(
          Builtin.EQUAL,
          Builtin.MEMBER_OF,
          Builtin.SUBSET,
          Builtin.UNION,
          Builtin.INTERSECT,
          Builtin.DIFF,
          Builtin.TO_SET,
          Builtin.SET_OF,
          Builtin.LIST_OF,
          Builtin.SIZE,
          Builtin.SIZE_OF,
          Builtin.IS_OF_BACKGROUND);

  private final Footprint footprint;
  private final Comparisons comparisons;
  private final Directory directory;
  private final Context context;

  SymbolicOperators(
      Comparisons comparisons, Directory directory, Context context, Footprint footprint) {
    this.footprint = footprint;
    this.directory = directory;
    this.comparisons = comparisons;
    this.context = context;
  }

  /** Throws a {@link Fault} where the operation fails. */
  Symbolic apply(Builtin builtin, List<Residue> operands, Position position) {
    if (operands.stream().allMatch(Residue.Known.class::isInstance)) {
      return concretely(builtin, operands, position);
    }
    Residue a = operands.get(0);
    Residue b = operands.get(operands.size() - 1);
    boolean numbers = operands.stream().allMatch(Comparisons::isNumber);
    return switch (builtin) {
      case EQUAL -> Symbolic.truth(comparisons.equal(a, b, position));
      case TO_STRING -> Symbolic.of(isString(a) ? a : new Residue.Opaque(position));
      case PLUS, MINUS, TIMES, DIVIDE, DIV, NEGATE, ABS, FLOOR, CEIL, MIN, MAX -> {
        if (builtin == Builtin.PLUS && (isString(a) || isString(b))) {
          yield Symbolic.of(new Residue.Opaque(position));
        }
        yield numbers && (builtin.parameter(0) == Shape.NUMBER || operands.size() == 2)
            ? Arithmetic.apply(
                builtin, Comparisons.quantity(a, position), Comparisons.quantity(b, position))
            : misfit(builtin, operands, position);
      }
      case LESS, AT_MOST, GREATER, AT_LEAST ->
          numbers
              ? Symbolic.truth(
                  comparisons.compare(a, Relation.valueOf(builtin.name()), b, position))
              : misfit(builtin, operands, position);
      case MATCHES -> {
        if (a instanceof Residue.Text text && text.type() == Type.Basic.ANY) {
          footprint.giveUp();
        }
        yield TextAndTime.matches(a, b, directory, position);
      }
      case NOT, XOR -> misfit(builtin, operands, position);
      case IS_OF_BACKGROUND -> concretely(builtin, List.of(example(a, position), b), position);
      case IS_REAL, IS_INTEGER, IS_NATURAL -> Arithmetic.numberTest(builtin, a, position);
      case LIST_OF, SET_OF ->
          Symbolic.of(
              collection(
                  builtin == Builtin.SET_OF,
                  operands.stream()
                      .map(operand -> new Residue.Item(Conditions.TRUE, operand))
                      .toList()));
      default -> onCollections(builtin, operands, position);
    };
  }

  private Symbolic onCollections(Builtin builtin, List<Residue> operands, Position position) {
    Residue a = operands.get(0);
    Residue b = operands.get(operands.size() - 1);
    boolean isSetOperator =
        builtin == Builtin.UNION || builtin == Builtin.INTERSECT || builtin == Builtin.DIFF;
    if (builtin == Builtin.INTERSECT
        && a instanceof Residue.Many one
        && b instanceof Residue.Many other
        && comparisons.areAlike(one, other)) {
      return Symbolic.of(one.equals(other) ? one : new Residue.Overlap(one, other));
    } else if (isSetOperator && Comparisons.isSet(a) && Comparisons.isSet(b)) {
      return Symbolic.of(
          builtin == Builtin.INTERSECT && a instanceof Residue.Many
              ? combine(builtin, b, a, position)
              : combine(builtin, a, b, position));
    } else if (builtin == Builtin.MEMBER_OF && Comparisons.isCollection(b)) {
      return Symbolic.truth(comparisons.member(a, b, position));
    } else if (builtin == Builtin.MEMBER_OF && b.equals(Residue.UNDEF)) {
      return Symbolic.UNDEF;
    } else if ((isSetOperator || builtin == Builtin.SUBSET) && operands.contains(Residue.UNDEF)) {
      return concretely(builtin, List.of(example(a, position), example(b, position)), position);
    } else if (!operands.stream().allMatch(Comparisons::isCollection)) {
      throw unsupported(builtin, position);
    }
    return switch (builtin) {
      case SUBSET -> Symbolic.truth(comparisons.subset(a, b, position));
      case TO_SET ->
          Symbolic.of(
              a instanceof Residue.Many ? a : collection(true, comparisons.items(a, position)));
      case SIZE, SIZE_OF ->
          Symbolic.of(
              size(
                  (Residue.Items) collection(Comparisons.isSet(a), comparisons.items(a, position)),
                  position));
      default -> throw unsupported(builtin, position);
    };
  }

  private Residue combine(Builtin operator, Residue a, Residue b, Position position) {
    List<Residue.Item> items = new ArrayList<>();
    for (Residue.Item item : comparisons.items(a, position)) {
      Condition shared =
          operator == Builtin.UNION
              ? Conditions.TRUE
              : comparisons.member(item.value(), b, position);
      items.add(
          new Residue.Item(
              Conditions.and(
                  item.present(), operator == Builtin.DIFF ? Conditions.not(shared) : shared),
              item.value()));
    }
    if (operator == Builtin.UNION) {
      items.addAll(comparisons.items(b, position));
    }
    return collection(true, items);
  }

  /** The set or list of some items; a known value if they are all certain and known. */
  static Residue collection(boolean isSet, List<Residue.Item> given) {
    List<Residue.Item> items = new ArrayList<>(given);
    items.removeIf(item -> Conditions.isFalse(item.present()));
    if (isSet) {
      Map<Residue, Condition> members = new LinkedHashMap<>();
      items.forEach(item -> members.merge(item.value(), item.present(), Conditions::or));
      items.clear();
      members.forEach((value, present) -> items.add(new Residue.Item(present, value)));
    }
    if (!items.stream().allMatch(item -> item.value() instanceof Residue.Known)) {
      return new Residue.Items(isSet, List.copyOf(items));
    }
    if (isSet) {
      items.sort((a, b) -> Values.compare(valueOf(a.value()), valueOf(b.value())));
    }
    if (!items.stream().allMatch(item -> Conditions.isTrue(item.present()))) {
      return new Residue.Items(isSet, List.copyOf(items));
    }
    @Nullable Object[] values = items.stream().map(item -> valueOf(item.value())).toArray();
    return new Residue.Known(isSet ? ValueSet.of(values) : ValueList.of(values));
  }

  private Residue size(Residue.Items collection, Position position) {
    List<Condition> counted = new ArrayList<>();
    List<Residue.Item> items = collection.items();
    for (int i = 0; i < items.size(); i++) {
      Condition repeats =
          collection.isSet()
              ? comparisons.member(
                  items.get(i).value(), new Residue.Items(true, items.subList(0, i)), position)
              : Conditions.FALSE;
      counted.add(Conditions.and(items.get(i).present(), Conditions.not(repeats)));
    }
    return new Residue.Count(counted);
  }

  /** Operands of the wrong kind give undef or fail, whatever their values. */
  private Symbolic misfit(Builtin builtin, List<Residue> operands, Position position) {
    Symbolic result =
        concretely(
            builtin,
            operands.stream().map(operand -> example(operand, position)).toList(),
            position);
    if (!result.equals(Symbolic.UNDEF) || operands.stream().anyMatch(Comparisons::isCollection)) {
      throw unsupported(builtin, position);
    }
    return result;
  }

  /** Some value of the same kind. */
  static Residue example(Residue value, Position position) {
    if (value instanceof Residue.Text text && text.type() == Type.Basic.ANY) {
      throw Inexpressible.at(
          position,
          "an operation on " + text.attribute() + ", which has no type",
          Comparisons.TYPE_THE_PARAMETER);
    } else if (value instanceof Residue.Known) {
      return value;
    } else if (isString(value) || value instanceof Residue.Text) {
      return new Residue.Known(isString(value) ? "" : Element.INIT_AGENT);
    }
    return new Residue.Known(
        Comparisons.isNumber(value)
            ? (Object) 1.0
            : Comparisons.isSet(value) ? ValueSet.EMPTY : ValueList.EMPTY);
  }

  private static boolean isString(Residue value) {
    return value instanceof Residue.Opaque
        || (value instanceof Residue.Text text && text.type() == Type.Basic.STRING)
        || (value instanceof Residue.Known known && known.value() instanceof String);
  }

  private Symbolic concretely(Builtin builtin, List<Residue> operands, Position position) {
    if (!BLIND.contains(builtin)) {
      operands.forEach(operand -> footprint.pin(valueOf(operand)));
    }
    return Symbolic.known(
        builtin.apply(
            context, operands.stream().map(SymbolicOperators::valueOf).toArray(), position.site()));
  }

  static @Nullable Object valueOf(Residue known) {
    return ((Residue.Known) known).value();
  }

  private static Rejection unsupported(Builtin builtin, Position position) {
    return Inexpressible.at(
        position,
        builtin.label() + " of a value that the request gives",
        Inexpressible.USE_AN_ATTRIBUTE);
  }
}
