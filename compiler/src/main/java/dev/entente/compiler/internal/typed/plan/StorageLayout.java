package dev.entente.compiler.internal.typed.plan;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.store.Assumptions;
import dev.entente.runtime.internal.store.TypedSteps;
import dev.entente.runtime.internal.value.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the {@link FunctionStorage} of each function from its type, its uses and the guesses at
 * its values.
 */
public final class StorageLayout {
  /** Past so many declared elements, none is held as its id. */
  private static final int MOST_SYMBOLS = 1_000;

  private static final int MOST_FILLED = 1 << 22;
  private static final int LONGEST_CHAIN = 8;

  private final Specification specification;
  private final ValueGuesses guesses;
  private final Map<String, FunctionStorage> chosen = new HashMap<>();
  private final Map<String, Set<Integer>> arities = new HashMap<>();
  private final Set<String> edited = new HashSet<>();
  private final Set<String> local = new HashSet<>();
  private final Map<String, List<ValueForm>> filled = new HashMap<>();

  /** The functions and variables that arguments are computed from by adding alone. */
  private final Set<Object> indexes = new HashSet<>();

  /** What is passed to each parameter, or bound by {@code let}. */
  private final List<Binding> arguments = new ArrayList<>();

  /** Variables, and the names of derived functions. */
  private final Set<Object> comparedWithUndef = new HashSet<>();

  StorageLayout(Specification specification, Calls calls, ValueGuesses guesses) {
    this.specification = specification;
    this.guesses = guesses;
    for (Node code : specification.code()) {
      code.walk(node -> note(node, calls));
    }
    for (int known = 0, round = 0; known < indexes.size() && round < LONGEST_CHAIN; round++) {
      known = indexes.size();
      arguments.stream()
          .filter(argument -> indexes.contains(argument.variable()))
          .forEach(argument -> noteIndex(argument.term()));
    }
  }

  private void note(Node node, Calls calls) {
    if (node instanceof Term.Read read) {
      arities
          .computeIfAbsent(read.function(), name -> new HashSet<>())
          .add(read.arguments().size());
      read.arguments().forEach(this::noteIndex);
    } else if (node instanceof Rule.Update update
        && update.change() != Rule.Change.ASSIGN
        && update.target() instanceof Term.Read read) {
      edited.add(read.function());
    } else if (node instanceof Rule.Let let) {
      arguments.addAll(let.bindings());
    } else if (node instanceof Term.Derive derive) {
      List<Variable> parameters = specification.derived(derive.function()).parameters();
      IntStream.range(0, parameters.size())
          .forEach(i -> arguments.add(new Binding(parameters.get(i), derive.arguments().get(i))));
    } else if (node instanceof Rule.Call call) {
      arguments.addAll(calls.bindings(call));
      for (Binding binding : calls.bindings(call)) {
        if (calls.isAssigned(binding.variable())
            && binding.term() instanceof Term.Read read
            && typeOf(read.function()) instanceof Type.Many) {
          edited.add(read.function());
        }
      }
    } else if (node instanceof Rule.Local locals) {
      local.addAll(locals.functions());
    } else if (node instanceof Rule.Over over
        && over.mode() != Rule.Mode.CHOOSE
        && over.guard() == null) {
      noteFilling(over.generators(), over.body());
    } else if (node instanceof Term.Apply test
        && test.builtin() == Builtin.EQUAL
        && test.arguments().stream()
            .anyMatch(side -> side instanceof Term.Literal literal && literal.value() == null)) {
      for (Term side : test.arguments()) {
        if (side instanceof Term.Use use) {
          comparedWithUndef.add(use.variable());
        } else if (side instanceof Term.Derive derive) {
          comparedWithUndef.add(derive.function());
        }
      }
    }
  }

  private void noteIndex(Term term) {
    if (term instanceof Term.Read read) {
      indexes.add(read.function());
    } else if (term instanceof Term.Use use) {
      indexes.add(use.variable());
    } else if (term instanceof Term.Apply sum
        && (sum.builtin() == Builtin.PLUS || sum.builtin() == Builtin.MINUS)) {
      sum.arguments().forEach(this::noteIndex);
    }
  }

