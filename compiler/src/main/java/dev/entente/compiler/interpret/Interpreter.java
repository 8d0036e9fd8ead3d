package dev.entente.compiler.interpret;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Signatures;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.builtin.Edits;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Fault;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a specification by walking its model. */
public final class Interpreter extends Machine {
  /** Stands between a rule and the functions that it reads, so that a request can supply some. */
  public interface Lens {

    /** The value of a stored or derived function; {@code stated} gives the specification's own. */
    @Nullable Object read(Location location, Supplier<@Nullable Object> stated);
  }

  final Specification specification;
  private final @Nullable String nameFunction;
  private final Set<String> enforced;
  private final State committed = new State(null);

  /** The state that rules now see: within a sequence, the one after its parts so far. */
  State state = committed;

  private Map<Location, @Nullable Object> pending = Map.of();
  private final Lens clear = (location, stated) -> this.observer.reads(location, stated);
  private Lens lens = clear;

  /** The updates that {@link #pending} is the effect of. */
  private List<Update> evaluated = List.of();

  /** The committed state in order, until it changes: to copy it is far cheaper than to sort it. */
  private @Nullable SortedMap<Location, Object> sorted;

  private long temporaries;
  private Consumer<Location> journal = location -> {};
  Observer observer = new Observer() {};
  private @Nullable Map<Element, Position> origins;

  /** The last call in the user's own files that is still being evaluated. */
  @Nullable Position userCall;

  /** All such calls, for telling the two sides of a clash apart. */
  CallChain calls = CallChain.NONE;

  public Interpreter(Specification specification, Settings settings) {
    super(settings, specification.scheduling(), specification.firstFreshElement());
    this.specification = specification;
    this.enforced = specification.enforced();
    this.nameFunction = specification.nameFunction().map(Symbol::name).orElse(null);
  }

  @Override
  public void watchWrites(Consumer<Location> listener) {
    journal = listener;
  }

  public void observe(Observer listener) {
    observer = listener;
  }

  /**
   * Words for why a derived function without parameters is not true in this state; may be empty.
   */
  public List<String> whyNot(Symbol.Derived claim) {
    List<String> reasons = new ArrayList<>();
    inspect(
        () -> {
          new FalseConditionCauses(this, reasons).explain(claim.body(), Environment.EMPTY, true);
          return null;
        });
    return reasons;
  }

  /**
   * Evaluates something for an observer, so that the run does not notice. A failure gives undef.
   */
  @Nullable Object aside(Supplier<@Nullable Object> evaluation) {
    State before = state;
    Position call = userCall;
    CallChain chain = calls;
    Observer listener = observer;
    observer = new Observer() {};
    Object value = context.unnoticed(evaluation);
    observer = listener;
    state = before;
    userCall = call;
    calls = chain;
    return value;
  }

  /** For an observer: the value of a function where the run now stands, as {@link #aside}. */
  public @Nullable Object applyAside(String function, @Nullable Object... arguments) {
    return aside(() -> applyFunction(function, arguments, ""));
  }

  /** From now on, remembers where each element is created. */
  public void trackOrigins() {
    origins = new HashMap<>();
  }

  /** Where the user's own files created an element, or called the library rule that did. */
  public Optional<Position> originOf(Element element) {
    return Optional.ofNullable(origins == null ? null : origins.get(element));
  }

  Element create(Position position) {
    Element element = context.fresh();
    if (origins != null) {
      origins.put(element, position.file().isLibrary() && userCall != null ? userCall : position);
    }
    return element;
  }

  /** Asks or queries this machine, with functions read through {@code other}. */
  public @Nullable Object through(Lens other, Supplier<@Nullable Object> question) {
    lens = other;
    try {
      return question.get();
    } finally {
      lens = clear;
    }
  }

  @Override
  protected void initialize() {
    sorted = null;
    for (Symbol.Stored function : specification.functions().values()) {
      Term initial = function.initial();
      if (initial != null) {
        Edits.spread(
            function.domain().size(),
            new TermEvaluator(this, Environment.EMPTY).value(initial),
            initial.position().site(),
            (arguments, value) -> committed.set(new Location(function.name(), arguments), value));
      }
    }
    committed.set(Location.of(PROGRAM, Element.INIT_AGENT), specification.init());
  }

  @Override
  protected List<Object> runnableAgents() {
    List<Object> runnable = new ArrayList<>();
    if (read(Location.of(AGENTS)) instanceof ValueSet agents) {
      for (Object agent : agents) {
        if (agent != null
            && read(Location.of(PROGRAM, agent)) != null
            && read(Location.of(HALTED, agent)) == null) {
          runnable.add(agent);
        }
      }
    }
    return runnable;
  }

