package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
import dev.entente.compiler.internal.typed.plan.ValueForm;
import dev.entente.compiler.internal.typed.plan.ValueForm.Sort;
import dev.entente.compiler.internal.typed.plan.ValueGuess;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.optimize.ConstantCollections;
import dev.entente.compiler.optimize.Lookups;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Writes terms as expressions on primitive values. */
final class TypedTerms implements Term.Visitor<TypedExpression> {
  private static final int LONGEST_STRING = 10_000;

  final TypedLocations locations;
  private final TypedMethod method;
  private final TypedPlan plan;
  private final Set<String> assigned;

  /** Takes the functions whose fields are surely not undef here. */
  TypedTerms(TypedMethod method, Set<String> assigned) {
    this.method = method;
    this.plan = method.plan;
    this.assigned = assigned;
    this.locations = new TypedLocations(method, this);
  }

  TypedExpression write(Term term) {
    method.countNode();
    return term.accept(this);
  }

  CodeBlock boxed(Term term) {
    return write(term).boxed();
  }

  TypedExpression test(Term guard) {
    return write(guard).as(ValueForm.TRUTH);
  }

  /** The opposite of {@link #test}. */
  TypedExpression testNot(Term guard) {
    if (guard instanceof Term.Apply apply && apply.builtin() == Builtin.EQUAL) {
      return TypedArithmetic.equality(
          write(apply.arguments().get(0)), write(apply.arguments().get(1)), false);
    }
    return guard instanceof Term.Apply apply && apply.builtin() == Builtin.NOT
        ? test(apply.arguments().get(0))
        : test(guard).negated();
  }

  /** A guard in which undef counts as false. */
  TypedExpression holds(Term guard) {
    TypedExpression value = write(guard);
    if (value.sort() != Sort.TRUTH) {
      return TypedExpression.of(ValueForm.TRUTH, "isTrue($L)", value.boxed());
    }
    return value.word() == null
        ? value
        : TypedExpression.infix(ValueForm.TRUTH, value.compared(), "==", TypedExpression.whole(1));
  }

  private TypedExpression number(Term term) {
    return number(write(term), term);
  }

  private TypedExpression number(TypedExpression value, Term term) {
    return value.form().isNumber()
        ? value
        : value.as(
            plan.guesses.of(term).has(ValueGuess.Trait.FRACTION)
                ? ValueForm.REAL
                : ValueForm.EXACT);
  }

  @Override
  public TypedExpression visit(Term.Literal term) {
    Object value = term.value();
    if (value instanceof Double number) {
      return Values.isWhole(number) && Math.abs(number) <= (double) Assumptions.EXACT
          ? TypedExpression.whole(number.longValue())
          : new TypedExpression(
              JavaLiterals.creation(number), ValueForm.REAL, number < 0 ? "?" : "", null);
    } else if (value instanceof Boolean truth) {
      return TypedExpression.of(ValueForm.TRUTH, "$L", truth);
    } else if (value instanceof String text && text.length() > LONGEST_STRING) {
      throw new Untypable("a long text");
    }
    return value == null
        ? TypedExpression.UNDEF
        : value instanceof String
            ? TypedExpression.of(ValueForm.VALUE, "$S", value)
            : method.type.state.constant(value);
  }

  @Override
  public TypedExpression visit(Term.Use term) {
    return method.use(term.variable());
  }

  @Override
  public TypedExpression visit(Term.Self term) {
    return TypedExpression.of(ValueForm.VALUE, "self()");
  }

  @Override
  public TypedExpression visit(Term.Read term) {
    return locations.read(term, assigned.contains(term.function()));
  }

  @Override
  public TypedExpression visit(Term.Derive term) {
    if (term.arguments().isEmpty() && method.absorbs(term, term.function())) {
      return write((Term) plan.expansion.bodyOf(term.function()));
    }
    method.calls(term);
    return method.type.variants.call(
        plan.specification.derived(term.function()),
        term.arguments().stream().map(this::write).toList());
  }

  @Override
  public TypedExpression visit(Term.Apply term) {
    Optional<Object> constant = ConstantCollections.valueOf(term);
    if (constant.isPresent()) {
      return method.type.state.constant(constant.get());
    }
    List<Term> parts = term.arguments();
    Builtin builtin = term.builtin();
    if (!builtin.accepts(parts.size())) {
      return TypedExpression.of(ValueForm.VALUE, "giveUp()");
    }
    return switch (builtin) {
      case EQUAL -> TypedArithmetic.equality(write(parts.get(0)), write(parts.get(1)), true);
      case NOT -> testNot(parts.get(0));
      case XOR ->
          TypedExpression.compound(
              ValueForm.TRUTH,
              "$L ^$W$L",
              test(parts.get(0)).operand(),
              test(parts.get(1)).operand());
      case LESS, AT_MOST, GREATER, AT_LEAST ->
          TypedExpression.infix(
              ValueForm.TRUTH, number(parts.get(0)), builtin.label(), number(parts.get(1)));
      case PLUS -> sum(term);
      case TIMES -> product(term);
      case MINUS, DIVIDE, DIV, MODULO ->
          TypedArithmetic.apply(builtin, number(parts.get(0)), number(parts.get(1)));
      case NEGATE -> TypedArithmetic.negate(number(parts.get(0)));
      case ABS -> TypedArithmetic.abs(number(parts.get(0)));
      case MIN, MAX ->
          parts.size() == 2
              ? TypedArithmetic.extreme(builtin, number(parts.get(0)), number(parts.get(1)))
              : general(term);
      // These three are exact, and so the same in Math as in StrictMath.
      case SQRT, FLOOR, CEIL ->
          TypedExpression.of(
                  ValueForm.REAL,
                  "Math.$L($L)",
                  builtin.label(),
                  number(parts.get(0)).as(ValueForm.REAL).code())
              .as(builtin == Builtin.SQRT ? ValueForm.REAL : ValueForm.EXACT);
      case SUM ->
          parts.size() == 1 && parts.get(0) instanceof Term.Comprehension items
              ? search("Sum", writer -> writer.sum(items))
              : general(term);
      case MEMBER_OF ->
          TypedExpression.of(
              ValueForm.TRUTH, "isIn($L,$W$L)", boxed(parts.get(0)), boxed(parts.get(1)));
      case SIZE ->
          parts.get(0) instanceof Term.Apply set
                  && set.builtin() == Builtin.TO_SET
                  && set.arguments().get(0) instanceof Term.Comprehension items
              ? search("Count", writer -> writer.count(items))
              : TypedExpression.of(
                  ValueForm.whole(0, Assumptions.SMALL), "sizeOf($L)", boxed(parts.get(0)));
      default -> general(term);
    };
  }

