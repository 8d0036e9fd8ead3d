package dev.entente.compiler.specialize;

import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Condition.Relation;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.builtin.Operators;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Equality and membership between values that depend on the request. */
final class Comparisons {
  static final String TYPE_THE_PARAMETER =
      "give the parameter a type, as in subject /* : Agents */";
  private static final String TYPE_THE_ATTRIBUTE =
      "give the attribute's function an enum or a universe as its type, as in Agents or SET /* of"
          + " Agents */";

  private final Directory directory;
  private final AttributeFunctions attributes;
  private final Footprint footprint;

  Comparisons(Directory directory, AttributeFunctions attributes, Footprint footprint) {
    this.footprint = footprint;
    this.directory = directory;
    this.attributes = attributes;
  }

  /** Whether each string means the same in two bags. */
  boolean areAlike(Residue.Many one, Residue.Many other) {
    return one.member().equals(other.member())
        || (one.member() instanceof Type.Named
            && other.member() instanceof Type.Named
            && directory.differing(one.member(), other.member()).size() == 0);
  }

  Condition equal(Residue a, Residue b, Position position) {
    if (a instanceof Residue.Known && b instanceof Residue.Known) {
      return Conditions.of(a.equals(b));
    } else if (a instanceof Residue.Known) {
      return equal(b, a, position);
    } else if (b.equals(Residue.UNDEF)) {
      return Conditions.FALSE;
    }
    refuseOpaque(a);
    refuseOpaque(b);
    if (a instanceof Residue.Text text) {
      return b instanceof Residue.Known known
          ? among(text.attribute(), text.type(), ValueList.of(known.value()), position)
          : b instanceof Residue.Text other
              ? shared(text, other.attribute(), other.type(), position)
              : Conditions.FALSE;
    } else if (isNumber(a) || isNumber(b)) {
      return isNumber(a) && isNumber(b)
          ? compare(a, Relation.EQUAL, b, position)
          : Conditions.FALSE;
    } else if (isSet(a) && isSet(b)) {
      return Conditions.and(subset(a, b, position), subset(b, a, position));
    } else if (isSet(a)
        || isSet(b)
        || b instanceof Residue.Text
        || (b instanceof Residue.Known known && !(known.value() instanceof ValueList))) {
      return Conditions.FALSE;
    } else if (b.equals(new Residue.Known(ValueList.EMPTY))) {
      return Conditions.not(
          Conditions.any(items(a, position).stream().map(Residue.Item::present).toList()));
    }
    List<Residue.Item> left = items(a, position);
    List<Residue.Item> right = items(b, position);
    if (!Stream.concat(left.stream(), right.stream())
        .allMatch(item -> Conditions.isTrue(item.present()))) {
      throw Inexpressible.at(
          position, "a comparison of lists whose length depends on the request", "compare sets");
    }
    return left.size() != right.size()
        ? Conditions.FALSE
        : Conditions.all(
            IntStream.range(0, left.size())
                .mapToObj(i -> equal(left.get(i).value(), right.get(i).value(), position))
                .toList());
  }

  static void refuseOpaque(Residue value) {
    if (value instanceof Residue.Opaque opaque) {
      throw Inexpressible.at(
          opaque.position(),
          "a decision that depends on a string built from the request",
          Inexpressible.USE_AN_ATTRIBUTE);
    }
  }

  static boolean isNumber(Residue value) {
    return value instanceof Residue.Amount
        || value instanceof Residue.Count
        || (value instanceof Residue.Known known && known.value() instanceof Double);
  }

  static boolean isSet(Residue value) {
    return value instanceof Residue.Many
        || value instanceof Residue.Overlap
        || (value instanceof Residue.Items items && items.isSet())
        || (value instanceof Residue.Known known && known.value() instanceof ValueSet);
  }

  static boolean isCollection(Residue value) {
    return isSet(value)
        || value instanceof Residue.Items
        || (value instanceof Residue.Known known && known.value() instanceof Enumerable);
  }

