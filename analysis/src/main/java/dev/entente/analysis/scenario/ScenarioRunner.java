package dev.entente.analysis.scenario;

import dev.entente.analysis.space.Inputs;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code @test} rules. A rule without a {@link Directive} is one step. Another is cut at its
 * directives, and what lies between two of them is one step.
 */
final class ScenarioRunner {
  /** The scenario cannot go on. */
  private static final class Misuse extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misuse(Node place, String reason) {
      super(place.position().site() + ": " + reason, null, false, false);
    }
  }

  /** A printed line that starts so fails the scenario. The library's expectations print such. */
  private static final String UNMET = "expectation failed: ";

  /** The name under which a piece of a scenario is given to the interpreter. */
  private static final String PIECE = "scenario#part";

  private static final long MOST_STEPS = 1_000_000;

  private final Specification specification;
  private final Map<String, Symbol.NamedRule> rules;
  private final Map<String, Symbol.Derived> deriveds;
  private final Set<String> directing;
  private final Interpreter machine;
  private final Image start;
  private final Map<Location, @Nullable Object> environment = new HashMap<>();
  private final List<String> unmet = new ArrayList<>();
  private final List<String> printed = new ArrayList<>();
  private final Set<String> calling = new HashSet<>();

  /** Takes the init step. */
  ScenarioRunner(Specification whole, Settings settings) {
    rules = new LinkedHashMap<>(whole.rules());
    deriveds = new LinkedHashMap<>(whole.deriveds());
    specification =
        new Specification(
            whole.name(),
            whole.doc(),
            whole.files(),
            whole.domains(),
            whole.functions(),
            deriveds,
            rules,
            whole.init(),
            whole.scheduling(),
            whole.firstFreshElement(),
            whole.types());
    directing = new Calls(whole).reaching(this::isDirective);
    Settings own = directing.isEmpty() ? settings : settings.copy().monitor(this::monitored);
    machine = new Interpreter(specification, own);
    machine.start();
    machine.step();
    start = machine.image();
  }

  private @Nullable Object monitored(Location location) {
    return environment.containsKey(location) ? environment.get(location) : machine.read(location);
  }

  /** Runs a test from the state after the init step. */
  Scenario run(Symbol.NamedRule test) {
    machine.restore(start);
    environment.clear();
    unmet.clear();
    printed.clear();
    calling.clear();
    long begun = System.nanoTime();
    String error = "";
    try {
      if (directs(test.body())) {
        follow(test.body(), Map.of(), test);
      } else {
        takeStep(() -> machine.call(test.value()));
      }
    } catch (StepFailure | Misuse failure) {
      error = String.valueOf(failure.getMessage()).replace(PIECE, test.name());
    }
    double seconds = (double) (System.nanoTime() - begun) / 1e9;
    return new Scenario(test, List.copyOf(unmet), error, List.copyOf(printed), seconds);
  }

  /** Notes what a step prints, but not what agents would have printed had they not clashed. */
  private void takeStep(Runnable step) {
    int unmetBefore = unmet.size();
    int printedBefore = printed.size();
    machine.observe(
        new Observer() {
          @Override
          public void attempts() {
            unmet.subList(unmetBefore, unmet.size()).clear();
            printed.subList(printedBefore, printed.size()).clear();
          }

          @Override
          public void printed(String line, Position place) {
            printed.add(line);
            if (line.startsWith(UNMET)) {
              unmet.add(place.fileAndLine() + ": " + line.substring(UNMET.length()));
            }
          }
        });
    try {
      step.run();
    } finally {
      machine.observe(new Observer() {});
    }
  }

  private boolean isDirective(Node node) {
    return node instanceof Rule.Call call
        && Directive.of(specification.rule(call.rule())).isPresent();
  }

  private boolean directs(Node node) {
    return isDirective(node)
        || (node instanceof Rule.Call call && directing.contains(call.rule()))
        || node.children().stream().anyMatch(this::directs);
  }

  private void follow(Rule rule, Map<Variable, @Nullable Object> bound, Symbol.NamedRule within) {
    if (!directs(rule)) {
      perform(List.of(rule), bound, within);
    } else if (rule instanceof Rule.Sequence sequence) {
      List<Rule> plain = new ArrayList<>();
      for (Rule part : sequence.parts()) {
        if (directs(part)) {
          perform(plain, bound, within);
          plain.clear();
          follow(part, bound, within);
        } else {
          plain.add(part);
        }
      }
      perform(plain, bound, within);
    } else if (rule instanceof Rule.Parallel block && block.parts().size() == 1) {
      follow(block.parts().get(0), bound, within);
    } else if (rule instanceof Rule.Let let) {
      Map<Variable, @Nullable Object> inner = new LinkedHashMap<>(bound);
      let.bindings().forEach(one -> inner.put(one.variable(), value(one.term(), bound, within)));
      follow(let.body(), inner, within);
    } else if (rule instanceof Rule.If choice) {
      follow(
          holds(choice.guard(), bound, within) ? choice.then() : choice.otherwise(), bound, within);
    } else if (rule instanceof Rule.Call call) {
      call(call, bound, within);
    } else {
      throw new Misuse(
          rule,
          "steps can be taken and monitored values set only in a seqblock, a let, an if or a called"
              + " rule; not in a parallel block, a loop or a choice");
    }
  }

  private void call(
      Rule.Call call, Map<Variable, @Nullable Object> bound, Symbol.NamedRule within) {
    Symbol.NamedRule callee = specification.rule(call.rule());
    List<Term> arguments = call.arguments();
    Directive directive = Directive.of(callee).orElse(null);
    if (directive == Directive.SET) {
      set(arguments.get(0), value(arguments.get(1), bound, within), bound, within);
    } else if (directive != null) {
      long most = count(arguments.get(arguments.size() - 1), bound, within);
      BooleanSupplier met =
          () -> directive == Directive.UNTIL && holds(arguments.get(0), bound, within);
      long taken = 0;
      boolean done = met.getAsBoolean();
      for (; !done && taken < most && machine.canStep(); taken++) {
        takeStep(machine::step);
        done = met.getAsBoolean();
      }
      if (directive == Directive.UNTIL && !done) {
        unmet.add(
            "%s: the condition is not true after %s step(s)%s"
                .formatted(
                    call.position().fileAndLine(),
                    taken,
                    machine.canStep() ? "" : ", and no agent can move"));
      }
    } else {
      Map<Variable, @Nullable Object> parameters = new LinkedHashMap<>();
      for (Term argument : arguments) {
        // An argument is evaluated at each use, so only one that cannot change may be fixed now.
        if (!(argument instanceof Term.Literal || argument instanceof Term.Use)) {
          throw new Misuse(
              argument,
              "a rule that spans steps takes only constants and variables; name this value with"
                  + " let");
        }
        parameters.put(callee.parameters().get(parameters.size()), value(argument, bound, within));
      }
      if (!calling.add(callee.name())) {
        throw new Misuse(call, callee.name() + " spans steps, so it cannot call itself");
      }
      follow(callee.body(), parameters, callee);
      calling.remove(callee.name());
    }
  }

  private void set(
      Term target,
      @Nullable Object value,
      Map<Variable, @Nullable Object> bound,
      Symbol.NamedRule within) {
    String name =
        target instanceof Term.Read read
            ? read.function()
            : target instanceof Term.Derive derive
                ? derive.function().replace(Specification.WITH_DEFAULT, "")
                : "";
    Symbol.Stored function = specification.functions().get(name);
    boolean isAttribute =
        function != null
            && function.kind() == Symbol.Kind.CONTROLLED
            && function.doc().attribute() != null;
    if (function == null || !(function.kind() == Symbol.Kind.MONITORED || isAttribute)) {
      throw new Misuse(
          target, "this is no location of a monitored function; update others with :=");
    } else if (value != null && !fits(value, function.range())) {
      throw new Misuse(
          target,
          "%s is %s, so it cannot be %s"
              .formatted(name, function.range(), Values.quote(value, machine::nameOf)));
    }
    Object[] arguments =
        target.children().stream().map(term -> value((Term) term, bound, within)).toArray();
    if (isAttribute) {
      store(Location.of(name, arguments), value);
    } else {
      environment.put(Location.of(name, arguments), value);
    }
  }

  /** A specification cannot itself assign an attribute of the library, such as CurrentTime. */
  private void store(Location location, @Nullable Object value) {
    Image now = machine.image();
    SortedMap<Location, Object> state = new TreeMap<>(now.state());
    state.compute(location, (same, old) -> value);
    machine.restore(
        new Image(now.steps(), now.nextElement(), now.choices(), now.movedThisRound(), state));
  }

  private boolean fits(Object value, Type type) {
    List<?> options = Inputs.options(type, specification);
    return (options.isEmpty() || options.contains(value))
        && (type != Type.Basic.NUMBER || value instanceof Double)
        && (type != Type.Basic.STRING || value instanceof String);
  }

  private long count(Term term, Map<Variable, @Nullable Object> bound, Symbol.NamedRule within) {
    Object value = value(term, bound, within);
    if (value instanceof Double count
        && count >= 0
        && count <= MOST_STEPS
        && count == Math.rint(count)) {
      return count.longValue();
    }
    throw new Misuse(
        term,
        "the number of steps must be whole, from 0 to %s, not %s"
            .formatted(MOST_STEPS, Values.quote(value, machine::nameOf)));
  }

  private boolean holds(
      Term condition, Map<Variable, @Nullable Object> bound, Symbol.NamedRule within) {
    Object value = value(condition, bound, within);
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw new Misuse(
        condition,
        "the condition is " + Values.quote(value, machine::nameOf) + ", not true or false");
  }

  private @Nullable Object value(
      Term term, Map<Variable, @Nullable Object> bound, Symbol.NamedRule within) {
    deriveds.put(
        PIECE,
        new Symbol.Derived(
            PIECE, List.copyOf(bound.keySet()), term, within.doc(), term.position()));
    return machine.query(PIECE, bound.values().toArray());
  }

  /** Runs some rules in sequence, as one step. */
  private void perform(
      List<Rule> parts, Map<Variable, @Nullable Object> bound, Symbol.NamedRule within) {
    if (!parts.stream().allMatch(Rule::isSkip)) {
      RuleValue piece = new RuleValue(-1, PIECE, bound.size());
      Rule body = new Rule.Sequence(List.copyOf(parts), within.position());
      rules.put(
          PIECE,
          new Symbol.NamedRule(
              piece,
              List.copyOf(bound.keySet()),
              within.result(),
              body,
              within.doc(),
              within.position()));
      takeStep(() -> machine.call(piece, bound.values().toArray()));
    }
  }
}