  @Override
  protected @Nullable Fault evaluate(List<Object> agents) {
    observer.attempts();
    Map<Object, List<Update>> byAgent = new LinkedHashMap<>();
    for (Object agent : agents) {
      become(agent);
      byAgent.put(
          agent, updatesOf(programOf(read(Location.of(PROGRAM, agent))).name(), List.of(), null));
    }
    byAgent.forEach(
        (agent, own) -> {
          become(agent);
          pending = UpdateSet.effect(own, committed);
        });
    evaluated = byAgent.values().stream().flatMap(List::stream).toList();
    if (agents.size() == 1) {
      return null;
    }
    try {
      pending = UpdateSet.effect(evaluated, committed);
      return null;
    } catch (Fault agentsClash) {
      return agentsClash;
    }
  }

  @Override
  protected @Nullable Object evaluate(RuleValue rule, @Nullable Object[] arguments) {
    Location result = temporary();
    List<Environment.Value> values = Arrays.stream(arguments).map(Environment.Value::new).toList();
    evaluated = updatesOf(rule.name(), values, new Environment.Place(result));
    pending = UpdateSet.effect(evaluated, committed);
    return pending.remove(result);
  }

  @Override
  protected void checkSignatures() {
    Map<Location, Assignment> last = new HashMap<>();
    for (Update update : enforced.isEmpty() ? List.<Update>of() : evaluated) {
      if (!update.partial() && enforced.contains(update.location().function())) {
        last.put(
            update.location(), new Assignment(update.location(), update.value(), update.site()));
      }
    }
    requireFit(
        List.copyOf(last.values()),
        () -> {
          state = new State(committed);
          pending.forEach(state::set);
        });
  }

  @Override
  protected Map<Location, Object> locationsOf(String function) {
    return state.locationsOf(function);
  }

  @Override
  protected List<String> rulesAround(Fault fault) {
    return fault.rules();
  }

  @Override
  protected void commit() {
    pending.keySet().forEach(journal);
    pending.forEach(committed::set);
    sorted = null;
    discard();
  }

  @Override
  protected void discard() {
    pending = Map.of();
    state = committed;
    evaluated = List.of();
    calls = CallChain.NONE;
    userCall = null;
  }

  /**
   * The updates of a call. Without {@code result}, the rule's goes to the function of that name.
   */
  List<Update> updatesOf(
      String name,
      List<? extends Environment.Meaning> arguments,
      Environment.@Nullable Meaning result) {
    Symbol.NamedRule rule = specification.rule(name);
    Environment callee = Environment.EMPTY;
    for (int i = 0; i < arguments.size(); i++) {
      callee = callee.with(rule.parameters().get(i), arguments.get(i));
    }
    if (rule.result() != null) {
      callee =
          callee.with(
              rule.result(),
              result != null ? result : new Environment.Place(Location.of(Machine.RESULT)));
    }
    try {
      context.allowance.enter(rule.position().site());
      List<Update> updates = new RuleEvaluator(this, callee).updates(rule.body());
      context.allowance.leave();
      return updates;
    } catch (Fault fault) {
      throw fault.in(name);
    }
  }

  @Override
  protected @Nullable Object applyFunction(String name, @Nullable Object[] arguments, String site) {
    Location location = Location.of(name, arguments);
    Symbol.Derived derived = specification.deriveds().get(name);
    if (derived != null) {
      context.expect(derived.parameters().size(), name, arguments, site);
      return lens.read(location, () -> derive(derived, arguments));
    }
    Symbol.Stored stored = specification.functions().get(name);
    if (stored == null) {
      return Builtin.named(name).orElseThrow().apply(context, arguments, site);
    }
    boolean fromHost = stored.kind() == Symbol.Kind.MONITORED;
    return lens.read(
        location,
        () -> fromHost ? context.monitored(location, state.get(location)) : state.get(location));
  }

  private @Nullable Object derive(Symbol.Derived derived, @Nullable Object[] arguments) {
    Environment scope = Environment.EMPTY;
    for (int i = 0; i < arguments.length; i++) {
      scope = scope.withValue(derived.parameters().get(i), arguments[i]);
    }
    context.allowance.enter(derived.position().site());
    Object value = new TermEvaluator(this, scope).value(derived.body());
    context.allowance.leave();
    return value;
  }

  /** A location that no function has, and that no rule has used. */
  Location temporary() {
    return Location.of("result#", Values.number((double) temporaries++));
  }

  @Override
  protected @Nullable Object storedName(Element element) {
    return nameFunction == null ? null : state.get(Location.of(nameFunction, element));
  }

  @Override
  public @Nullable Object read(Location location) {
    return committed.get(location);
  }

  @Override
  public SortedMap<Location, Object> state() {
    if (sorted == null) {
      SortedMap<Location, Object> all = new TreeMap<>();
      committed.own().forEach((location, value) -> all.put(location, requireNonNull(value)));
      sorted = all;
    }
    return new TreeMap<>(sorted);
  }

  @Override
  protected void replaceState(Map<Location, Object> other) {
    List.copyOf(committed.own().keySet()).forEach(location -> committed.set(location, null));
    other.forEach(committed::set);
    sorted = null;
  }

  @Override
  public Signature signature() {
    return new Signature(Signatures.describe(specification));
  }
}
