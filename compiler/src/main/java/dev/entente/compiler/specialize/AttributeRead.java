package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One read of a function marked {@code @attribute}. The request gives the value where the bearer is
 * its own and each other argument has a name; anywhere else the value is that of the state.
 */
final class AttributeRead {
  /**
   * An argument that the request gives makes an attribute for each element that it may be, up to so
   * many.
   */
  private static final int MOST_KEYS = 100;

  private final SymbolicEvaluation evaluation;
  private final Snapshot snapshot;
  private final Directory directory;
  private final List<Residue> arguments;
  private final Position position;
  private final AttributeFunctions.Marked function;
  private final Condition isOfOwn;

  AttributeRead(
      SymbolicEvaluation evaluation, String name, List<Residue> arguments, Position position) {
    this.evaluation = evaluation;
    this.snapshot = evaluation.snapshot;
    this.directory = snapshot.directory;
    this.arguments = arguments;
    this.position = position;
    AttributeFunctions.Marked unseen =
        requireNonNull(snapshot.attributes.find(name, arguments.size()));
    Residue own =
        unseen.owner().map(id -> evaluation.request.get(Attribute.IDS.indexOf(id))).orElse(null);
    this.function =
        snapshot.attributes.noteBearer(
            unseen,
            IntStream.range(0, arguments.size())
                .filter(index -> arguments.get(index).equals(own))
                .boxed()
                .toList(),
            position);
    this.isOfOwn =
        function.bearer() < 0
            ? Conditions.TRUE
            : evaluation.comparisons.equal(
                arguments.get(function.bearer()), requireNonNull(own), position);
  }

  Symbolic value() {
    warnIfFrozen();
    Condition carried = isOfOwn;
    for (int index = 0; index < arguments.size(); index++) {
      if (index != function.bearer()) {
        Type type = function.parameters().get(index);
        carried =
            Conditions.and(
                carried,
                function.isKey(index)
                    ? isInAnId(arguments.get(index), type)
                    : canBeInABag(arguments.get(index), type));
      }
    }
    return evaluation.choice(
        carried,
        position,
        () -> evaluation.branch.lift(withKeysSpeltOut(), position, this::requested),
        () ->
            evaluation.functions.stated(
                function.symbol().name(), arguments.stream().map(Symbolic::of).toList(), position));
  }

  private void warnIfFrozen() {
    if (!position.file().isLibrary()
        && !Conditions.isTrue(isOfOwn)
        && !arguments.get(function.bearer()).equals(Residue.UNDEF)
        && !evaluation.branch.excludes(Conditions.not(isOfOwn))) {
      String own = function.mark().category().word();
      snapshot.warn(
          Code.FROZEN_ATTRIBUTE
              .at(
                  position,
                  "this call of %s is not about the request's own %s, so the bundle keeps the value that the state has now, and misses any later change"
                      .formatted(function.symbol().name(), own))
              .withHint(
                  "move the call into a derived function of the request's %s, and mark that @attribute %s; or rebuild whenever the value changes"
                      .formatted(own, own)));
    }
  }

  /**
   * When an argument is one that attributes' ids are made with: not a stranger, nor an element of
   * another type.
   */
  private Condition isInAnId(Residue key, Type declared) {
    if (key instanceof Residue.Known known) {
      // Its name becomes part of an id.
      evaluation.footprint.pin(known.value());
    }
    if (key instanceof Residue.Known known
        && known.value() instanceof Element element
        && declared instanceof Type.Named) {
      return Conditions.of(
          directory
              .name(element)
              .map(name -> element.equals(directory.listed(declared).get(name)))
              .orElse(true));
    }
    if (!(key instanceof Residue.Text text) || !(text.type() instanceof Type.Named)) {
      return Conditions.TRUE;
    }
    evaluation.footprint.giveUp();
    Type type = declared instanceof Type.Named ? declared : text.type();
    Set<String> listed = directory.listed(type).keySet();
    ValueSet names =
        listed.size() <= MOST_KEYS
            ? ValueSet.copyOf(listed)
            : evaluation
                .branch
                .optionsOf(text.attribute())
                .map(
                    options ->
                        ValueSet.of(
                            Stream.of(options.toArray()).filter(listed::contains).toArray()))
                .orElse(null);
    return names == null
        ? Conditions.TRUE
        : Conditions.is(text.attribute(), names.diff(directory.differing(text.type(), type)));
  }

  /** When a request has a text for the last argument of a Boolean function. */
  private Condition canBeInABag(Residue member, Type declared) {
    Comparisons.refuseOpaque(member);
    if (!(member instanceof Residue.Text text)) {
      return Conditions.of(
          member instanceof Residue.Known known
              && directory.text(known.value(), declared).isPresent());
    } else if (text.type() instanceof Type.Named && declared instanceof Type.Named) {
      return evaluation.comparisons.meansTheSame(text, declared);
    }
    // What has no type is refused once it is looked for in the bag.
    return Conditions.of(
        text.type().equals(declared)
            || text.type() == Type.Basic.ANY
            || snapshot.attributes.isUntyped(text.attribute()));
  }

  private List<Symbolic> withKeysSpeltOut() {
    return IntStream.range(0, arguments.size())
        .mapToObj(
            index ->
                function.isKey(index)
                    ? evaluation.functions.narrowed(Symbolic.of(arguments.get(index)))
                    : Symbolic.of(arguments.get(index)))
        .toList();
  }

  private Symbolic requested(List<Residue> values) {

    List<@Nullable Object> keys = new ArrayList<>();
    for (Residue argument : values) {
      if (function.isKey(keys.size()) && !(argument instanceof Residue.Known)) {
        throw Inexpressible.at(
            position,
            "the attribute " + function.symbol().name() + ", whose id would depend on the request",
            "first test that the argument is one of a known set");
      }
      keys.add(argument instanceof Residue.Known known ? known.value() : null);
    }
    Attribute attribute = snapshot.attributes.read(function, keys, position);
    Residue all = new Residue.Many(attribute, function.textType());
    return switch (function.form()) {
      case SET ->
          snapshot
              .blanks
              .read(attribute, position)
              .map(
                  blank ->
                      Conditions.or(
                          new Condition.Has(attribute, DataType.STRING),
                          Conditions.is(blank, true)))
              .map(defined -> Symbolic.choice(defined, Symbolic.of(all), Symbolic.UNDEF))
              .orElse(Symbolic.of(all));
      case PREDICATE -> {
        Function<Attribute, Condition> isIn =
            bag ->
                evaluation.comparisons.member(
                    values.get(function.member()),
                    new Residue.Many(bag, function.textType()),
                    position);
        Condition isFalse =
            snapshot.blanks.read(attribute, position).map(isIn).orElse(Conditions.TRUE);
        yield Symbolic.choice(
            isIn.apply(attribute),
            Symbolic.known(true),
            Symbolic.choice(isFalse, Symbolic.known(false), Symbolic.UNDEF));
      }
      case SINGLE -> {
        Symbolic value = Symbolic.UNDEF;
        for (DataType type : attribute.types()) {
          Symbolic typed =
              switch (type) {
                case STRING -> Symbolic.of(new Residue.Text(attribute, function.textType()));
                case NUMBER -> Symbolic.of(new Residue.Amount(new Quantity.Of(attribute)));
                case BOOLEAN -> Symbolic.truth(Conditions.is(attribute, true));
              };
          // A request without a required attribute is denied before any rule counts.
          boolean isCertain = attribute.required() && attribute.types().size() == 1;
          value =
              isCertain ? typed : Symbolic.choice(new Condition.Has(attribute, type), typed, value);
        }
        yield value;
      }
    };
  }
}