  /** Finds {@code forall x in [0 .. 9] do f(x) := t}, after which reads need not look for undef. */
  private void noteFilling(List<Binding> generators, Rule body) {
    if (body instanceof Rule.Parallel
        || body instanceof Rule.Sequence
        || body instanceof Rule.Let) {
      body.children().stream()
          .filter(Rule.class::isInstance)
          .forEach(part -> noteFilling(generators, (Rule) part));
    } else if (body instanceof Rule.Update update
        && update.change() == Rule.Change.ASSIGN
        && update.target() instanceof Term.Read read
        && read.arguments().size() == generators.size()) {
      List<ValueForm> ranges = new ArrayList<>();
      for (int i = 0; i < generators.size(); i++) {
        if (read.arguments().get(i) instanceof Term.Use use
            && use.variable() == generators.get(i).variable()) {
          constantRange(generators.get(i).term()).ifPresent(ranges::add);
        }
      }
      if (ranges.size() == generators.size()
          && ranges.stream()
                  .mapToDouble(range -> (double) range.most() + 1)
                  .reduce(1, (a, b) -> a * b)
              <= MOST_FILLED) {
        // The widest such loop is the one that sets the function up.
        filled.merge(read.function(), ranges, (a, b) -> rounds(b) > rounds(a) ? b : a);
      }
    }
  }

  private static double rounds(List<ValueForm> ranges) {
    return ranges.stream()
        .mapToDouble(range -> (double) (range.most() - range.least() + 1))
        .reduce(1, (a, b) -> a * b);
  }

  /** The bounds of a range of whole numbers from 0 up that has members, if they never change. */
  public Optional<ValueForm> constantRange(Term domain) {
    if (domain instanceof Term.Apply range && range.builtin() == Builtin.RANGE) {
      List<ValueGuess> parts = range.arguments().stream().map(guesses::of).toList();
      double from = parts.get(0).least();
      double to = parts.get(1).least();
      if (parts.stream().allMatch(part -> part.least() == part.most() && part.traits().isEmpty())
          && parts.get(2).least() == 1
          && 0 <= from
          && from <= to
          && to <= MOST_FILLED) {
        return Optional.of(ValueForm.whole((long) from, (long) to));
      }
    }
    return Optional.empty();
  }

  /** Whether a loop has so many rounds that a copy of a column costs little beside it. */
  public boolean visitsMuch(Rule.Over loop, FunctionStorage column) {
    List<ValueForm> ranges =
        loop.generators().stream()
            .flatMap(generator -> constantRange(generator.term()).stream())
            .toList();
    return ranges.size() == loop.generators().size()
        && !column.filled().isEmpty()
        && 4 * rounds(ranges) >= (double) column.slots();
  }

  /** The declared elements by id; only the first if they are too many. */
  public List<Element> symbols() {
    SortedSet<Element> all = new TreeSet<>(Comparator.comparingLong(Element::id));
    all.add(Element.INIT_AGENT);
    if (hasSymbols()) {
      specification.domains().values().forEach(domain -> all.addAll(domain.members()));
    }
    return List.copyOf(all);
  }

  public boolean hasSymbols() {
    return specification.firstFreshElement() <= MOST_SYMBOLS;
  }

  /** Whether some rule asks if a variable is undef, so that it must be able to be. */
  public boolean mayBeUndef(Variable variable) {
    return comparedWithUndef.contains(variable);
  }

  /** Whether a derived function is expected to give undef, or is tested for it. */
  public boolean mayGiveUndef(String derived) {
    return comparedWithUndef.contains(derived)
        || guesses.about(derived).has(ValueGuess.Trait.UNDEF);
  }

  /** Declares the field for the result of a call of {@code rule}, and returns its name. */
  String temporary(Variable variable, @Nullable String rule) {
    String name = variable.name() + "#" + chosen.size();
    guesses.alias(name, variable);
    Type type = rule == null ? Type.Basic.ANY : specification.types().resultOf(rule);
    chosen.put(
        name,
        FunctionStorage.plain(
            name,
            FunctionStorage.Home.TEMPORARY,
            expected(type, name),
            guesses.about(name).has(ValueGuess.Trait.UNDEF)));
    return name;
  }