  /** Compares two numbers. */
  Condition compare(Residue a, Relation relation, Residue b, Position position) {
    if (b instanceof Residue.Count && !(a instanceof Residue.Count)) {
      return compare(b, relation.converse(), a, position);
    } else if (a instanceof Residue.Count count
        && b instanceof Residue.Known known
        && known.value() instanceof Double bound
        && !bound.isNaN()) {
      Condition reaches = atLeast(count.conditions(), Math.ceil(bound), position);
      Condition exceeds = atLeast(count.conditions(), Math.floor(bound) + 1, position);
      return switch (relation) {
        case LESS -> Conditions.not(reaches);
        case AT_MOST -> Conditions.not(exceeds);
        case EQUAL -> Conditions.and(reaches, Conditions.not(exceeds));
        case AT_LEAST -> reaches;
        case GREATER -> exceeds;
      };
    }
    return Conditions.compare(quantity(a, position), relation, quantity(b, position));
  }

  private static Condition atLeast(List<Condition> conditions, double needed, Position position) {
    if (needed <= 0 || needed > conditions.size()) {
      return Conditions.of(needed <= 0);
    }
    List<Condition> reached =
        new ArrayList<>(Collections.nCopies((int) needed + 1, Conditions.FALSE));
    reached.set(0, Conditions.TRUE);
    for (Condition condition : conditions) {
      for (int count = reached.size() - 1; count > 0; count--) {
        reached.set(
            count,
            PathCondition.bounded(
                Conditions.or(
                    reached.get(count), Conditions.and(reached.get(count - 1), condition)),
                position));
      }
    }
    return reached.get(reached.size() - 1);
  }

  static Quantity quantity(Residue number, Position position) {
    if (number instanceof Residue.Known known && known.value() instanceof Double value) {
      return new Quantity.Constant(value);
    } else if (number instanceof Residue.Amount amount) {
      return amount.quantity();
    }
    throw Inexpressible.at(
        position,
        "arithmetic on a size that depends on the request",
        "compare the size with a constant");
  }

  /** When {@code value} is a member of a collection. */
  Condition member(Residue value, Residue collection, Position position) {
    refuseOpaque(value);
    if (collection instanceof Residue.Overlap both) {
      return Conditions.and(
          member(value, both.one(), position), member(value, both.other(), position));
    } else if (collection instanceof Residue.Many many) {
      return value instanceof Residue.Known known
          ? among(many.attribute(), many.member(), ValueList.of(known.value()), position)
          : value instanceof Residue.Text text
              ? shared(text, many.attribute(), many.member(), position)
              : Conditions.FALSE;
    }
    if (collection instanceof Residue.Known known && known.value() instanceof Enumerable members) {
      if (value instanceof Residue.Known wanted) {
        return Conditions.of(members.contains(wanted.value()));
      } else if (members instanceof Range range) {
        return isNumber(value)
            ? inRange(quantity(value, position), range, position)
            : Conditions.FALSE;
      } else if (value instanceof Residue.Text text) {
        return among(text.attribute(), text.type(), members, position);
      }
    }
    return Conditions.any(
        items(collection, position).stream()
            .map(item -> Conditions.and(item.present(), equal(value, item.value(), position)))
            .toList());
  }

  private static Condition inRange(Quantity number, Range range, Position position) {
    ValueList bounds = range.bounds();
    if (!(bounds.get(0) instanceof Double start
        && bounds.get(1) instanceof Double end
        && Objects.equals(bounds.get(2), 1.0)
        && Values.isWhole(start))) {
      throw Inexpressible.at(
          position,
          "membership in a range with steps other than whole numbers",
          "write it with <= and >=");
    }
    return Conditions.all(
        List.of(
            Conditions.compare(number, Relation.AT_LEAST, new Quantity.Constant(start)),
            Conditions.compare(number, Relation.AT_MOST, new Quantity.Constant(end)),
            Conditions.compare(
                number,
                Relation.EQUAL,
                new Quantity.Computed(Quantity.Operation.FLOOR, List.of(number)))));
  }

