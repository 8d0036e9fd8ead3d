package dev.entente.analysis.explore.internal;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.entente.analysis.trace.Step;
import dev.entente.analysis.verify.Property;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.xacml.bundle.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what the explorer shows of a run. */
public final class RunData {
  /** Why an invariant fails is worked out on the interpreter, so only this often. */
  private static final int MOST_EXPLAINED = 20;

  private final Specification specification;
  private final List<Step> steps;
  private final Interpreter interpreter;
  private final DisplayNames names;
  private final ShadowMachine shadow;
  private final Diagrams diagrams;
  private final PolicyLines policy;
  private final @Nullable AccessMatrix matrix;
  private final List<Property> properties;
  private final EntryHistory state = new EntryHistory();
  private final EntryHistory checks = new EntryHistory();

  private int explained;

  /** Takes the steps from step 0 on, and the interpreter that took them. */
  public RunData(
      Specification specification,
      List<Step> steps,
      Interpreter last,
      Engine compiled,
      Limits limits) {
    this.specification = specification;
    this.steps = steps;
    this.names = new DisplayNames(specification, steps);
    this.shadow = new ShadowMachine(specification, compiled, limits);
    this.interpreter = new Interpreter(specification, new Settings().limits(limits));
    this.diagrams = new Diagrams(specification, names);
    this.policy = new PolicyLines(specification, names);
    this.matrix =
        specification
            .decision()
            .map(rule -> new AccessMatrix(specification, rule, names, steps, last, limits))
            .orElse(null);
    this.properties = Property.of(specification);
    for (int number = 0; number < steps.size(); number++) {
      follow(number, steps.get(number));
    }
  }

  private void follow(int number, Step step) {
    shadow.apply(step);
    step.changes().forEach(change -> noteState(number, change));
    diagrams.follow(number, step, shadow);
    policy.follow(number, shadow);
    if (matrix != null) {
      matrix.follow(number, shadow);
    }
    properties.stream()
        .filter(property -> number > 0 && shadow.affects(property.claim()))
        .forEach(property -> check(number, property));
  }

  /** A set has an entry of its own, and one for each member, so that a change of it stays small. */
  private void noteState(int number, Step.Change change) {
    Symbol.Stored function = specification.function(change.location().function());
    List<Object> key =
        List.of(
            change.location().show(names::value),
            function.doc().has(Tag.INTERNAL)
                || function.name().contains("#")
                || function.name().equals(Machine.PROGRAM));
    ValueSet before = change.before() instanceof ValueSet members ? members : ValueSet.EMPTY;
    ValueSet after = change.after() instanceof ValueSet members ? members : ValueSet.EMPTY;
    state.set(
        number,
        key,
        change.after() == null
            ? null
            : change.after() instanceof ValueSet
                ? "{}"
                : DisplayNames.givesInstants(function)
                    ? names.instant(change.after())
                    : names.value(change.after()));
    before
        .diff(after)
        .forEach(
            member ->
                state.set(number, List.of(key.get(0), key.get(1), names.value(member)), null));
    after
        .diff(before)
        .forEach(
            member -> state.set(number, List.of(key.get(0), key.get(1), names.value(member)), ""));
  }

  /** The value is "true", "open" if it depends on input, or "false" and on further lines why. */
  private void check(int number, Property property) {
    Symbol.Derived claim = property.claim();
    List<Object> key = List.of(property.kind().word(), claim.name(), claim.doc().text());
    if (shadow.readsInput(claim)) {
      checks.set(number, key, "open");
    } else if (Objects.equals(shadow.query(claim), true)) {
      checks.set(number, key, "true");
    } else if (property.kind() == Tag.INVARIANT && explained++ < MOST_EXPLAINED) {
      checks.set(
          number,
          key,
          Stream.concat(Stream.of("false"), whyNot(claim).stream().map(names::within))
              .collect(joining("\n")));
    } else {
      checks.set(number, key, "false");
    }
  }

  private List<String> whyNot(Symbol.Derived claim) {
    interpreter.restore(shadow.machine.image());
    try {
      return interpreter.whyNot(claim);
    } catch (StepFailure failure) {
      return List.of(failure.site() + ": " + failure.reason());
    }
  }

  /**
   * All that the page shows.
   *
   * @param origin which run it is, in a few words
   * @param ending how it ends, as a sentence
   */
  public ObjectNode json(String origin, String ending) {
    DecisionReasons reasons = new DecisionReasons(specification, names);
    ObjectNode run =
        Json.document("entente-run", 2)
            .put("name", specification.name())
            .put("about", specification.doc().text())
            .put("origin", origin)
            .put("ending", names.within(ending));
    run.set("steps", Json.of(steps.stream().map(step -> story(step, reasons)).toList()));
    run.set("state", Json.of(state.asJson()));
    run.set("checks", Json.of(checks.asJson()));
    run.set("arrows", Json.of(diagrams.channel.asJson()));
    run.set("diagrams", Json.of(diagrams.titles));
    run.set("cutDiagrams", Json.of(diagrams.cut));
    run.set("policy", Json.of(policy.asJson()));
    if (matrix != null) {
      run.set("access", Json.of(matrix.asJson()));
    }
    return run;
  }

  public DisplayNames names() {
    return names;
  }

  /** Requests that are permitted at the last step; first those that only some coalitions permit. */
  public List<ValueList> permitted() {
    return matrix == null ? List.of() : matrix.permitted();
  }

  /** Who moved, what they printed, their requests, and who starts or stops. */
  private List<Object> story(Step step, DecisionReasons reasons) {
    List<List<Object>> requests = new ArrayList<>();
    for (Step.Asked asked : step.requests()) {
      List<String> ids = Stream.of(asked.arguments().toArray()).map(names::name).toList();
      DecisionReasons.Reasons why = reasons.of(asked);
      requests.add(
          List.of(
              ids,
              asked.decision().toString(),
              why.sentences(),
              asked.place().fileAndLine(),
              reasons.obligations(asked),
              why.leading()));
    }
    return List.of(
        step.agents().stream().map(names::name).toList(),
        step.printed().stream().map(names::within).toList(),
        requests,
        startsAndStops(step));
  }

  private List<String> startsAndStops(Step step) {
    return step.changes().stream()
        .filter(change -> step.number() > 1 && change.location().function().equals(Machine.PROGRAM))
        .map(
            change ->
                names.name(change.location().arguments().get(0))
                    + (change.after() == null
                        ? " has finished"
                        : change.before() == null ? " starts" : " takes up another task"))
        .toList();
  }
}