  public FunctionStorage of(String function) {
    return chosen.computeIfAbsent(function, this::choose);
  }

  private Type typeOf(String name) {
    Symbol.Stored function = specification.function(name);
    return function.hasSignature() ? function.range() : specification.types().resultOf(name);
  }

  private FunctionStorage choose(String name) {
    Symbol.Stored function = specification.function(name);
    Set<Integer> counts = arities.getOrDefault(name, Set.of(0));
    int arity = counts.iterator().next();
    FunctionStorage cells =
        FunctionStorage.plain(name, FunctionStorage.Home.CELLS, ValueForm.VALUE, true);
    if (function.kind() == Symbol.Kind.KERNEL
        || function.kind() == Symbol.Kind.UNIVERSE
        || edited.contains(name)
        || counts.size() > 1
        || (function.hasSignature() && function.domain().size() != arity)) {
      return cells;
    }
    ValueForm form = expected(typeOf(name), name);
    boolean cleared = guesses.about(name).has(ValueGuess.Trait.UNDEF);
    if (arity == 0) {
      return FunctionStorage.plain(name, FunctionStorage.Home.FIELD, form, cleared);
    }
    List<TypedSteps.Key> keys =
        IntStream.range(0, arity)
            .mapToObj(index -> key(function, index))
            .flatMap(Optional::stream)
            .toList();
    if (arity > 2 || keys.size() < arity || form.equals(ValueForm.VALUE) || local.contains(name)) {
      return cells;
    }
    List<ValueForm> ranges = filled.getOrDefault(name, List.of());
    boolean staysFilled =
        !cleared
            && !keys.contains(TypedSteps.Key.ELEMENT)
            && IntStream.range(0, ranges.size())
                .allMatch(
                    index -> staysWithin(guesses.aboutArgument(name, index), ranges.get(index)));
    return new FunctionStorage(
        name, FunctionStorage.Home.COLUMN, form, cleared, keys, staysFilled ? ranges : List.of());
  }

  private static boolean staysWithin(ValueGuess arguments, ValueForm range) {
    return arguments.most() <= (double) range.most();
  }

  private Optional<TypedSteps.Key> key(Symbol.Stored function, int index) {
    ValueGuess guess = guesses.aboutArgument(function.name(), index);
    Type type =
        function.hasSignature()
            ? function.domain().get(index)
            : guess.hasNumbers() && guess.traits().isEmpty() ? Type.Basic.NUMBER : Type.Basic.ANY;
    if (type instanceof Type.Named) {
      return Optional.of(TypedSteps.Key.ELEMENT);
    }
    // A bound that is known is meant: one that was dropped says nothing.
    boolean sparse =
        (guess.least() < 0 && Double.isFinite(guess.least()))
            || (guess.most() > MOST_FILLED && Double.isFinite(guess.most()));
    return type == Type.Basic.NUMBER && !guess.has(ValueGuess.Trait.FRACTION) && !sparse
        ? Optional.of(TypedSteps.Key.NUMBER)
        : Optional.empty();
  }

  /** The form for all values of a function's name or a variable, given their type. */
  public ValueForm expected(Type type, Object holder) {
    if (type instanceof Type.Named named) {
      return named.isEnum() && hasSymbols() ? ValueForm.SYMBOL : ValueForm.VALUE;
    } else if (type != Type.Basic.NUMBER) {
      return type == Type.Basic.BOOLEAN ? ValueForm.TRUTH : ValueForm.VALUE;
    }
    ValueGuess guess = guesses.about(holder);
    if (guess.has(ValueGuess.Trait.FRACTION)) {
      return ValueForm.REAL;
    } else if (guess.hasNumbers() && Math.max(guess.most(), -guess.least()) <= Assumptions.SMALL) {
      return ValueForm.whole((long) guess.least(), (long) guess.most());
    }
    return indexes.contains(holder) ? ValueForm.SMALL : ValueForm.LARGE;
  }
}
