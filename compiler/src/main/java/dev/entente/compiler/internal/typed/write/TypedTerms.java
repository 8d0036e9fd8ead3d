package dev.entente.compiler.internal.typed.write;

import com.palantir.javapoet.CodeBlock;
import dev.entente.compiler.internal.javasource.JavaLiterals;
import dev.entente.compiler.internal.typed.plan.Form;
import dev.entente.compiler.internal.typed.plan.Form.Sort;
import dev.entente.compiler.internal.typed.plan.Guess;
import dev.entente.compiler.internal.typed.plan.TypedPlan;
import dev.entente.compiler.internal.typed.plan.Untypable;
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
final class TypedTerms implements Term.Visitor<Expression> {
  private static final int LONGEST_STRING = 10_000;

  final Locations locations;
  private final TypedMethod method;
  private final TypedPlan plan;
  private final Set<String> assigned;

  /** Takes the functions whose fields are surely not undef here. */
  TypedTerms(TypedMethod method, Set<String> assigned) {
    this.method = method;
    this.plan = method.plan;
    this.assigned = assigned;
    this.locations = new Locations(method, this);
  }

  Expression write(Term term) {
    method.countNode();
    return term.accept(this);
  }

  CodeBlock boxed(Term term) {
    return write(term).boxed();
  }

  Expression test(Term guard) {
    return write(guard).as(Form.TRUTH);
  }

  /** The opposite of {@link #test}. */
  Expression testNot(Term guard) {
    if (guard instanceof Term.Apply apply && apply.builtin() == Builtin.EQUAL) {
      return Arithmetic.equality(
          write(apply.arguments().get(0)), write(apply.arguments().get(1)), false);
    }
    return guard instanceof Term.Apply apply && apply.builtin() == Builtin.NOT
        ? test(apply.arguments().get(0))
        : test(guard).negated();
  }

  /** A guard in which undef counts as false. */
  Expression holds(Term guard) {
    Expression value = write(guard);
    if (value.sort() != Sort.TRUTH) {
      return Expression.of(Form.TRUTH, "isTrue($L)", value.boxed());
    }
    return value.word() == null
        ? value
        : Expression.infix(Form.TRUTH, value.compared(), "==", Expression.whole(1));
  }

  private Expression number(Term term) {
    return number(write(term), term);
  }

  private Expression number(Expression value, Term term) {
    return value.form().isNumber()
        ? value
        : value.as(plan.guesses.of(term).has(Guess.Trait.FRACTION) ? Form.REAL : Form.EXACT);
  }

  @Override
  public Expression visit(Term.Literal term) {
    Object value = term.value();
    if (value instanceof Double number) {
      return Values.isWhole(number) && Math.abs(number) <= (double) Assumptions.EXACT
          ? Expression.whole(number.longValue())
          : new Expression(JavaLiterals.creation(number), Form.REAL, number < 0 ? "?" : "", null);
    } else if (value instanceof Boolean truth) {
      return Expression.of(Form.TRUTH, "$L", truth);
    } else if (value instanceof String text && text.length() > LONGEST_STRING) {
      throw new Untypable("a long text");
    }
    return value == null
        ? Expression.UNDEF
        : value instanceof String
            ? Expression.of(Form.VALUE, "$S", value)
            : method.type.state.constant(value);
  }

  @Override
  public Expression visit(Term.Use term) {
    return method.use(term.variable());
  }

  @Override
  public Expression visit(Term.Self term) {
    return Expression.of(Form.VALUE, "self()");
  }

  @Override
  public Expression visit(Term.Read term) {
    return locations.read(term, assigned.contains(term.function()));
  }

  @Override
  public Expression visit(Term.Derive term) {
    method.calls(term);
    return method.type.variants.call(
        plan.specification.derived(term.function()),
        term.arguments().stream().map(this::write).toList());
  }

