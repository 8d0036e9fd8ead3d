package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Context;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies the specification's functions during one evaluation of the decision rule. */
final class Functions implements Context {
  private static final int MOST_KEYS = 100;

  private final Trial trial;
  private final Snapshot snapshot;
  private final Specification specification;
  private final Directory directory;

  Functions(Trial trial) {
    this.trial = trial;
    this.snapshot = trial.snapshot;
    this.specification = snapshot.specification;
    this.directory = snapshot.directory;
  }

  /** Applies a stored or derived function. */
  Symbolic apply(String name, List<Symbolic> arguments, Position position) {
    AttributeFunctions.Marked marked = snapshot.attributes.find(name, arguments.size());
    if (marked != null) {
      return trial.branch.lift(arguments, position, values -> attribute(name, values, position));
    }
    return stated(name, arguments, position);
  }

  /** What the specification itself says that a function gives. */
  private Symbolic stated(String name, List<Symbolic> arguments, Position position) {
    Symbol.Derived derived = specification.deriveds().get(name);
    if (derived != null) {
      Frame frame = Frame.EMPTY;
      for (int i = 0; i < arguments.size(); i++) {
        frame = frame.with(derived.parameters().get(i), arguments.get(i));
      }
      TermFolder body = new TermFolder(trial, frame);
      return trial.call(position, () -> body.fold(derived.body()));
    }
    if (specification.function(name).kind() == Symbol.Kind.MONITORED) {
      throw Inexpressible.at(
          position,
          "the monitored function " + name + ", which has no value at build time",
          "mark it @attribute, and build with --facts request");
    }
    List<Symbolic> narrowed = arguments.stream().map(this::narrowed).toList();
    return trial
        .branch
        .lift(narrowed, position, values -> stored(name, values, position))
        .from(position);
  }

  private Symbolic stored(String name, List<Residue> arguments, Position position) {
    if (!name.equals(snapshot.nameFunction)
        || arguments.size() != 1
        || !(arguments.get(0) instanceof Residue.Text text)
        || !(text.type() instanceof Type.Named)) {
      return trial.store.read(name, arguments, position);
    }
    // An element that a request names is called by that name, unless the name is only its label.
    Symbolic result = Symbolic.of(new Residue.Text(text.attribute(), Type.Basic.STRING));
    for (Map.Entry<String, Object> known : directory.known(text.type()).entrySet()) {
      Symbolic stated = trial.store.at(Location.of(name, known.getValue()));
      if (!stated.equals(Symbolic.known(known.getKey()))) {
        result = Symbolic.choice(Conditions.is(text.attribute(), known.getKey()), stated, result);
      }
    }
    return result;
  }

  /** The value, with each text that can only be one of a few spelt out as those. */
  Symbolic narrowed(Symbolic value) {
    if (value.cases().stream().noneMatch(one -> one.value() instanceof Residue.Text)) {
      return value;
    }
    List<Symbolic.Case> cases = new ArrayList<>();
    for (Symbolic.Case one : value.cases()) {
      if (one.value() instanceof Residue.Text text
          && trial.branch.knowledge().among(text.attribute()).isPresent()) {
        for (Object option : trial.branch.knowledge().among(text.attribute()).orElseThrow()) {
          if (option instanceof String name
              && (text.type() == Type.Basic.STRING
                  || directory.known(text.type()).containsKey(name)
                  || text.type() == Type.Basic.ANY)) {
            Symbolic.known(directory.value(name, text.type()))
                .addUnder(
                    Conditions.and(one.guard(), Conditions.is(text.attribute(), name)), cases);
          } else if (option instanceof String name) {
            cases.add(
                new Symbolic.Case(
                    Conditions.and(one.guard(), Conditions.is(text.attribute(), name)),
                    text,
                    null));
          }
        }
      } else {
        cases.add(one);
      }
    }
    return Symbolic.merged(cases);
  }

  /** A marked function is an attribute where its bearer is the request's, and else as stated. */
  private Symbolic attribute(String name, List<Residue> arguments, Position position) {
    AttributeFunctions.Marked unseen =
        requireNonNull(snapshot.attributes.find(name, arguments.size()));
    Doc.Category category = unseen.mark().category();
    Residue own = category == Doc.Category.SUBJECT ? trial.subject : trial.resource;
    List<Integer> owns =
        IntStream.range(0, arguments.size())
            .filter(
                index -> category != Doc.Category.ENVIRONMENT && arguments.get(index).equals(own))
            .boxed()
            .toList();
    AttributeFunctions.Marked function = snapshot.attributes.noteBearer(unseen, owns, position);
    Condition carried =
        function.bearer() < 0
            ? Conditions.TRUE
            : trial.comparisons.equal(arguments.get(function.bearer()), own, position);
    for (int index = 0; index < arguments.size(); index++) {
      carried =
          function.isKey(index) ? Conditions.and(carried, hasId(arguments.get(index))) : carried;
    }
    Supplier<List<Symbolic>> keys =
        () ->
            IntStream.range(0, arguments.size())
                .mapToObj(
                    index ->
                        function.isKey(index)
                            ? narrowed(Symbolic.of(arguments.get(index)))
                            : Symbolic.of(arguments.get(index)))
                .toList();
    return trial.choice(
        carried,
        position,
        () ->
            trial.branch.lift(
                keys.get(), position, values -> requested(function, values, position)),
        () -> stated(name, arguments.stream().map(Symbolic::of).toList(), position));
  }

