package dev.entente.analysis.trace;

import dev.entente.analysis.trace.internal.GroundCollector;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.interpret.Observer;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows a machine, at a cost that depends on what changes and not on the size of the state. */
public final class Recorder implements Observer {
  private final Machine machine;
  private final List<String> printed;
  private final Map<Location, @Nullable Object> known = new HashMap<>();
  private final NavigableSet<Location> written = new TreeSet<>();
  private final List<Step.Asked> requests = new ArrayList<>();
  private final Specification specification;
  private final GroundCollector grounds;
  private final Set<Step.Ground> readings = new LinkedHashSet<>();
  private final List<Step.Choice> choices = new ArrayList<>();
  private int saidBefore;
  private boolean deciding;

  /** Attaches to a machine that has just started, and whose printer adds to {@code printed}. */
  public Recorder(Specification specification, Machine machine, List<String> printed) {
    this(specification, machine, printed, false);
  }

  /**
   * As the other, and if {@code explaining}, the grounds of a request are the model's own
   * sentences.
   */
  public Recorder(
      Specification specification, Machine machine, List<String> printed, boolean explaining) {
    this.specification = specification;
    this.grounds =
        new GroundCollector(
            specification, explaining && machine instanceof Interpreter its ? its : null);
    this.machine = machine;
    this.printed = printed;
    written.addAll(machine.state().keySet());
    machine.watchWrites(written::add);
    if (machine instanceof Interpreter interpreter) {
      interpreter.observe(this);
    }
  }

  /** What has happened since the last call. Call it after the start, and after each step. */
  public Step take() {
    List<Step.Change> changes = new ArrayList<>();
    for (Location location : written) {
      Object after = machine.read(location);
      Object before = after == null ? known.remove(location) : known.put(location, after);
      if (!Objects.equals(before, after)) {
        changes.add(new Step.Change(location, before, after));
      }
    }
    Step step =
        new Step(
            machine.steps(),
            machine.moved(),
            changes,
            List.copyOf(printed),
            List.copyOf(requests),
            List.copyOf(readings),
            List.copyOf(choices));
    choices.clear();
    readings.clear();
    written.clear();
    printed.clear();
    requests.clear();
    return step;
  }

  /** What a step that has just failed had read and chosen by then. */
  public Step failed() {
    return new Step(
        machine.steps() + 1,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.copyOf(readings),
        List.copyOf(choices));
  }

  @Override
  public void chose(Variable variable, @Nullable Object value) {
    choices.add(new Step.Choice(variable.name(), value, variable.position()));
  }

  @Override
  public void attempts() {
    choices.clear();
    readings.clear();
    requests.clear();
    deciding = false;
  }

  @Override
  public boolean begins(Symbol.NamedRule rule) {
    boolean outermost = !deciding && rule.doc().has(Tag.DECISION) && rule.parameters().size() == 4;
    if (outermost) {
      deciding = true;
      saidBefore = machine.context.printed();
      grounds.clear();
    }
    return outermost;
  }

  @Override
  public void returned(
      Symbol.NamedRule rule, ValueList arguments, @Nullable Object result, Position place) {
    deciding = false;
    requests.add(
        new Step.Asked(
            machine.context.self(),
            arguments,
            Decision.ofResult(result),
            place,
            grounds.grounds(Step.Ground::new),
            machine.context.obligationsSince(saidBefore)));
  }

  @Override
  public @Nullable Object reads(Location location, Supplier<@Nullable Object> value) {
    Object result = deciding ? grounds.reads(location, value) : value.get();
    Symbol.Stored function = specification.functions().get(location.function());
    if (function != null && function.kind() == Symbol.Kind.MONITORED) {
      readings.add(new Step.Ground(location, result));
    }
    return result;
  }

  @Override
  public void applies(Term.Apply term, @Nullable Object[] arguments) {
    if (deciding) {
      grounds.applies(term, arguments);
    }
  }
}
