package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Context;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.ValueMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies the specification's functions during one evaluation of the decision rule. */
final class FunctionApplication implements Context {

  private final SymbolicEvaluation evaluation;
  private final Snapshot snapshot;
  private final Specification specification;
  private final Directory directory;

  FunctionApplication(SymbolicEvaluation evaluation) {
    this.evaluation = evaluation;
    this.snapshot = evaluation.snapshot;
    this.specification = snapshot.specification;
    this.directory = snapshot.directory;
  }

  /** Applies a stored or derived function. */
  Symbolic apply(String name, List<Symbolic> arguments, Position position) {
    AttributeFunctions.Marked marked = snapshot.attributes.find(name, arguments.size());
    if (marked != null) {
      return evaluation.branch.lift(
          arguments,
          position,
          values -> new AttributeRead(evaluation, name, values, position).value());
    }
    return stated(name, arguments, position);
  }

  /** What the specification itself says that a function gives. */
  Symbolic stated(String name, List<Symbolic> arguments, Position position) {
    Symbol.Derived derived = specification.deriveds().get(name);
    if (derived != null) {
      VariableScope frame = VariableScope.EMPTY;
      for (int i = 0; i < arguments.size(); i++) {
        frame = frame.with(derived.parameters().get(i), arguments.get(i));
      }
      TermFolder body = new TermFolder(evaluation, frame);
      return evaluation.calls.nested(name, arguments, position, () -> body.fold(derived.body()));
    }
    if (specification.function(name).kind() == Symbol.Kind.MONITORED) {
      throw Inexpressible.at(
          position,
          "the monitored function " + name + ", which has no value at build time",
          "mark it @attribute, and build with --facts request");
    }
    List<Symbolic> narrowed = arguments.stream().map(this::narrowed).toList();
    return evaluation
        .branch
        .lift(narrowed, position, values -> stored(name, values, position))
        .from(position);
  }

  private Symbolic stored(String name, List<Residue> arguments, Position position) {
    if (!name.equals(snapshot.nameFunction)
        || arguments.size() != 1
        || !(arguments.get(0) instanceof Residue.Text text)
        || !(text.type() instanceof Type.Named)) {
      int index = arguments.indexOf(evaluation.request.get(2));
      SingledOutResources singledOut = evaluation.singledOut;
      if (singledOut == null || index < 0) {
        return evaluation.store.read(name, arguments, position);
      }
      singledOut.noteRead(name, index);
      return evaluation.store.read(
          name, arguments, key -> !singledOut.contains(key.get(index)), position);
    }
    // An element that a request names is called by that name, unless the name is only its label.
    Symbolic result = Symbolic.of(new Residue.Text(text.attribute(), Type.Basic.STRING));
    Set<@Nullable Object> doubtful = new LinkedHashSet<>(directory.onlyDeclared());
    evaluation.store.written(name).stream()
        .filter(key -> key.size() == 1)
        .forEach(key -> doubtful.add(key.get(0)));
    for (Object element : doubtful) {
      evaluation.footprint.pin(element);
      String called = directory.text(element, text.type()).orElse(null);
      Symbolic stated = evaluation.store.at(Location.of(name, element));
      if (called != null && !stated.equals(Symbolic.known(called))) {
        result = Symbolic.choice(Conditions.is(text.attribute(), called), stated, result);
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
          && evaluation.branch.knowledge().among(text.attribute()).isPresent()) {
        for (Object option : evaluation.branch.knowledge().among(text.attribute()).orElseThrow()) {
          if (option instanceof String name
              && (text.type() == Type.Basic.STRING
                  || directory.known(text.type()).containsKey(name)
                  || text.type() == Type.Basic.ANY)) {
            if (!(text.type() instanceof Type.Named)) {
              evaluation.footprint.pinText(name);
            }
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

  /** Applies a function that is itself a value. */
  Symbolic applyResidue(Residue function, List<Residue> arguments, Position position) {
    if (function instanceof Residue.Known known && known.value() instanceof FunctionValue named) {
      Symbol.Derived derived = specification.deriveds().get(named.name());
      if (derived == null && !specification.functions().containsKey(named.name())) {
        return evaluation.operations.apply(
            Builtin.named(named.name()).orElseThrow(), arguments, position);
      }
      return derived != null && derived.parameters().size() != arguments.size()
          ? evaluation.branch.fail(position)
          : apply(named.name(), arguments.stream().map(Symbolic::of).toList(), position);
    } else if (function instanceof Residue.Known known
        && arguments.stream().allMatch(Residue.Known.class::isInstance)) {
      return Symbolic.known(
          snapshot.machine.context.applyValue(
              known.value(),
              arguments.stream().map(SymbolicOperators::valueOf).toArray(),
              position.site()));
    } else if (function instanceof Residue.Known known
        && known.value() instanceof ValueMap map
        && arguments.size() == 1) {
      Symbolic value = Symbolic.UNDEF;
      for (int i = 0; i < map.size(); i++) {
        Condition hit =
            evaluation.comparisons.equal(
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
    return snapshot.machine.context.candidates(collection, site);
  }

  @Override
  public void reserve(double size, String site) {
    snapshot.machine.context.reserve(size, site);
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
    return TermFolder.notFixed(
        "a function that the decision rule applies", evaluation.rule.position());
  }
}