  @Override
  public Expression visit(Term.Apply term) {
    Optional<Object> constant = ConstantCollections.valueOf(term);
    if (constant.isPresent()) {
      return method.type.state.constant(constant.get());
    }
    List<Term> parts = term.arguments();
    Builtin builtin = term.builtin();
    if (!builtin.accepts(parts.size())) {
      return Expression.of(Form.VALUE, "giveUp()");
    }
    return switch (builtin) {
      case EQUAL -> Arithmetic.equality(write(parts.get(0)), write(parts.get(1)), true);
      case NOT -> testNot(parts.get(0));
      case XOR ->
          Expression.compound(
              Form.TRUTH, "$L ^$W$L", test(parts.get(0)).operand(), test(parts.get(1)).operand());
      case LESS, AT_MOST, GREATER, AT_LEAST ->
          Expression.infix(Form.TRUTH, number(parts.get(0)), builtin.label(), number(parts.get(1)));
      case PLUS -> sum(term);
      case MINUS, TIMES, DIVIDE, DIV, MODULO ->
          Arithmetic.apply(builtin, number(parts.get(0)), number(parts.get(1)));
      case NEGATE -> Arithmetic.negate(number(parts.get(0)));
      case ABS -> Arithmetic.abs(number(parts.get(0)));
      case MIN, MAX ->
          parts.size() == 2
              ? Arithmetic.extreme(builtin, number(parts.get(0)), number(parts.get(1)))
              : general(term);
      // These three are exact, and so the same in Math as in StrictMath.
      case SQRT, FLOOR, CEIL ->
          Expression.of(
                  Form.REAL,
                  "Math.$L($L)",
                  builtin.label(),
                  number(parts.get(0)).as(Form.REAL).code())
              .as(builtin == Builtin.SQRT ? Form.REAL : Form.EXACT);
      case MEMBER_OF ->
          Expression.of(Form.TRUTH, "isIn($L,$W$L)", boxed(parts.get(0)), boxed(parts.get(1)));
      case SIZE ->
          parts.get(0) instanceof Term.Apply set
                  && set.builtin() == Builtin.TO_SET
                  && set.arguments().get(0) instanceof Term.Comprehension items
              ? search("Count", writer -> writer.count(items))
              : Expression.of(Form.whole(0, Assumptions.SMALL), "sizeOf($L)", boxed(parts.get(0)));
      default -> general(term);
    };
  }

  /** A chain of {@code +}, which adds numbers, and joins texts or lists. */
  private Expression sum(Term.Apply chain) {
    Deque<Term.Apply> links = new ArrayDeque<>();
    Term first = chain;
    while (first instanceof Term.Apply link && link.builtin() == Builtin.PLUS) {
      method.countNode();
      links.push(link);
      first = link.arguments().get(0);
    }
    List<Expression> joined = new ArrayList<>(List.of(write(first)));
    for (Term.Apply link : links) {
      Term left = link.arguments().get(0);
      Term right = link.arguments().get(1);
      Expression a = joined(joined);
      Expression b = write(right);
      if ((a.form().isNumber() || b.form().isNumber())
          && !mayBeText(a, left)
          && !mayBeText(b, right)) {
        joined.clear();
        joined.add(Arithmetic.apply(Builtin.PLUS, number(a, left), number(b, right)));
      } else {
        joined.add(b);
      }
    }
    return joined(joined);
  }

  private boolean mayBeText(Expression value, Term term) {
    return !value.form().isNumber() && plan.guesses.of(term).has(Guess.Trait.TEXT);
  }

  private static Expression joined(List<Expression> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : Expression.of(
            Form.VALUE,
            "join($L)",
            parts.stream().map(Expression::boxed).collect(CodeBlock.joining(",$W")));
  }

  private Expression general(Term.Apply term) {
    return Expression.of(
        Form.VALUE,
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
  public Expression visit(Term.Indirect term) {
    return Expression.of(
        Form.VALUE, "lookUp($L$L)", boxed(term.function()), then(term.arguments()));
  }

  @Override
  public Expression visit(Term.Logic term) {
    Term.Connective connective = term.connective();
    Expression left =
        connective == Term.Connective.IMPLIES ? testNot(term.left()) : test(term.left());
    return Expression.infix(
        Form.TRUTH, left, connective == Term.Connective.AND ? "&&" : "||", test(term.right()));
  }

  @Override
  public Expression visit(Term.Conditional term) {
    Expression test = test(term.guard());
    CodeBlock guard = test.operator().equals("?") ? test.operand() : test.code();
    Expression then = write(term.then());
    Expression otherwise = write(term.otherwise());
    Form form = then.form().join(otherwise.form());
    return Expression.compound(
        form, "$L$W? $L$W: $L", guard, then.as(form).operand(), otherwise.as(form).code());
  }

  @Override
  public Expression visit(Term.Quantified term) {
    Optional<Term> sought = Lookups.soughtBy(term, method.type.byValue);
    if (sought.isPresent()) {
      // The sought term can neither fail nor choose, so the order does not matter.
      return Expression.of(
          Form.TRUTH,
          "isAmong($L,$W$L)",
          boxed(sought.get()),
          boxed(term.generators().get(0).term()));
    }
    return search(term.universal() ? "Forall" : "Exists", writer -> writer.quantifier(term));
  }

  @Override
  public Expression visit(Term.Comprehension term) {
    return search("Items", writer -> writer.items(term));
  }

  @Override
  public Expression visit(Term.Pick term) {
    return search("Pick", writer -> writer.pick(term));
  }

  private Expression search(String role, Function<TypedSearches, TypedMethod.Body> write) {
    return method.helper(role, inner -> write.apply(new TypedSearches(inner, assigned)));
  }

  @Override
  public Expression visit(Term.Return term) {
    return method.helper("Return", inner -> TypedScopes.returning(inner, term));
  }

  @Override
  public Expression visit(Term.Failure term) {
    return Expression.of(Form.VALUE, "giveUp()");
  }
}