  /** A product that is known to outgrow the exact numbers is rounded, as the language's are. */
  private TypedExpression product(Term.Apply term) {
    double most = plan.guesses.of(term).most();
    TypedExpression left = number(term.arguments().get(0));
    return TypedArithmetic.apply(
        Builtin.TIMES,
        Double.isFinite(most) && most > (double) Assumptions.EXACT ? left.as(ValueForm.REAL) : left,
        number(term.arguments().get(1)));
  }

  /** A chain of {@code +}, which adds numbers, and joins texts or lists. */
  private TypedExpression sum(Term.Apply chain) {
    Deque<Term.Apply> links = new ArrayDeque<>();
    Term first = chain;
    while (first instanceof Term.Apply link && link.builtin() == Builtin.PLUS) {
      method.countNode();
      links.push(link);
      first = link.arguments().get(0);
    }
    List<TypedExpression> joined = new ArrayList<>(List.of(write(first)));
    for (Term.Apply link : links) {
      Term left = link.arguments().get(0);
      Term right = link.arguments().get(1);
      TypedExpression a = joined(joined);
      TypedExpression b = write(right);
      if ((a.form().isNumber() || b.form().isNumber())
          && !mayBeText(a, left)
          && !mayBeText(b, right)) {
        joined.clear();
        joined.add(TypedArithmetic.apply(Builtin.PLUS, number(a, left), number(b, right)));
      } else {
        joined.add(b);
      }
    }
    return joined(joined);
  }

  private boolean mayBeText(TypedExpression value, Term term) {
    return !value.form().isNumber() && plan.guesses.of(term).has(ValueGuess.Trait.TEXT);
  }

  private static TypedExpression joined(List<TypedExpression> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : TypedExpression.of(
            ValueForm.VALUE,
            "join($L)",
            parts.stream().map(TypedExpression::boxed).collect(CodeBlock.joining(",$W")));
  }

  private TypedExpression general(Term.Apply term) {
    return TypedExpression.of(
        ValueForm.VALUE,
        "apply($L$L)",
        method.type.state.builtin(term.builtin()),
        then(term.arguments()));
  }

  private CodeBlock then(List<Term> arguments) {
    return arguments.stream()
        .map(argument -> CodeBlock.of(",$W$L", boxed(argument)))
        .collect(CodeBlock.joining(""));
  }

  @Override
  public TypedExpression visit(Term.Indirect term) {
    return TypedExpression.of(
        ValueForm.VALUE, "lookUp($L$L)", boxed(term.function()), then(term.arguments()));
  }

  @Override
  public TypedExpression visit(Term.Logic term) {
    Term.Connective connective = term.connective();
    TypedExpression left =
        connective == Term.Connective.IMPLIES ? testNot(term.left()) : test(term.left());
    return TypedExpression.infix(
        ValueForm.TRUTH, left, connective == Term.Connective.AND ? "&&" : "||", test(term.right()));
  }

  @Override
  public TypedExpression visit(Term.Conditional term) {
    TypedExpression test = test(term.guard());
    CodeBlock guard = test.operator().equals("?") ? test.operand() : test.code();
    TypedExpression then = write(term.then());
    TypedExpression otherwise = write(term.otherwise());
    ValueForm form = then.form().join(otherwise.form());
    return TypedExpression.compound(
        form, "$L$W? $L$W: $L", guard, then.as(form).operand(), otherwise.as(form).code());
  }

  @Override
  public TypedExpression visit(Term.Quantified term) {
    Optional<Term> sought = Lookups.soughtBy(term, method.type.byValue);
    if (sought.isPresent()) {
      // The sought term can neither fail nor choose, so the order does not matter.
      return TypedExpression.of(
          ValueForm.TRUTH,
          "isAmong($L,$W$L)",
          boxed(sought.get()),
          boxed(term.generators().get(0).term()));
    }
    return search(term.universal() ? "Forall" : "Exists", writer -> writer.quantifier(term));
  }

  @Override
  public TypedExpression visit(Term.Comprehension term) {
    return search("Items", writer -> writer.items(term));
  }

  @Override
  public TypedExpression visit(Term.Pick term) {
    return search("Pick", writer -> writer.pick(term));
  }

  private TypedExpression search(String role, Function<TypedSearches, TypedMethod.Body> write) {
    return method.helper(role, inner -> write.apply(new TypedSearches(inner, assigned)));
  }

  @Override
  public TypedExpression visit(Term.Return term) {
    return method.helper("Return", inner -> TypedScopes.returning(inner, term));
  }

  @Override
  public TypedExpression visit(Term.Failure term) {
    return TypedExpression.of(ValueForm.VALUE, "giveUp()");
  }
}