  /**
   * When a part of an attribute's id is one of a few known elements. Of any other the state speaks.
   */
  private Condition hasId(Residue key) {
    return key instanceof Residue.Text text
            && text.type() instanceof Type.Named
            && directory.known(text.type()).size() <= MOST_KEYS
        ? Conditions.is(text.attribute(), ValueSet.copyOf(directory.known(text.type()).keySet()))
        : Conditions.TRUE;
  }

  private Symbolic requested(
      AttributeFunctions.Marked function, List<Residue> arguments, Position position) {

    List<@Nullable Object> keys = new ArrayList<>();
    for (Residue argument : arguments) {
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
                trial.comparisons.member(
                    arguments.get(function.member()),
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
          value = Symbolic.choice(new Condition.Has(attribute, type), typed, value);
        }
        yield value;
      }
    };
  }

  /** Applies a function that is itself a value. */
  Symbolic applyResidue(Residue function, List<Residue> arguments, Position position) {
    if (function instanceof Residue.Known known && known.value() instanceof FunctionValue named) {
      Symbol.Derived derived = specification.deriveds().get(named.name());
      if (derived == null && !specification.functions().containsKey(named.name())) {
        return trial.operations.apply(
            Builtin.named(named.name()).orElseThrow(), arguments, position);
      }
      return derived != null && derived.parameters().size() != arguments.size()
          ? trial.branch.fail(position)
          : apply(named.name(), arguments.stream().map(Symbolic::of).toList(), position);
    } else if (function instanceof Residue.Known known
        && arguments.stream().allMatch(Residue.Known.class::isInstance)) {
      return Symbolic.known(
          snapshot.machine.applyValue(
              known.value(),
              arguments.stream().map(Operations::valueOf).toArray(),
              position.site()));
    } else if (function instanceof Residue.Known known
        && known.value() instanceof ValueMap map
        && arguments.size() == 1) {
      Symbolic value = Symbolic.UNDEF;
      for (int i = 0; i < map.size(); i++) {
        Condition hit =
            trial.comparisons.equal(
                arguments.get(0), new Residue.Known(map.get(i).get(0)), position);
        value = Symbolic.choice(hit, Symbolic.known(map.get(i).get(1)), value);
      }
      return value;
    }
    throw Inexpressible.at(
        position,
        "this application of a value that depends on the request",
        Inexpressible.USE_AN_ATTRIBUTE);
  }

  @Override
  public @Nullable Object applyValue(
      @Nullable Object function, @Nullable Object[] arguments, String site) {
    List<Residue> values = Arrays.stream(arguments).<Residue>map(Residue.Known::new).toList();
    Residue.Known result = applyResidue(new Residue.Known(function), values, at(site)).asKnown();
    if (result == null) {
      throw Inexpressible.at(
          at(site),
          "a function argument whose result depends on the request",
          "write a comprehension or a quantifier");
    }
    return result.value();
  }

  @Override
  public Enumerable members(@Nullable Object collection, String site) {
    if (collection instanceof Range range) {
      reserve(range.count(), site);
    }
    return snapshot.machine.candidates(collection, site);
  }

  @Override
  public void reserve(double size, String site) {
    snapshot.machine.reserve(size, site);
  }

  private Position at(String site) {
    return Position.ofSite(site, specification.files()).orElse(specification.start());
  }

  // The term folder refuses these by name; they get here only as function values.

  @Override
  public double random() {
    throw notFixed();
  }

  @Override
  public double now() {
    throw notFixed();
  }

  @Override
  public long steps() {
    throw notFixed();
  }

  @Override
  public String input(String prompt, String site) {
    throw notFixed();
  }

  @Override
  public List<String> readFile(String name, String site) {
    throw notFixed();
  }

  @Override
  public void debug(String line) {}

  private Rejection notFixed() {
    return TermFolder.notFixed("a function that the decision rule applies", trial.rule.position());
  }
}
