package dev.entente.compiler.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Type.Basic;
import dev.entente.compiler.model.Type.Form;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Shape;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.FunctionValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives terms their types, and reports those that do not fit where they stand. */
final class TermTyping implements Term.Visitor<Type> {
  /** What a message calls an operand of each built-in function. */
  private static final Map<Builtin, String> OPERANDS =
      Stream.of(Builtin.values())
          .collect(
              Collectors.toUnmodifiableMap(
                  one -> one,
                  one ->
                      (one.plugin().isEmpty() ? "an operand of " : "this argument of ")
                          + one.label()));

  private static final Type COLLECTION = Types.of(Shape.COLLECTION);

  private static final String UNQUOTE = "drop the quotes: ";

  private final DefinitionScope walk;
  private final Inference inference;
  private final Specification specification;
  private final Consumer<Rule> rules;

  TermTyping(DefinitionScope walk, Consumer<Rule> rules) {
    this.walk = walk;
    this.inference = walk.inference;
    this.specification = inference.specification;
    this.rules = rules;
  }

  Type type(Term term) {
    return term.accept(this);
  }

  /** Requires a term to be of a type, and returns its own; {@code what} names it in a message. */
  Type expect(Term term, Type expected, Code code, String what) {
    if (term instanceof Term.Conditional) {
      return alternatives(term, alternative -> expect(alternative, expected, code, what));
    }
    if (expected instanceof Type.Many many
        && term instanceof Term.Apply display
        && display.builtin().name().equals(many.form() + "_OF")) {
      Type members = Basic.NOTHING;
      for (Term member : display.arguments()) {
        members =
            Types.join(
                members, expect(member, many.member(), Code.WRONG_MEMBER, "everything in " + what));
      }
      return Types.many(many.form(), members);
    }
    if (expected instanceof Type.Many many
        && many.form() == Type.Form.SET
        && isApplication(term, Builtin.UNION)) {
      united(term)
          .filter(part -> isApplication(part, Builtin.SET_OF))
          .forEach(part -> expect(part, expected, code, what));
    }
    Function<String, Diagnostic> mismatch =
        found -> code.at(term.position(), what, expected.phrase(), found);
    walk.parameter(term)
        .ifPresent(parameter -> walk.demand(parameter, expected, mismatch, term.position()));
    Type actual = type(term);
    if (inference.consistent(actual, expected)) {
      return actual;
    }
    walk.report(() -> mismatch.apply(actual.phrase()).withHint(advice(term, expected)));
    return Basic.ANY;
  }

  private static boolean isApplication(Term term, Builtin builtin) {
    return term instanceof Term.Apply apply && apply.builtin() == builtin;
  }

  /** The operands of a union of any number of sets. */
  private static Stream<Term> united(Term term) {
    return isApplication(term, Builtin.UNION)
        ? ((Term.Apply) term).arguments().stream().flatMap(TermTyping::united)
        : Stream.of(term);
  }

  /** Types each term that a conditional may come to, and joins their types. */
  Type alternatives(Term term, Function<Term, Type> typing) {
    if (!(term instanceof Term.Conditional choice)) {
      return typing.apply(term);
    }
    guard(choice.guard());
    List<Type> types = new ArrayList<>();
    walk.branch(() -> types.add(alternatives(choice.then(), typing)));
    walk.branch(() -> types.add(alternatives(choice.otherwise(), typing)));
    return Types.join(types.get(0), types.get(1));
  }

  private String advice(Term term, Type expected) {
    if (!(expected instanceof Type.Named named)) {
      return "";
    }
    List<String> members =
        specification.domain(named.name()).members().stream().map(Element::toString).toList();
    if (term instanceof Term.Literal literal
        && literal.value() instanceof String text
        && members.contains(text)) {
      return UNQUOTE + text;
    }
    return named.isEnum() && members.size() <= 12
        ? named.name() + " is one of " + String.join(", ", members)
        : "";
  }

  void guard(@Nullable Term guard) {
    if (guard != null) {
      expect(guard, Basic.BOOLEAN, Code.WRONG_OPERAND, "a condition");
    }
  }

  void generators(List<Binding> generators) {
    for (Binding generator : generators) {
      Type domain =
          expect(
              generator.term(),
              COLLECTION,
              Code.WRONG_OPERAND,
              "what " + generator.variable() + " ranges over");
      walk.variables.put(generator.variable(), Types.memberOf(domain));
    }
  }

