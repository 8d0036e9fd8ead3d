package dev.entente.compiler.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.compiler.syntax.Declaration;
import dev.entente.compiler.syntax.Expression;
import dev.entente.compiler.syntax.Identifier;
import dev.entente.compiler.syntax.Statement;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds terms. */
final class TermBinder {
  private static final Map<String, Builtin> INFIX =
      Stream.of(Builtin.values())
          .filter(
              builtin -> builtin.plugin().isEmpty() && builtin.accepts(2) && !builtin.accepts(0))
          .collect(Collectors.toMap(Builtin::label, builtin -> builtin, (first, later) -> first));

  private final Globals globals;
  private final BiFunction<Statement, Scope, Rule> rules;
  final NameBinder names;

  TermBinder(Globals globals, BiFunction<Statement, Scope, Rule> rules) {
    this.globals = globals;
    this.rules = rules;
    this.names = new NameBinder(globals, this::bind);
  }

  Term bind(Expression expression, Scope scope) {
    Position position = expression.position();
    if (expression instanceof Expression.Constant constant) {
      return new Term.Literal(constant.value(), position);
    } else if (expression instanceof Expression.Name name) {
      return names.bind(name, scope);
    } else if (expression instanceof Expression.Quoted quoted) {
      return names.quote(globals.meant(quoted.name(), position), position);
    } else if (expression instanceof Expression.Application application) {
      return new Term.Indirect(
          bind(application.function(), scope), bindAll(application.arguments(), scope), position);
    } else if (expression instanceof Expression.Operation operation) {
      return operation(operation, scope);
    } else if (expression instanceof Expression.Conditional choice) {
      return new Term.Conditional(
          bind(choice.guard(), scope),
          bind(choice.then(), scope),
          bind(choice.otherwise(), scope),
          position);
    } else if (expression instanceof Expression.Quantified quantified) {
      List<Binding> generators = generators(quantified.generators(), scope);
      Term condition = bind(quantified.condition(), with(scope, generators));
      return new Term.Quantified(quantified.universal(), generators, condition, position);
    } else if (expression instanceof Expression.Pick pick) {
      List<Binding> generators = generators(List.of(pick.generator()), scope);
      return new Term.Pick(
          generators.get(0), optional(pick.guard(), with(scope, generators)), position);
    } else if (expression instanceof Expression.Display display) {
      return display(display, scope);
    } else if (expression instanceof Expression.Return returned) {
      return new Term.Return(
          rules.apply(returned.body(), scope), bind(returned.value(), scope), position);
    }
    return new Term.Self(position);
  }

  private Term operation(Expression.Operation operation, Scope scope) {
    Position position = operation.position();
    String symbol = operation.symbol();
    List<Expression> written = operation.operands();
    if (symbol.equals("!=") || symbol.equals("notmemberof")) {
      Expression positive =
          new Expression.Operation(symbol.equals("!=") ? "=" : "memberof", written, position);
      return apply(Builtin.NOT, position, bind(positive, scope));
    }
    if (symbol.equals("memberof")
        && written.get(1) instanceof Expression.Name domain
        && globals.isBackground(domain.name())) {
      return names.isMember(bind(written.get(0), scope), domain.name(), position);
    }
    List<Term> operands = bindAll(written, scope);
    Term first = operands.get(0);
    return switch (symbol) {
      case "and", "or", "implies" ->
          new Term.Logic(
              Term.Connective.valueOf(symbol.toUpperCase(Locale.ROOT)),
              first,
              operands.get(1),
              position);
      case "not" -> apply(Builtin.NOT, position, first);
      case "|" -> apply(Builtin.SIZE, position, first);
      case ".." -> new Term.Apply(Builtin.RANGE, operands, position);
      case "+" ->
          apply(Builtin.PLUS, position, names.asPrinted(first), names.asPrinted(operands.get(1)));
      default ->
          operands.size() == 2
              ? new Term.Apply(requireNonNull(INFIX.get(symbol)), operands, position)
              : negated(first, position);
    };
  }

  private static Term negated(Term operand, Position position) {
    return operand instanceof Term.Literal literal && literal.value() instanceof Double number
        ? new Term.Literal(Values.number(-number), position)
        : apply(Builtin.NEGATE, position, operand);
  }

  private Term display(Expression.Display display, Scope scope) {
    Position position = display.position();
    if (display.generators().isEmpty()) {
      List<Term> items = bindAll(display.items(), scope);
      return switch (display.bracket()) {
        case LIST -> new Term.Apply(Builtin.LIST_OF, items, position);
        case SET -> new Term.Apply(Builtin.SET_OF, items, position);
        case BAG -> new Term.Apply(Builtin.BAG_OF, items, position);
        case MAP ->
            apply(Builtin.PAIRS_TO_MAP, position, new Term.Apply(Builtin.LIST_OF, items, position));
      };
    }
    List<Binding> generators = generators(display.generators(), scope);
    Scope inner = with(scope, generators);
    Term guard =
        requireNonNullElse(optional(display.guard(), inner), new Term.Literal(true, position));
    Term list =
        new Term.Comprehension(generators, guard, bind(display.items().get(0), inner), position);
    return switch (display.bracket()) {
      case LIST -> list;
      case SET -> apply(Builtin.TO_SET, position, list);
      case BAG -> apply(Builtin.TO_BAG, position, list);
      case MAP -> apply(Builtin.PAIRS_TO_MAP, position, list);
    };
  }

  List<Binding> generators(List<Expression.Generator> generators, Scope scope) {
    return generators.stream()
        .map(
            generator ->
                new Binding(
                    variable(generator.variable(), Type.Basic.ANY, scope),
                    bind(generator.domain(), scope)))
        .toList();
  }

  /** A new variable that holds a value. */
  Variable variable(Identifier name, Type type, Scope scope) {
    if (scope.owner.parameters.stream()
        .anyMatch(parameter -> parameter.name().equals(name.text()))) {
      globals.diagnostics.report(
          Code.HIDDEN_PARAMETER
              .at(name.position(), name.text(), scope.owner.name)
              .withHint("give this variable another name"));
    }
    return globals.declared(new Variable(name.text(), false, type, name.position()));
  }

  static Scope with(Scope scope, List<Binding> bindings) {
    Scope inner = scope;
    for (Binding binding : bindings) {
      inner = inner.with(binding.variable());
    }
    return inner;
  }

  List<Term> bindAll(List<Expression> expressions, Scope scope) {
    return expressions.stream().map(expression -> bind(expression, scope)).toList();
  }

  @Nullable Term optional(@Nullable Expression expression, Scope scope) {
    return expression == null ? null : bind(expression, scope);
  }

  static Term apply(Builtin builtin, Position position, Term... arguments) {
    return new Term.Apply(builtin, List.of(arguments), position);
  }

  static Term equal(Term a, Term b, Position position) {
    return apply(Builtin.EQUAL, position, a, b);
  }

  static Term setOf(List<?> values, Position position) {
    List<Term> members =
        values.stream().<Term>map(value -> new Term.Literal(value, position)).toList();
    return new Term.Apply(Builtin.SET_OF, members, position);
  }

  /** Whether unset locations of the function read as its {@code initialized by} term. */
  static boolean hasDefault(Declaration.Stored function) {
    return function.lazy() && !function.domain().isEmpty();
  }
}
