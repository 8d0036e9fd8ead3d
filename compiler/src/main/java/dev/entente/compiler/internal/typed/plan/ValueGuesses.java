package dev.entente.compiler.internal.typed.plan;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Guesses the values of each function and variable from all that is assigned to it, wherever and in
 * whatever order. A bound that keeps moving, as a counter's does, is dropped.
 */
public final class ValueGuesses {
  private static final int MOST_ROUNDS = 16;
  private static final int MOST_MOVES = 3;

  private static final Set<Builtin> ARITHMETIC =
      EnumSet.of(
          Builtin.PLUS,
          Builtin.MINUS,
          Builtin.TIMES,
          Builtin.DIVIDE,
          Builtin.DIV,
          Builtin.MODULO,
          Builtin.POWER);
  private static final Set<Builtin> COUNTS =
      EnumSet.of(
          Builtin.SIZE,
          Builtin.SIZE_OF,
          Builtin.SET_CARDINALITY,
          Builtin.STRLEN,
          Builtin.STEPCOUNT);
  private static final Set<Builtin> ROUNDED =
      EnumSet.of(Builtin.FLOOR, Builtin.CEIL, Builtin.ROUND, Builtin.SIGNUM);

  /** One argument of a stored function. */
  private record Argument(String function, int index) {}

  private final Specification specification;
  private final Calls calls;

  /** By a function's name, a variable, or an {@link Argument}. */
  private final Map<Object, ValueGuess> known = new HashMap<>();

  /** For each of those, the rounds in which it has changed, as bits. */
  private final Map<Object, Integer> moves = new HashMap<>();

  private int round;
  private boolean changed = true;

  ValueGuesses(Specification specification, Calls calls) {
    this.specification = specification;
    this.calls = calls;
    List<Node> nodes = new ArrayList<>();
    specification.code().forEach(code -> code.walk(nodes::add));
    Set<String> called = new HashSet<>();
    nodes.forEach(node -> called.add(node instanceof Rule.Call call ? call.rule() : ""));
    for (Symbol.NamedRule rule : specification.rules().values()) {
      if (!called.contains(rule.name())) {
        rule.parameters().forEach(parameter -> known.put(parameter, ValueGuess.WHOLE));
      }
    }
    for (; changed && round < MOST_ROUNDS; round++) {
      changed = false;
      specification.functions().values().forEach(this::noteInitial);
      specification.deriveds().forEach((name, derived) -> note(name, of(derived.body())));
      nodes.forEach(this::note);
    }
  }

  /** The guess for a function's name or a variable. */
  ValueGuess about(Object holder) {
    return known.getOrDefault(holder, ValueGuess.NOTHING);
  }

  /** The arguments at which a function is updated. */
  ValueGuess aboutArgument(String function, int index) {
    return about(new Argument(function, index));
  }

  /** Makes a new name stand for a variable. */
  void alias(String name, Variable variable) {
    known.put(name, about(variable));
  }

  private void noteInitial(Symbol.Stored function) {
    Term initial = function.initial();
    if (initial != null) {
      note(function.name(), of(initial));
      for (int index = 0; index < function.domain().size(); index++) {
        note(new Argument(function.name(), index), ValueGuess.WHOLE);
      }
    }
  }

  private void note(Node node) {
    if (node instanceof Rule.Update update && update.change() != Rule.Change.REMOVE) {
      noteWrite(update.target(), of(update.value()));
    } else if (node instanceof Rule.Call call) {
      for (Binding binding : calls.bindings(call)) {
        note(binding.variable(), of(binding.term()));
        if (calls.isAssigned(binding.variable())) {
          noteWrite(binding.term(), about(binding.variable()));
        }
      }
    } else if (node instanceof Term.Derive derive) {
      List<Variable> parameters = specification.derived(derive.function()).parameters();
      for (int i = 0; i < parameters.size(); i++) {
        note(parameters.get(i), of(derive.arguments().get(i)));
      }
    } else if (node instanceof Rule.Import imported) {
      note(imported.variable(), ValueGuess.only(ValueGuess.Trait.OTHER));
    }
    bindingsOf(node).forEach(binding -> note(binding.variable(), of(binding.term())));
  }

