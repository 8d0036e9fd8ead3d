package dev.entente.toolchain.internal.play;

import dev.entente.analysis.trace.Recorder;
import dev.entente.analysis.trace.Step;
import dev.entente.analysis.trace.internal.GroundCollector;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.policy.Decision;
import dev.entente.runtime.internal.step.Image;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A run on the interpreter that grows move by move. The same moves always give the same run. */
final class LiveRun {
  final Interpreter machine;
  final List<Step> steps = new ArrayList<>();

  /** For each step, the warnings of its calls. */
  final List<List<String>> warnings = new ArrayList<>();

  /** The results that only a function of the saved file will find, with that function's name. */
  final Map<Element, String> holders = new LinkedHashMap<>();

  private final Specification specification;
  private final List<String> printed = new ArrayList<>();
  private final Set<String> warned = new LinkedHashSet<>();
  private final Recorder recorder;

  /** Takes the init step. */
  LiveRun(Specification specification, Settings settings) {
    this.specification = specification;
    machine =
        new Interpreter(
            specification,
            settings.copy().printer(printed::add).warnings(warning -> warned.add(warning.text())));
    machine.start();
    recorder = new Recorder(specification, machine, printed, true);
    add(recorder.take());
    machine.step();
    add(recorder.take());
  }

  private void add(Step step) {
    steps.add(step);
    warnings.add(List.copyOf(warned));
    warned.clear();
  }

  Step last() {
    return steps.get(steps.size() - 1);
  }

  /** Lets the agents take up to so many steps, and returns how many they took. */
  int stepAgents(int most) {
    int taken = 0;
    for (; taken < most && machine.step(); taken++) {
      add(recorder.take());
    }
    return taken;
  }

  /** Adds one step, and returns the rule's result. */
  @Nullable Object perform(Operation operation, ValueList arguments) {
    return switch (operation.kind()) {
      case CHANGE -> call((Symbol.NamedRule) operation.symbol(), arguments);
      case REQUEST -> ask((Symbol.NamedRule) operation.symbol(), arguments);
      case INPUT -> {
        int last = arguments.size() - 1;
        setInput(
            new Location(operation.symbol().name(), arguments.slice(0, last)), arguments.get(last));
        yield null;
      }
    };
  }

  private @Nullable Object call(Symbol.NamedRule rule, ValueList arguments) {
    Object result = machine.call(rule.value(), arguments.toArray()).result();
    Step own = recorder.take();
    if (own.changes().isEmpty()) {
      add(own);
      return result;
    }
    specification
        .tagged(Tag.SETTLES)
        .forEach(settling -> machine.call(((Symbol.NamedRule) settling).value()));
    Map<Location, Step.Change> changes = new TreeMap<>();
    for (Step part : List.of(own, recorder.take())) {
      part.changes()
          .forEach(
              change ->
                  changes.merge(
                      change.location(),
                      change,
                      (first, then) ->
                          new Step.Change(first.location(), first.before(), then.after())));
    }
    changes.values().removeIf(change -> Objects.equals(change.before(), change.after()));
    add(
        new Step(
            machine.steps(),
            List.of(),
            List.copyOf(changes.values()),
            own.printed(),
            own.requests(),
            List.of()));
    return result;
  }

  private @Nullable Object ask(Symbol.NamedRule rule, ValueList arguments) {
    GroundCollector grounds = new GroundCollector(specification, machine);
    machine.observe(grounds);
    Machine.Reply reply = machine.askInFull(rule.value(), arguments.toArray());
    machine.observe(recorder);
    Step.Asked asked =
        new Step.Asked(
            Element.INIT_AGENT,
            arguments,
            Decision.ofResult(reply.result()),
            rule.position(),
            grounds.grounds(Step.Ground::new),
            List.copyOf(reply.obligations()));
    add(
        new Step(
            machine.steps(), List.of(), List.of(), reply.printed(), List.of(asked), List.of()));
    return reply.result();
  }

  /** Without a monitor, a monitored location gives what the state holds for it. */
  private void setInput(Location location, @Nullable Object value) {
    Image image = machine.image();
    SortedMap<Location, Object> state = new TreeMap<>(image.state());
    Object before = value == null ? state.remove(location) : state.put(location, value);
    machine.restore(
        new Image(
            image.steps(), image.nextElement(), image.choices(), image.movedThisRound(), state));
    List<Step.Change> changes =
        Objects.equals(before, value)
            ? List.of()
            : List.of(new Step.Change(location, before, value));
    add(new Step(machine.steps(), List.of(), changes, List.of(), List.of(), List.of()));
  }
}