  /** Checks an argument against what the callee's body demands of its parameter. */
  void argument(Term argument, Variable parameter, String callee) {
    String what = "the argument " + parameter + " of " + callee;
    List<Type> demands = List.copyOf(inference.demandsOn(parameter));
    Type all = inference.typeOf(parameter);
    Optional<Variable> passed = walk.parameter(argument);
    if (all != Basic.ANY && inference.phase != Inference.Phase.DEMANDS) {
      expect(argument, all, Code.WRONG_ARGUMENT, what);
      return;
    }
    if (demands.size() == 1) {
      expect(argument, demands.get(0), Code.WRONG_ARGUMENT, what);
      return;
    }
    Type likely = inference.likelyTypeOf(parameter);
    passed.ifPresent(
        own -> {
          demands.forEach(demand -> inference.demand(own, demand));
          inference.suggest(own, likely);
        });
    Type actual = type(argument);
    boolean unquoted = advice(argument, likely).startsWith(UNQUOTE);
    List<Type> wanted = !demands.isEmpty() ? demands : unquoted ? List.of(likely) : List.of(actual);
    if (wanted.stream().noneMatch(type -> inference.consistent(actual, type))) {
      String phrase = wanted.stream().map(Type::phrase).collect(joining(" or "));
      walk.report(
          () ->
              Code.WRONG_ARGUMENT
                  .at(argument.position(), what, phrase, actual.phrase())
                  .withHint(advice(argument, likely)));
    }
  }

  @Override
  public Type visit(Term.Literal term) {
    Object value = term.value();
    if (value instanceof Element element) {
      return inference.declaredTypeOf(element);
    } else if (value instanceof FunctionValue function) {
      if (specification.functions().containsKey(function.name())) {
        inference.flow(function.name(), Basic.ANY);
      }
      return Basic.FUNCTION;
    } else if (value instanceof Double) {
      return Basic.NUMBER;
    } else if (value instanceof String) {
      return Basic.STRING;
    }
    return value instanceof Boolean ? Basic.BOOLEAN : value == null ? Basic.NOTHING : Basic.RULE;
  }

  @Override
  public Type visit(Term.Use term) {
    return walk.variables.getOrDefault(term.variable(), Basic.ANY);
  }

  @Override
  public Type visit(Term.Self term) {
    return new Type.Named(Machine.AGENTS, false);
  }

  @Override
  public Type visit(Term.Read term) {
    Symbol.Stored function = specification.function(term.function());
    List<Term> arguments = term.arguments();
    if (function.hasSignature() && function.domain().size() == arguments.size()) {
      for (int i = 0; i < arguments.size(); i++) {
        String what =
            (arguments.size() == 1 ? "the argument" : "argument " + (i + 1))
                + " of "
                + function.name();
        expect(arguments.get(i), function.domain().get(i), Code.WRONG_ARGUMENT, what);
      }
      return function.range();
    }
    arguments.forEach(this::type);
    if (!function.hasSignature()) {
      return inference.flowOf(function.name());
    }
    walk.report(
        () ->
            Code.WRONG_ARITY.at(
                term.position(), function.name(), function.domain().size(), arguments.size()));
    return Basic.ANY;
  }

  @Override
  public Type visit(Term.Derive term) {
    List<Variable> parameters = specification.derived(term.function()).parameters();
    for (int i = 0; i < parameters.size(); i++) {
      argument(term.arguments().get(i), parameters.get(i), term.function());
    }
    return inference.flowOf(term.function());
  }

  @Override
  public Type visit(Term.Apply term) {
    Builtin builtin = term.builtin();
    List<Term> arguments = term.arguments();
    List<Type> types = new ArrayList<>();
    for (Term argument : arguments) {
      String what = requireNonNull(OPERANDS.get(builtin));
      types.add(
          expect(argument, Types.of(builtin.parameter(types.size())), Code.WRONG_OPERAND, what));
    }
    Type all = types.stream().reduce(Basic.NOTHING, Types::join);
    Type first = types.isEmpty() ? Basic.NOTHING : types.get(0);
    switch (builtin) {
      case EQUAL ->
          compare(arguments.get(0), first, arguments.get(1), types.get(1), term.position());
      case MEMBER_OF -> membership(term, first, Types.memberOf(types.get(1)));
      case IS_OF_BACKGROUND,
          IS_NATURAL,
          IS_INTEGER,
          IS_REAL,
          IS_POSITIVE,
          IS_NEGATIVE,
          IS_EVEN,
          IS_ODD,
          MATCHES ->
          walk.noteKindTest(arguments.get(0));
      default -> {}
    }
    return switch (builtin) {
      case PLUS -> sum(first, types.get(1), term.position());
      case LIST_OF -> Types.many(Form.LIST, all);
      case SET_OF -> Types.many(Form.SET, all);
      case BAG_OF -> Types.many(Form.BAG, all);
      case TO_LIST -> Types.many(Form.LIST, Types.memberOf(first));
      case TO_SET -> Types.many(Form.SET, Types.memberOf(first));
      case TO_BAG -> Types.many(Form.BAG, Types.memberOf(first));
      case APPEND, PREPEND ->
          Types.many(Form.LIST, Types.join(Types.memberOf(first), types.get(1)));
      case UNION -> all;
      case FILTER ->
          first instanceof Type.Many many && many.form() != Form.RANGE ? first : Basic.ANY;
      default ->
          builtin.result() == Shape.SAME
              ? first
              : builtin.result() == Shape.MEMBER
                  ? Types.memberOf(first)
                  : Types.of(builtin.result());
    };
  }