  private static List<Binding> bindingsOf(Node node) {
    if (node instanceof Rule.Let let) {
      return let.bindings();
    } else if (node instanceof Rule.Over over) {
      return over.generators();
    } else if (node instanceof Term.Quantified quantified) {
      return quantified.generators();
    } else if (node instanceof Term.Comprehension comprehension) {
      return comprehension.generators();
    }
    return node instanceof Term.Pick pick ? List.of(pick.generator()) : List.of();
  }

  private void noteWrite(Term target, ValueGuess value) {
    if (target instanceof Term.Use use) {
      note(use.variable(), value);
    } else if (target instanceof Term.Read read) {
      note(read.function(), value);
      for (int index = 0; index < read.arguments().size(); index++) {
        note(new Argument(read.function(), index), of(read.arguments().get(index)));
      }
    }
  }

  private void note(Object holder, ValueGuess guess) {
    ValueGuess before = about(holder);
    ValueGuess after = before.join(guess);
    if (!after.equals(before)) {
      int rounds = moves.merge(holder, 1 << round, (a, b) -> a | b);
      known.put(
          holder,
          Integer.bitCount(rounds) > MOST_MOVES && before.hasNumbers()
              ? after.widenedFrom(before)
              : after);
      changed = true;
    }
  }

  public ValueGuess of(Term term) {
    if (term instanceof Term.Literal literal) {
      return ValueGuess.of(literal.value());
    } else if (term instanceof Term.Use use) {
      return about(use.variable());
    } else if (term instanceof Term.Read read) {
      Symbol.Stored function = specification.functions().get(read.function());
      return function != null && function.kind() == Symbol.Kind.MONITORED
          ? ValueGuess.REAL
          : about(read.function());
    } else if (term instanceof Term.Derive derive) {
      return about(derive.function());
    } else if (term instanceof Term.Apply apply) {
      return applied(apply.builtin(), apply.arguments().stream().map(this::of).toList());
    } else if (term instanceof Term.Conditional conditional) {
      return of(conditional.then()).join(of(conditional.otherwise()));
    } else if (term instanceof Term.Comprehension comprehension) {
      return of(comprehension.item());
    } else if (term instanceof Term.Pick pick) {
      return of(pick.generator().term()).join(ValueGuess.only(ValueGuess.Trait.UNDEF));
    } else if (term instanceof Term.Indirect indirect) {
      return of(indirect.function());
    }
    return term instanceof Term.Return value
        ? of(value.value())
        : ValueGuess.only(ValueGuess.Trait.OTHER);
  }

  private static ValueGuess applied(Builtin builtin, List<ValueGuess> arguments) {
    ValueGuess all = arguments.stream().reduce(ValueGuess.NOTHING, ValueGuess::join);
    if (ARITHMETIC.contains(builtin)) {
      return arguments.get(0).apply(builtin, arguments.get(1));
    } else if (COUNTS.contains(builtin)) {
      return ValueGuess.between(0, Double.POSITIVE_INFINITY);
    } else if (ROUNDED.contains(builtin)) {
      return ValueGuess.WHOLE;
    }
    return switch (builtin) {
      case NEGATE -> ValueGuess.of(0.0).apply(Builtin.MINUS, all);
      case ABS ->
          all.hasNumbers()
              ? new ValueGuess(0, Math.max(all.most(), -all.least()), all.traits())
              : all;
      case MIN, MAX -> all;
      case SUM, INDEXES, INDICES -> all.join(ValueGuess.WHOLE);
      case RANGE ->
          arguments.get(2).has(ValueGuess.Trait.FRACTION)
              ? ValueGuess.REAL
              : arguments.get(0).join(arguments.get(1));
      default ->
          switch (builtin.result()) {
            case NUMBER -> ValueGuess.REAL;
            case STRING -> ValueGuess.only(ValueGuess.Trait.TEXT);
            case BOOLEAN -> ValueGuess.only(ValueGuess.Trait.OTHER);
            default -> all;
          };
    };
  }
}