  Condition subset(Residue some, Residue all, Position position) {
    boolean ofNothing =
        all instanceof Residue.Known known
            && known.value() instanceof Enumerable members
            && members.size() == 0;
    if (some instanceof Residue.Many many && ofNothing) {
      return Conditions.not(new Condition.Has(many.attribute(), DataType.STRING));
    } else if (some instanceof Residue.Overlap both && ofNothing) {
      return Conditions.not(new Condition.Shares(both.one().attribute(), both.other().attribute()));
    } else if (some instanceof Residue.Many one
        && all instanceof Residue.Many other
        && areAlike(one, other)) {
      return one.equals(other)
          ? Conditions.TRUE
          : Conditions.not(new Condition.Exceeds(one.attribute(), other.attribute()));
    }
    return Conditions.all(
        items(some, position).stream()
            .map(
                item ->
                    Conditions.or(
                        Conditions.not(item.present()), member(item.value(), all, position)))
            .toList());
  }

  /** The members of a collection. Those of an attribute cannot be listed: it may hold any name. */
  List<Residue.Item> items(Residue collection, Position position) {
    if (collection instanceof Residue.Items items) {
      return items.items();
    }
    Enumerable members =
        collection instanceof Residue.Known known ? Operators.enumerable(known.value()) : null;
    if (members == null) {
      throw Inexpressible.at(
          position,
          "a visit to every member of a value that the request gives",
          "ask with memberof or exists whether it has a certain member");
    }
    if (members instanceof Range range && range.count() > (double) Limit.RANGE.standard()) {
      throw Inexpressible.at(position, "a loop over so large a range", "compare with its bounds");
    }
    List<Residue.Item> items = new ArrayList<>();
    members.forEach(
        member -> items.add(new Residue.Item(Conditions.TRUE, new Residue.Known(member))));
    return items;
  }

  /** When an attribute whose strings stand for a {@code type} has one of {@code values}. */
  private Condition among(Attribute attribute, Type type, Enumerable values, Position position) {
    List<String> texts = new ArrayList<>();
    for (Object value : values) {
      Optional<String> text = directory.text(value, type);
      if (value instanceof Element
          && type == Type.Basic.STRING
          && !Attribute.IDS.contains(attribute)) {
        throw Inexpressible.at(
            position,
            "a comparison of the attribute " + attribute + " with an element",
            TYPE_THE_ATTRIBUTE);
      } else if (type == Type.Basic.ANY && text.isEmpty() && directory.name(value).isPresent()) {
        throw Inexpressible.at(
            position,
            "a comparison of the "
                + attribute
                + ", which has no type, with "
                + (value instanceof String
                    ? "the text \"" + value + "\", which is also the name of an element"
                    : value + " of an enum"),
            TYPE_THE_PARAMETER + " or subject /* : STRING */");
      }
      if (value instanceof String plain) {
        footprint.pinText(plain);
      }
      text.ifPresent(texts::add);
    }
    return Conditions.is(attribute, ValueSet.copyOf(texts));
  }

  /** When the value of {@code text} is one of those of another attribute. */
  private Condition shared(Residue.Text text, Attribute other, Type type, Position position) {
    Condition sameName =
        text.attribute().equals(other)
            ? Conditions.TRUE
            : new Condition.Shares(text.attribute(), other);
    if (text.type().equals(type)) {
      return sameName;
    } else if (text.type() == Type.Basic.ANY || type == Type.Basic.ANY) {
      throw Inexpressible.at(
          position,
          "a comparison of " + text.attribute() + " with " + other + ", one of which has no type",
          TYPE_THE_PARAMETER);
    } else if (text.type() instanceof Type.Named && type instanceof Type.Named) {
      return Conditions.and(sameName, meansTheSame(text, type));
    }
    Attribute ofStrings = type == Type.Basic.STRING ? other : text.attribute();
    if (attributes.isUntyped(ofStrings)) {
      throw Inexpressible.at(
          position,
          "a comparison of the attribute " + ofStrings + ", which has no type, with an element",
          TYPE_THE_ATTRIBUTE);
    }
    return Conditions.FALSE;
  }

  /**
   * When the name of an element would mean the same one where another enum or universe is wanted.
   */
  Condition meansTheSame(Residue.Text text, Type other) {
    ValueSet differing = directory.differing(text.type(), other);
    differing.forEach(name -> footprint.pinText(Values.text(name)));
    return Conditions.not(Conditions.is(text.attribute(), differing));
  }
}