  private Type sum(Type a, Type b, Position position) {
    if (a == Basic.STRING || b == Basic.STRING) {
      return Basic.STRING;
    }
    if (a == Basic.ANY || b == Basic.ANY || a == Basic.NOTHING || b == Basic.NOTHING) {
      return a == Basic.ANY || b == Basic.ANY ? Basic.ANY : Basic.NOTHING;
    }
    Type both = Types.join(a, b);
    if (both == Basic.NUMBER
        || (both instanceof Type.Many many
            && many.form() != Form.SET
            && many.form() != Form.RANGE)) {
      return both;
    }
    if (!inference.consistent(a, Basic.NUMBER) || !inference.consistent(b, Basic.NUMBER)) {
      String found = a.phrase() + " and " + b.phrase();
      walk.report(
          () ->
              Code.WRONG_OPERAND
                  .at(
                      position,
                      "the operands of +",
                      "two numbers, two lists or bags, or include a string",
                      found)
                  .withHint(both instanceof Type.Many ? "sets are joined with union" : ""));
    }
    return Basic.ANY;
  }

  /** Only a comparison that involves a declared type counts as a mistake. */
  private void compare(Term a, Type typeOfA, Term b, Type typeOfB, Position position) {
    walk.parameter(a).ifPresent(parameter -> inference.suggest(parameter, typeOfB));
    walk.parameter(b).ifPresent(parameter -> inference.suggest(parameter, typeOfA));
    if (b instanceof Term.Literal literal && literal.value() != null) {
      walk.noteComparison(a);
    } else if (a instanceof Term.Literal literal && literal.value() != null) {
      walk.noteComparison(b);
    }
    if ((typeOfA instanceof Type.Named || typeOfB instanceof Type.Named)
        && !inference.consistent(typeOfA, typeOfB)) {
      String hint = typeOfA instanceof Type.Named ? advice(b, typeOfA) : advice(a, typeOfB);
      walk.report(
          () -> Code.NEVER_EQUAL.at(position, typeOfA.phrase(), typeOfB.phrase()).withHint(hint));
    } else if ((isAttribute(a) || isAttribute(b)) && !inference.consistent(typeOfA, typeOfB)) {
      walk.report(() -> Code.MISTYPED_TEST.at(position, typeOfA.phrase(), typeOfB.phrase()));
    }
  }

  private boolean isAttribute(Term term) {
    return term instanceof Term.Read read
        && Optional.ofNullable(specification.functions().get(read.function()))
            .filter(function -> function.doc().has(Tag.ATTRIBUTE))
            .isPresent();
  }

  private void membership(Term.Apply term, Type value, Type member) {
    Term collection = term.arguments().get(1);
    boolean wholeDomain =
        collection instanceof Term.Read read
            ? specification.domains().containsKey(read.function())
            : collection instanceof Term.Apply display
                && member instanceof Type.Named named
                && display.arguments().size()
                    == specification.domain(named.name()).members().size();
    if (wholeDomain) {
      walk.noteKindTest(term.arguments().get(0));
    } else {
      compare(term.arguments().get(0), value, collection, member, term.position());
    }
  }

  @Override
  public Type visit(Term.Indirect term) {
    type(term.function());
    term.arguments().forEach(this::type);
    return Basic.ANY;
  }

  @Override
  public Type visit(Term.Logic term) {
    String what = "an operand of " + term.connective().name().toLowerCase(Locale.ROOT);
    expect(term.left(), Basic.BOOLEAN, Code.WRONG_OPERAND, what);
    walk.branch(() -> expect(term.right(), Basic.BOOLEAN, Code.WRONG_OPERAND, what));
    return Basic.BOOLEAN;
  }

  @Override
  public Type visit(Term.Conditional term) {
    return alternatives(term, this::type);
  }

  @Override
  public Type visit(Term.Quantified term) {
    generators(term.generators());
    guard(term.condition());
    return Basic.BOOLEAN;
  }

  @Override
  public Type visit(Term.Comprehension term) {
    generators(term.generators());
    guard(term.guard());
    return Types.many(Form.LIST, type(term.item()));
  }

  @Override
  public Type visit(Term.Pick term) {
    generators(List.of(term.generator()));
    guard(term.guard());
    return walk.variables.getOrDefault(term.generator().variable(), Basic.ANY);
  }

  @Override
  public Type visit(Term.Return term) {
    rules.accept(term.body());
    return type(term.value());
  }

  @Override
  public Type visit(Term.Failure term) {
    return Basic.ANY;
  }
}
